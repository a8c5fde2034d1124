// Where the names in a program meet the columns of its inputs. A misspelt `.pirce` must not pass
// as a column of NaN, and `.price` should find `Price`. Both take knowing all the names on either
// side, so a program declares its own before it starts.
#pragma once

#include "runtime/input/table_mode.h"
#include "runtime/table/table.h"
#include "runtime/value/value_index.h"

#include <mutex>

namespace ltn::rt {

/// How a program uses a name. All but the first two are Texts, and mean just that key.
enum class NameUse : uint8_t {
  Field,
  Assign,
  Get,
  Pick,
  /// The key of a link, in its first List and in its second.
  Link,
  LinkTo,
};
inline constexpr size_t nameUseCount = 6;

struct TableLayout;

/// While one exists, the program runs in table mode. Any thread may ask it.
class Schema final : public TableMode, private Query {
public:
  Schema();
  Schema(const Schema &) = delete;
  Schema &operator=(const Schema &) = delete;
  ~Schema();

  static Schema &get() { return static_cast<Schema &>(*current); }
  /// Changes whenever an answer may have, so that those who remember one can tell.
  static uint32_t epoch() { return currentEpoch.load(std::memory_order_relaxed); }

  void declare(NameUse use, const Text &name);

  Owned meaningOf(Value name) const override;
  /// Notes whether a Record had the key that it was asked for. Fails for an unknown column.
  void noteLookUp(NameUse use, Value name, bool isFound);

  // What compiled code may assume, once all inputs have been read.

  /// Whether no field can fail, and each key that is written as a Text means what a field would.
  bool namesAreKnown() const;
  bool holdsNumbersUnder(Value name) const;

  std::unique_ptr<Reader> read(Document &document, const ReadOptions &options,
                               size_t index) override;
  std::unique_ptr<LiveReader> follow(Feed &feed, const ReadOptions &options, size_t index) override;
  TableFormat format() const override;
  void finish() override;

private:
  /// The names that have one use, and what became of looking for each.
  struct Names {
    enum class Outcome : uint8_t { Untried, Absent, Found };

    ValueIndex index;
    Vector<Outcome> outcomes;

    /// Returns its number.
    int64_t add(Value name);
  };

  void noteFound(Value name) override;
  bool mentions(Value column) const override;
  Values fields() const override { return namesOf(NameUse::Field).index.values(); }

  const Names &namesOf(NameUse use) const { return names_[static_cast<size_t>(use)]; }
  /// `layout` is null for JSON, and `table` for a live input.
  void addInput(size_t index, const TableLayout *layout, Table *table);
  void advise();
  bool isKnown(Value field) const;
  [[noreturn]] void failOnUnknown(Value field) const;

  static inline std::atomic<uint32_t> currentEpoch = 0;

  mutable std::recursive_mutex mutex_;
  std::array<Names, nameUseCount> names_;
  /// All those names, in lower case.
  ValueIndex mentioned_;
  /// Of all inputs.
  ValueIndex columns_;
  std::vector<Table *> tables_;
  int64_t inputsRead_ = 0;
  TableFormat format_;
};

} // namespace ltn::rt
