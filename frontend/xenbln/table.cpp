#include "frontend/xenbln/table.h"

#include "runtime/xenbln/functions.h"

#include <map>
#include <numbers>

namespace ltn::xenbln {
namespace {

using namespace rt;
using rt::xenbln::invalid;
using rt::xenbln::notANumber;
using rt::xenbln::undefined;

template <typename Returned, typename... Parameters>
Owned applyTo(Returned (*function)(Parameters...), Values operands) {
  return [&]<size_t... Index>(std::index_sequence<Index...>) -> Owned {
    if constexpr (std::is_same_v<Returned, bool>)
      return Value::ofBool(function(operands[Index]...));
    else
      return function(operands[Index]...);
  }(std::index_sequence_for<Parameters...>());
}

constexpr Row rows[] = {
#define XENBLN_COMMAND(Function, Glyph, Name, Count, Gives, ...)                                   \
  {Op::Function,                                                                                   \
   Glyph,                                                                                          \
   Name " (" Glyph ")",                                                                            \
   [](Values operands) { return applyTo(rt::xenbln::Function, operands); },                        \
   Count,                                                                                          \
   Result::Gives},
#define XENBLN_CONSTANT(Identifier, Glyph, Name, Constant, Shown)                                  \
  {Op::Identifier, Glyph, Name " (" Glyph ")", [](Values) { return Owned(Constant); }},
#define XENBLN_FORM(Identifier, Glyph, Name, ...) {Op::Identifier, Glyph, Name " (" Glyph ")"},
#include "runtime/xenbln/commands.def"
};

} // namespace

const Row &rowOf(Op op) { return rows[static_cast<size_t>(op)]; }

const Row *rowOfGlyph(std::string_view glyph) {
  static const auto byGlyph = [] {
    // Copies of the command list spell these two with a Greek and a Cyrillic letter.
    std::map<std::string_view, const Row *> made = {{"\u03A0", &rowOf(Op::readOnce)},
                                                    {"\u0420", &rowOf(Op::unless)}};
    for (const Row &row : rows)
      made.emplace(row.glyph, &row);
    return made;
  }();
  const auto found = byGlyph.find(glyph);
  return found != byGlyph.end() ? found->second : nullptr;
}

} // namespace ltn::xenbln
