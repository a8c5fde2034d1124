#include "frontend/ltn/function_table.h"

#include "runtime/core/functions.h"
#include "runtime/platform/concat.h"
#include "runtime/value/number_text.h"
#include "runtime/value/text.h"

#include <array>

namespace ltn::listen {
namespace {

struct DialectGlyph {
  std::string_view glyph;
  std::string_view inManual;
  std::string_view inOriginal;

  std::string_view name(Dialect dialect) const {
    return dialect == Dialect::Manual ? inManual : inOriginal;
  }
};

constexpr std::array<DialectGlyph, 3> dialectGlyphs = {
    {{"c", "squeeze", "first"}, {"#", "pad", "padto"}, {"u", "floor", "trunc"}}};

std::vector<Setting> parseSettings(std::string_view text) {
  std::vector<Setting> settings;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    text = rt::trimmed(text.substr(word.size()));
    Setting &setting = settings.emplace_back();
    setting.isCount = !word.starts_with('?');
    setting.name = rt::trimmed(word.substr(0, word.find('=')), "?");
    if (const size_t equals = word.find('='); equals != std::string_view::npos)
      setting.fallback = rt::parseNumber(word.substr(equals + 1));
  }
  return settings;
}

/// A row of the table, as written. One with no glyph starts the section of that name.
struct Row {
  decltype(Function::meaning) meaning;
  std::string_view glyph, name;
  int level;
  std::string_view operands;
  Default fallback;
  std::string_view settings, summary, program, input, output;
};

constexpr auto rows = std::to_array<Row>({
#define LTN_SECTION(Title) {{}, "", Title, 0, "", Default::None, "", "", "", "", ""},
#define LTN_CONTEXT(Id, Glyph, Name, ...)                                                          \
  {ContextKind::Id, Glyph, Name, 0, "", Default::None, __VA_ARGS__},
#define LTN_SPECIAL(Id, Glyph, Name, Level, Operands, Fallback, ...)                               \
  {Special::Id, Glyph, Name, Level, Operands, Default::Fallback, "", __VA_ARGS__},
#define LTN_FUNCTION(Id, Glyph, Name, Level, Fallback, ...)                                        \
  {&op::Id, Glyph, Name, Level, "", Default::Fallback, "", __VA_ARGS__},
#include "frontend/ltn/functions.def"
});

std::vector<Function> buildTable() {
  std::vector<Function> table;
  std::string_view section;
  for (const Row &row : rows) {
    if (row.glyph.empty()) {
      section = row.name;
      continue;
    }
    const auto *primitive = std::get_if<const ir::Primitive *>(&row.meaning);
    table.push_back({.meaning = row.meaning,
                     .glyph = row.glyph,
                     .name = row.name,
                     .level = row.level,
                     .operands = primitive != nullptr ? (*primitive)->operands : row.operands,
                     .fallback = row.fallback,
                     .settings = parseSettings(row.settings),
                     .section = section,
                     .summary = row.summary,
                     .example = {.program = row.program, .input = row.input, .output = row.output},
                     .label = concat(row.name, " (", row.glyph, ')')});
  }
  return table;
}

const Function *findBy(std::string_view Function::*field, std::string_view wanted) {
  const auto found = std::ranges::find(allFunctions(), wanted, field);
  return found != allFunctions().end() ? &*found : nullptr;
}

} // namespace

rt::KindSet Function::resultKinds() const {
  const auto *primitive = std::get_if<const ir::Primitive *>(&meaning);
  if (primitive == nullptr)
    return is(Special::Assign) ? rt::Kind::Record : rt::KindSet::any();
  // Either model of Numbers may apply.
  std::vector<ir::Type> types;
  for (size_t index = 0; index < operands.size(); ++index)
    types.push_back(ir::Type::any(rt::NumberModel::Exact).narrowedTo(operandKinds(index)));
  const rt::KindSet kinds = (*primitive)->resultType({rt::NumberModel::Exact, types}).kinds();
  return kinds.overlaps(rt::numberKinds) ? kinds | rt::numberKinds : kinds;
}

std::span<const Function> allFunctions() {
  static const std::vector<Function> table = buildTable();
  return table;
}

const Function *findByName(std::string_view name) { return findBy(&Function::name, name); }

const Function *findByGlyph(std::string_view glyph, Dialect dialect) {
  const auto *disputed = std::ranges::find(dialectGlyphs, glyph, &DialectGlyph::glyph);
  return disputed != dialectGlyphs.end() ? findByName(disputed->name(dialect))
                                         : findBy(&Function::glyph, glyph);
}

const Function &inTableMode(const Function &function) {
  static const std::vector<Function> variants = [] {
    std::vector<Function> changed;
    for (Function each : allFunctions()) {
      const bool isLogic = each.is(op::both) || each.is(op::either) || each.is(op::choose);
      each.level = isLogic ? 0 : each.level;
      each.comparesTexts = each.is(op::isLess) || each.is(op::isGreater) || each.is(op::isAtMost) ||
                           each.is(op::isAtLeast);
      each.takesNaN = each.is(op::hasSubstring) || each.is(op::matches);
      if (isLogic || each.comparesTexts || each.takesNaN)
        changed.push_back(std::move(each));
    }
    return changed;
  }();
  const auto variant = std::ranges::find(variants, function.name, &Function::name);
  return variant != variants.end() ? *variant : function;
}

const Function *findSimilar(std::string_view name) {
  constexpr size_t longestCompared = 32;
  const rt::Owned written = rt::makeText(name.substr(0, longestCompared));
  const Function *best = nullptr;
  double bestDistance = name.size() <= 3 ? 2 : 3;
  for (const Function &function : allFunctions()) {
    double distance = rt::fn::editDistance(written->text(), rt::makeText(function.name)->text());
    if (distance == 2 && std::ranges::is_permutation(name, function.name))
      distance = 0.5; // Two letters swapped.
    if (distance < bestDistance) {
      best = &function;
      bestDistance = distance;
    }
  }
  return best;
}

std::vector<std::string_view> glyphsOf(const Function &function, Dialect dialect) {
  std::vector<std::string_view> glyphs;
  if (findByGlyph(function.glyph, dialect) == &function)
    glyphs.push_back(function.glyph);
  for (const DialectGlyph &disputed : dialectGlyphs) {
    if (disputed.name(dialect) == function.name && disputed.glyph != function.glyph)
      glyphs.push_back(disputed.glyph);
  }
  return glyphs;
}

std::string_view symbolOf(Default fallback) {
  switch (fallback) {
  case Default::None: return "";
  case Default::Element: return "v";
  case Default::NumberOrIndex: return "n";
  case Default::ListOrContext: return "l";
  case Default::ElementOrTop: return "v or _";
  case Default::RecordOrEmpty: return "v or {}";
  case Default::Top: return "_";
  case Default::Zero: return "0";
  }
  __builtin_unreachable();
}

} // namespace ltn::listen
