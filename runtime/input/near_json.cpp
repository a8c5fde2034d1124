#include "runtime/input/near_json.h"

#include "runtime/input/document.h"
#include "runtime/value/number_text.h"

namespace ltn::rt {
namespace {

constexpr size_t sampleBytes = 4096;
constexpr std::string_view jsonSpace = " \t\r\n";

void dropThrough(std::string_view &text, std::string_view end, size_t from) {
  text.remove_prefix(std::min(text.find(end, from), text.size()));
  text.remove_prefix(std::min(end.size(), text.size()));
}

void dropSpaceAndComments(std::string_view &text) {
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(jsonSpace), text.size()));
    if (text.starts_with("/*"))
      dropThrough(text, "*/", 2);
    else if (text.starts_with("//") || text.starts_with('#') || text.starts_with("```"))
      takeLine(text);
    else
      return;
  }
}

std::string_view takeWord(std::string_view &text) {
  const std::string_view word = text.substr(0, text.find_first_of(" \t\r\n[]{}(),:;=\"'"));
  text.remove_prefix(word.size());
  return word;
}

/// What JavaScript, Python and NumPy print for values.
bool isLiteral(std::string_view word) {
  constexpr auto names = std::to_array<std::string_view>(
      {"true", "false", "null", "undefined", "True", "False", "None", "nan", "inf", "-inf", "..."});
  return parseNumber(word) || std::ranges::find(names, word) != names.end();
}

void dropString(std::string_view &text) {
  size_t end = 1;
  while (end < text.size() && text[end] != text[0])
    end += text[end] == '\\' ? 2 : 1;
  text.remove_prefix(std::min(end + 1, text.size()));
}

/// Whether `text` has nothing but brackets, literals, strings and the keys of objects.
bool hasOnlyJsonTokens(std::string_view text, bool isCut) {
  int openObjects = 0;
  for (dropSpaceAndComments(text); !text.empty(); dropSpaceAndComments(text)) {
    const char first = text[0];
    if (first == '"' || first == '\'') {
      dropString(text);
    } else if (const std::string_view word = takeWord(text); !word.empty()) {
      const bool isKey = openObjects > 0 && trimmed(text).starts_with(':');
      if (!isKey && !isLiteral(word) && !(isCut && text.empty()))
        return false;
    } else if (first == '=' || (first == ':' && openObjects == 0)) {
      return false;
    } else {
      openObjects += int{first == '{'} - int{first == '}'};
      text.remove_prefix(1);
    }
  }
  return true;
}

/// Skips a line or two of prose before a fence, and the `data =` of a script.
std::string_view withoutPreamble(std::string_view text) {
  std::string_view rest = text;
  for (int line = 0; line < 4 && !rest.empty(); ++line) {
    if (takeLine(rest).starts_with("```json")) {
      text = rest;
      break;
    }
  }
  dropSpaceAndComments(text);
  const size_t equals = text.find_first_of("=[{\",\r\n");
  if (equals != std::string_view::npos && text[equals] == '=') {
    text.remove_prefix(equals + 1);
    dropSpaceAndComments(text);
  }
  return text;
}

} // namespace

std::optional<std::string_view> findNearJson(std::string_view text) {
  const std::string_view sample = withoutPreamble(text.substr(0, sampleBytes));
  if ((!sample.starts_with('[') && !sample.starts_with('{')) ||
      !hasOnlyJsonTokens(sample, text.size() > sampleBytes))
    return std::nullopt;
  return std::string_view(sample.begin(), text.end());
}

} // namespace ltn::rt
