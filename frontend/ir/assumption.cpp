#include "frontend/ir/assumption.h"

#include "frontend/ir/primitive.h"
#include "runtime/platform/concat.h"
#include "runtime/value/show.h"

namespace ltn::ir {

std::string_view nameOf(Contents contents) {
  switch (contents) {
  case Contents::Integers: return "integers";
  case Contents::Numbers: return "numbers";
  case Contents::Texts: return "texts";
  case Contents::Lists: return "lists";
  case Contents::Records: return "records";
  case Contents::Anything: return "anything";
  }
  __builtin_unreachable();
}

rt::KindSet kindsOf(Contents contents) {
  switch (contents) {
  case Contents::Integers:
  case Contents::Numbers: return rt::numberKinds;
  case Contents::Texts: return rt::Kind::Text;
  case Contents::Lists: return rt::Kind::List;
  case Contents::Records: return rt::Kind::Record;
  case Contents::Anything: return rt::KindSet::any();
  }
  __builtin_unreachable();
}

std::string Assumption::describe() const {
  if (test != nullptr)
    return description.empty() ? concat("if ", test->name) : std::string(description);
  if (contents == Contents::Anything)
    return "for any input";
  if (inputs.empty())
    return "about no input";
  const bool isOne = inputs.size() == 1;
  const std::string subject = concat(isOne ? "if input " : "if inputs ",
                                     joined(inputs, ", ", [](int64_t index) { return index + 1; }),
                                     isOne ? " holds " : " hold ");
  if (contents == Contents::Integers)
    return concat(subject, "integers of at most ", integerBound, " in size");
  if (contents == Contents::Records) {
    return concat(
        subject, "Records", numericKeys.empty() ? "" : " with Numbers under ",
        joined(numericKeys, ", ", [](const std::string &key) { return rt::quoted(key); }));
  }
  if (contents == Contents::Numbers)
    return concat(subject, "Numbers");
  return concat(subject, contents == Contents::Texts ? "Texts" : "Lists");
}

} // namespace ltn::ir
