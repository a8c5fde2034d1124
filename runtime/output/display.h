// What output for people needs: cells that are safe on a terminal, and their width there.
#pragma once

#include "runtime/output/writer.h"
#include "runtime/stream/consumer.h"
#include "runtime/value/number_style.h"

namespace ltn::rt {

class Label {
public:
  /// NaN is blank, and a nested value is its JSON. Control characters are written as escapes, so
  /// that data can neither break the layout nor give the terminal orders.
  Label(Value value, NumberStyle numbers);

  /// In columns of a terminal: two for most East Asian characters and emoji, none for an accent.
  int64_t width() const { return width_; }
  /// Adds it to `line`, with spaces on one side to make it that wide.
  void addTo(TextBuilder &line, int64_t width, bool isToTheRight) const;

private:
  TextBuilder text_;
  int64_t width_ = 0;
};

/// A printer that must see all elements before it can lay out the first.
class LayoutPrinter : public Consumer {
protected:
  virtual void layOut(Values elements) = 0;
  /// Writes `line` without the spaces at its end, and clears it.
  void writeLine(TextBuilder &line);

private:
  void accept(Values values, std::string_view /*prepared*/) final { elements_.addAll(values); }
  Owned result() final;

  ListBuilder elements_;
  Writer writer_{/*holdsBack=*/false};
};

} // namespace ltn::rt
