// A compressed string codes each character by a Huffman code that the two characters before it
// choose. The table of codes is Tom Theisen's, and is not part of ltn: a user imports it.
#pragma once

#include <map>
#include <optional>
#include <string>

namespace ltn::rt::stax {

class CodeTable {
public:
  /// Refuses contents that are not such a table. `name` is for messages.
  CodeTable(std::string_view contents, const std::string &name);

  /// Where `ltn stax import` puts it; empty if the environment names no folder.
  static std::string importedPath();
  /// The one that `$LTN_STAX_TABLE` names, or else the imported one.
  static CodeTable installed();

  size_t contextCount() const { return trees_.size(); }

  /// From what stands between the backticks. Fails if that is no valid string.
  std::string decode(std::string_view digits) const;
  /// The opposite. Nothing if it has no code for some character where that stands.
  std::optional<std::string> encode(std::string_view text) const;

private:
  /// For each context, the leaves from left to right: a character, and how many zeros it adds.
  std::map<std::string, std::string, std::less<>> trees_;
};

} // namespace ltn::rt::stax
