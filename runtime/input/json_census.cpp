#include "runtime/input/json_census.h"

#include "runtime/input/json_builder.h"
#include "runtime/platform/error.h"

namespace ltn::rt {

void JsonCensus::requireValues(const Document &document) const {
  if (objection_ == nullptr)
    return;
  const std::string place = document.lineAndColumnOf(objection_);
  if (*objection_ == '\\')
    refuse(place, ": this JSON escape is half of a surrogate pair, not a character");
  if (*objection_ == 'n')
    refuse(place, ": JSON's null has a value only with --table");
  if (*objection_ == '{' && !rules_->isTable)
    refuse(place, ": a JSON object has a value only with --table, or in a program with a field");
  refuse(place, ": ", rules_->isTable ? "Records and " : "", "Lists nest deeper than the limit of ",
         maxListDepth);
}

void JsonCensus::add(const JsonCensus &later) {
  kinds = kinds | later.kinds;
  mostDigits = std::max(mostDigits, later.mostDigits);
  keysOfOthers |= later.keysOfOthers;
  tally.add(later.tally);
  object(later.objection_);
}

void JsonCensus::word(const char *letter) {
  if (*letter != 'n') {
    noteOther(Kind::Bool);
  } else if (!rules_->isTable) {
    object(letter);
  } else if (depth_ == 0) {
    kinds = kinds | Kind::Float;
    mostDigits = SIZE_MAX;
  }
}

uint64_t JsonCensus::tagOf(JsonString name) const {
  const Owned unescaped = name.hasEscapes ? JsonScalars::unescaped(name) : Owned();
  const std::string_view key = name.hasEscapes ? unescaped->text().view() : name.raw;
  uint64_t tag = 0;
  for (size_t which = 0; which < rules_->watchedKeys.size(); ++which)
    tag |= uint64_t{rules_->watchedKeys[which].text().view() == key} << which;
  return tag;
}

void JsonCensus::examineNumber(std::string_view spelling) {
  const std::optional<ShortNumber> number = ShortNumber::read(spelling);
  const bool isInteger = number && number->point == 0;
  if (depth_ == 0) {
    kinds = kinds | (rules_->parseExact != nullptr ? exactKinds : Kind::Float);
    mostDigits = isInteger ? std::max<size_t>(mostDigits, number->wholeDigits) : SIZE_MAX;
  }
  if (!isInteger && (!number || number->point != '.') && rules_->parseExact == nullptr)
    tally.addNumber({.text = spelling}, parseNumber(spelling).value_or(0));
}

} // namespace ltn::rt
