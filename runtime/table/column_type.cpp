#include "runtime/table/column_type.h"

#include "runtime/input/written_numbers.h"
#include "runtime/table/cell_buffer.h"
#include "runtime/table/short_cells.h"
#include "runtime/value/number_text.h"

namespace ltn::rt {
namespace {

/// A longer one is not looked at, as a Text need not know that it is ASCII.
bool isShortAscii(std::string_view cell) {
  return std::ssize(cell) <= ShortBytes::size &&
         ShortBytes::maskOf(ShortBytes(cell.data()).first(std::ssize(cell)) >= 0x80) == 0;
}

/// `NaN` and `Infinity` are the only numbers that start with a letter.
bool startsLikeAWord(std::string_view cell) {
  uint16_t start = 0;
  std::memcpy(&start, cell.data(), sizeof start);
  const bool isLetter = static_cast<uint8_t>((start | ' ') - 'a') < 26;
  return isLetter && start != ('a' << 8 | 'N') && start != ('n' << 8 | 'I');
}

/// Settles at a glance most words, dates and codes such as `item-42`.
bool isClearlyNoNumber(std::string_view cell) {
  const ShortBytes::Lanes bytes =
      ShortBytes(cell.data()).first(std::min(std::ssize(cell), ShortBytes::size));
  const uint32_t digits = ShortBytes::maskOf(bytes - '0' < 10);
  if (digits == 0)
    return !cell.ends_with("NaN") && !cell.ends_with("Infinity");
  const ShortBytes::Lanes lowered = bytes | ' ';
  return ShortBytes::maskOf(lowered - 'a' < 26 & lowered != 'e') != 0 ||
         (digits << 1 & ShortBytes::maskOf(bytes == '-' | bytes == '/' | bytes == ':')) != 0;
}

/// Drops a `%` after digits, or else a currency before them.
std::string_view withoutUnit(std::string_view cell) {
  std::string_view amount = cell;
  if (amount.ends_with('%'))
    amount.remove_suffix(1);
  else
    takeCurrency(amount);
  return !amount.empty() && amount[0] >= '0' && amount[0] <= '9' ? amount : cell;
}

/// Calls `use` with the number that `cell` is, its plain spelling, and the decimal point of that.
void withNumberIn(std::string_view cell, char decimalPoint, const auto &use) {
  if (const std::optional<double> number = parseNumber(cell, decimalPoint))
    use(*number, cell, decimalPoint);
  else if (const std::optional<std::string> plain = plainFormOf(cell, decimalPoint))
    use(parseNumber(*plain).value_or(NAN), *plain, '.');
}

bool isCode(std::string_view spelling, double number, bool isExact) {
  if (!spellsInteger(spelling))
    return !isExact && lossIn(spelling, number);
  const std::string_view digits = spelling.substr(spelling.find_first_not_of("+-"));
  return (digits.size() > 1 && digits[0] == '0') ||
         (!isExact && (std::fabs(number) > maxExactInteger || lossIn(spelling, number)));
}

} // namespace

Owned ColumnType::writtenNumberIn(std::string_view cell) const {
  Owned value = Value(NAN);
  if (cell.empty())
    return value;
  if (const std::optional<Value> amount =
          shortNumberIn(withoutUnit(cell), decimalPoint, parseExact != nullptr))
    return Owned::adopt(*amount);
  withNumberIn(trimmed(cell), decimalPoint, [&](double number, std::string_view plain, char point) {
    value = parseExact != nullptr ? parseExact(plain, point) : Owned(number);
  });
  return value;
}

void ColumnType::numbersIn(std::span<const std::string_view> cells, Value *slots, size_t stride,
                           VectorWidth vectors) const {
  const auto readAll = [&, point = decimalPoint,
                        stride](bool isExact) __attribute__((always_inline)) {
    const std::string_view *next = cells.data();
    Value *slot = slots;
    for (size_t left = cells.size() / ShortCells::count; left > 0; --left) {
      const ShortCells some(next);
      const auto bits =
          isExact ? some.exactValues() : __builtin_bit_cast(ShortCells::Words, some.values());
      for (size_t lane = 0; lane < ShortCells::count; ++lane) {
        if (isExact)
          release(slot[lane * stride]);
        slot[lane * stride] = Value::fromBits(bits[lane]);
      }
      for (unsigned others = ShortCells::maskOf(~some.areNumbersWith(point)); others != 0;
           others &= others - 1) {
        const int lane = std::countr_zero(others);
        slot[lane * stride] = writtenNumberIn(next[lane]).leak();
      }
      next += ShortCells::count;
      slot += ShortCells::count * stride;
    }
  };
  withVectors(vectors, [&]() __attribute__((always_inline)) {
    if (parseExact != nullptr)
      readAll(true);
    else
      readAll(false);
  });
  for (size_t row = cells.size() / ShortCells::count * ShortCells::count; row < cells.size(); ++row)
    CellBuffer::replace(slots[row * stride], numberIn(cells[row]));
}

Owned ColumnType::valueOf(RawCell cell, const char *file) const {
  const std::string_view spelling = cell.spellingIn(file);
  if (isNumeric)
    return numberIn(spelling);
  return cell.packed().isText() ? Owned(cell.packed())
                                : borrowText(spelling, isShortAscii(spelling));
}

std::optional<double> ColumnTally::attempt(std::string_view cell, char decimalPoint,
                                           Trial &trial) const {
  std::optional<double> found;
  withNumberIn(cell, decimalPoint, [&](double number, std::string_view plain, char /*point*/) {
    found = number;
    trial.hasCode = trial.hasCode || isCode(plain, number, parseExact_ != nullptr);
  });
  trial.fits = trial.fits && found;
  return found;
}

/// Takes those of the next few cells that are short numbers, and gives a bit for each of the
/// others.
[[gnu::always_inline]] inline unsigned ColumnTally::addShort(const std::string_view *cells) {
  const ShortCells some(cells);
  const ShortCells::Words plain = ~some.areCodes();
  const unsigned byPoint = ShortCells::maskOf(some.areNumbersWith('.') & plain);
  const unsigned byComma = ShortCells::maskOf(some.areNumbersWith(',') & plain);
  const unsigned grouped = ShortCells::maskOf(some.mayBeGrouped()) & (byPoint | byComma);
  numbers_ += std::popcount(byPoint | byComma);
  byPoint_.fits &= (byComma & ~byPoint & ~grouped) == 0;
  byComma_.fits &= (byPoint & ~byComma & ~grouped) == 0;
  if (!firstAmbiguous_ && fitsBothReadings() && grouped != 0) [[unlikely]]
    firstAmbiguous_ = cells[std::countr_zero(grouped)];
  return ShortCells::all & ~(byPoint | byComma);
}

void ColumnTally::addAll(std::span<const std::string_view> cells, VectorWidth vectors) {
  withVectors(vectors, [&]() __attribute__((always_inline)) {
    // Once a column is Texts, all that matters is how many of its cells are numbers.
    for (; !firstOther_ && cells.size() >= ShortCells::count;
         cells = cells.subspan(ShortCells::count)) {
      for (unsigned others = addShort(cells.data()); others != 0; others &= others - 1)
        add(cells[std::countr_zero(others)]);
    }
  });
  for (const std::string_view cell : cells) {
    if (!firstOther_ || !startsLikeAWord(cell))
      add(cell);
  }
}

void ColumnTally::add(std::string_view cell) {
  if (cell.empty())
    return;
  if (isBlank(cell.front()) || isBlank(cell.back()))
    cell = trimmed(cell);
  if (isClearlyNoNumber(cell)) {
    if (!firstOther_ && !marksMissingValue(cell))
      firstOther_ = cell;
    return;
  }

  // Most numbers that a vector cannot take are only longer, or have a unit. A mark before three
  // digits may be between groups.
  const std::string_view amount = withoutUnit(cell);
  if (const std::optional<ShortNumber> number = ShortNumber::read(amount);
      number &&
      (number->point == 0 ? amount[0] > '0'
                          : number->scale != 3 && (number->point == '.' || number->point == ','))) {
    ++numbers_;
    byPoint_.fits &= number->point != ',';
    byComma_.fits &= number->point != '.';
    return;
  }

  // A reading that has been ruled out matters only for whether the cell is a number at all.
  const std::optional<double> byPoint = byPoint_.fits ? attempt(cell, '.', byPoint_) : std::nullopt;
  const std::optional<double> byComma =
      byComma_.fits || !byPoint ? attempt(cell, ',', byComma_) : std::nullopt;
  if (byPoint || byComma || attempt(cell, '.', byPoint_))
    ++numbers_;
  else if (!firstOther_)
    firstOther_ = cell;
  if (byPoint && byComma && std::islessgreater(*byPoint, *byComma) && !firstAmbiguous_)
    firstAmbiguous_ = cell;
}

void ColumnTally::add(const ColumnTally &later) {
  for (const auto trial : {&ColumnTally::byPoint_, &ColumnTally::byComma_}) {
    (this->*trial).fits &= (later.*trial).fits;
    (this->*trial).hasCode |= (later.*trial).hasCode;
  }
  numbers_ += later.numbers_;
  firstOther_ = firstOther_ ? firstOther_ : later.firstOther_;
  firstAmbiguous_ = firstAmbiguous_ ? firstAmbiguous_ : later.firstAmbiguous_;
}

ColumnType ColumnTally::type() const {
  const Trial &chosen = byPoint_.fits ? byPoint_ : byComma_;
  if (numbers_ == 0 || firstOther_ || !chosen.fits || chosen.hasCode)
    return {};
  return {.isNumeric = true, .decimalPoint = byPoint_.fits ? '.' : ',', .parseExact = parseExact_};
}

} // namespace ltn::rt
