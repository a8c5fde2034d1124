#include "runtime/table/schema.h"

#include "runtime/core/functions.h"
#include "runtime/input/inputs.h"
#include "runtime/platform/error.h"
#include "runtime/platform/report.h"
#include "runtime/table/delimited.h"
#include "runtime/table/json_table.h"
#include "runtime/table/live_table.h"
#include "runtime/value/show.h"

namespace ltn::rt {

int64_t Schema::Names::add(Value name) {
  // A copy, as it may be a view of an input.
  const std::optional<int64_t> known = index.find(name);
  outcomes.resize(outcomes.size() + (known ? 0 : 1));
  return known ? *known : index.insert(makeText(name.text().view())).number;
}

Schema::Schema() {
  current = this;
  ++currentEpoch;
}

Schema::~Schema() { current = nullptr; }

void Schema::declare(NameUse use, const Text &name) {
  const std::scoped_lock lock(mutex_);
  names_[static_cast<size_t>(use)].add(name);
  mentioned_.insert(fn::lower(name));
  ++currentEpoch;
  advise();
}

bool Schema::mentions(Value column) const {
  const std::scoped_lock lock(mutex_);
  return mentioned_.find(fn::lower(column.text())).has_value();
}

Owned Schema::meaningOf(Value name) const {
  const std::scoped_lock lock(mutex_);
  if (format_.anyIsJson || columns_.find(name))
    return name;
  const Owned lowered = fn::lower(name.text());
  const auto matches = [&](Value column) { return areEqual(fn::lower(column.text()), lowered); };
  const Values columns = columns_.values();
  return std::ranges::count_if(columns, matches) == 1 ? *std::ranges::find_if(columns, matches)
                                                      : name;
}

std::unique_ptr<Reader> Schema::read(Document &document, const ReadOptions &options, size_t index) {
  if (!options.keepsText && mayBeJson(document.text(), /*isTable=*/true)) {
    std::unique_ptr<JsonTable> table = JsonTable::read(document, options, *this);
    addInput(index, nullptr, table.get());
    return table;
  }
  auto table = std::make_unique<DelimitedTable>(document, options, static_cast<Query &>(*this));
  addInput(index, &table->layout(), table.get());
  return table;
}

std::unique_ptr<LiveReader> Schema::follow(Feed &feed, const ReadOptions &options, size_t index) {
  if (awaitJson(feed, /*isTable=*/true) && !options.keepsText) {
    addInput(index, nullptr, nullptr);
    return followJson(feed, {.isTable = true, .parseExact = options.parseExact});
  }
  auto table = std::make_unique<LiveTable>(feed, options);
  addInput(index, &table->layout(), nullptr);
  return table;
}

void Schema::addInput(size_t index, const TableLayout *layout, Table *table) {
  const std::scoped_lock lock(mutex_);
  format_.anyIsJson = format_.anyIsJson || layout == nullptr;
  format_.firstIsJson = index == 0 ? layout == nullptr : format_.firstIsJson;
  if (layout != nullptr) {
    for (const Value name : layout->names->list())
      columns_.insert(name);
    if (const char separator = layout->separatorByte();
        index == 0 && (separator == '\t' || separator == ';' || separator == '|'))
      format_.separator = separator;
  }
  if (table != nullptr)
    tables_.push_back(table);
  ++inputsRead_;
  ++currentEpoch;
  advise();
}

void Schema::advise() {
  // Until the last input has been read, it is not known which column a name means.
  if (tables_.empty() || inputsRead_ < Inputs::current().count())
    return;
  for (Table *table : tables_) {
    for (const Value name : fields())
      table->adviseOn(name);
  }
}

TableFormat Schema::format() const {
  const std::scoped_lock lock(mutex_);
  return format_;
}

bool Schema::isKnown(Value field) const {
  const std::scoped_lock lock(mutex_);
  return format_.anyIsJson || columns_.find(meaningOf(field)) ||
         namesOf(NameUse::Assign).index.find(field);
}

bool Schema::namesAreKnown() const {
  const auto meansItself = [&](Value key) { return areEqual(meaningOf(key), key); };
  return std::ranges::all_of(fields(), [&](Value field) { return isKnown(field); }) &&
         std::ranges::all_of(namesOf(NameUse::Get).index.values(), meansItself) &&
         std::ranges::all_of(namesOf(NameUse::Link).index.values(), meansItself);
}

bool Schema::holdsNumbersUnder(Value name) const {
  return std::ranges::all_of(tables_,
                             [&](const Table *table) { return table->holdsNumbersUnder(name); });
}

void Schema::noteLookUp(NameUse use, Value name, bool isFound) {
  if (use == NameUse::Field && !isFound && !isKnown(name)) {
    Inputs::current()[0].read(); // Standard input may still be unread.
    if (!isKnown(name))
      failOnUnknown(name);
  }
  // Keys that are computed could be without number.
  constexpr size_t mostNames = 4096;
  const std::scoped_lock lock(mutex_);
  Names &names = names_[static_cast<size_t>(use)];
  if (names.outcomes.size() >= mostNames && !names.index.find(name))
    return;
  Names::Outcome &outcome = names.outcomes[names.add(name)];
  outcome = std::max(outcome, isFound ? Names::Outcome::Found : Names::Outcome::Absent);
}

void Schema::noteFound(Value name) {
  const std::scoped_lock lock(mutex_);
  // The second List of a link is never taken unbuilt, and a pick looks for itself.
  for (const NameUse use : {NameUse::Field, NameUse::Link}) {
    Names &names = names_[static_cast<size_t>(use)];
    if (const std::optional<int64_t> number = names.index.find(name))
      names.outcomes[*number] = Names::Outcome::Found;
  }
}

void Schema::failOnUnknown(Value field) const {
  constexpr size_t mostListed = 40;
  const std::scoped_lock lock(mutex_);
  const Values columns = columns_.values();
  const auto shown = [](Value name) { return preview(name); };
  const std::string listed = concat(
      joined(columns.first(std::min(columns.size(), mostListed)), ", ", shown),
      columns.size() > mostListed ? concat(" and ", columns.size() - mostListed, " more") : "");

  const Values assigned = namesOf(NameUse::Assign).index.values();
  Vector<Value> candidates(columns.begin(), columns.end());
  candidates.insert(candidates.end(), assigned.begin(), assigned.end());
  const auto nearest = std::ranges::min_element(candidates, {}, [&](Value name) {
    return fn::editDistance(fn::lower(name.text())->text(), fn::lower(field.text())->text());
  });
  fail("no column is named ", preview(field),
       nearest != candidates.end() ? concat("; did you mean ", preview(*nearest), '?') : ".",
       columns.empty() ? " The input has no columns"
                       : concat(" The columns are ", listed,
                                ". If those are not the header, see --skip and --no-header"));
}

void Schema::finish() {
  const std::scoped_lock lock(mutex_);
  const auto warnOfAbsent = [&](NameUse use, std::string_view consequence) {
    Names &names = names_[static_cast<size_t>(use)];
    for (size_t number = 0; number < names.outcomes.size(); ++number) {
      if (std::exchange(names.outcomes[number], {}) == Names::Outcome::Absent)
        warn(concat("no Record had the key ", preview(names.index.values()[number]), consequence,
                    "; check its spelling and its case"));
    }
  };
  if (format_.anyIsJson)
    warnOfAbsent(NameUse::Field, ", so that field was always NaN");
  warnOfAbsent(NameUse::Pick, ", so ⊆ gave NaN for it");
  warnOfAbsent(NameUse::Link, " in the first List of ⋈");
  warnOfAbsent(NameUse::LinkTo, " in the second List of ⋈");
  ++currentEpoch;
}

} // namespace ltn::rt
