// An input can be read by the rules, and yet not as its owner meant: a column of prices becomes
// Texts, whose greatest is then "$7.25". The result looks plausible, so nobody would notice. These
// warnings each name the place, the cause and a cure. No cure discards data.
#pragma once

#include "runtime/input/tally.h"

namespace ltn::rt {

/// An input that has been split into items.
struct Reading {
  const InputRequest &request;
  const Document &document;
  const Format &format;
  /// One for each column with `--rows`, and otherwise one for all items.
  std::span<const Tally> columns;
  /// If it starts like JSON: where it stops being so.
  const char *jsonFault = nullptr;

  /// `data.txt, line 3: "N/A"`.
  std::string about(std::string_view item) const;
};

// shape_advice.cpp

/// Warns if the text was cut in the wrong places. Returns true if that makes nonsense of all items,
/// so that advice on their types would only mislead.
bool adviseOnShape(const Reading &reading);

// type_advice.cpp

/// Warns of numbers that are read as Texts, and of those that lose something as Numbers.
void adviseOnTypes(const Reading &reading);

} // namespace ltn::rt
