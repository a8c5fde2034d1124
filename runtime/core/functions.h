// The operations on values that any language may use. The evaluator, the constant folder and
// compiled code all call these, so each has one implementation. Operands are borrowed, and have
// already been checked for type.
//
// A function that cannot fail, not even for lack of memory, is `noexcept`.
#pragma once

#include "runtime/value/value.h"

namespace ltn::rt {
namespace LTN_ABI fn {

// arithmetic.cpp, which is also built as bitcode and inlined into compiled code.
[[gnu::const]] double add(double left, double right) noexcept;
[[gnu::const]] double subtract(double left, double right) noexcept;
[[gnu::const]] double multiply(double left, double right) noexcept;
[[gnu::const]] double divide(double left, double right) noexcept;
[[gnu::const]] double quotient(double left, double right) noexcept;
[[gnu::const]] double flooredQuotient(double left, double right) noexcept;
[[gnu::const]] double remainder(double left, double right) noexcept;
[[gnu::const]] double modulo(double left, double right) noexcept;
[[gnu::const]] double assumeWithin(double integer, double low, double high) noexcept;
[[gnu::const]] double lesser(double left, double right) noexcept;
[[gnu::const]] double greater(double left, double right) noexcept;
[[gnu::const]] double absolute(double number) noexcept;
[[gnu::const]] double sign(double number) noexcept;
[[gnu::const]] double floor(double number) noexcept;
[[gnu::const]] double ceiling(double number) noexcept;
[[gnu::const]] double truncate(double number) noexcept;
[[gnu::const]] double round(double number) noexcept;
[[gnu::const]] double squareRoot(double number) noexcept;
[[gnu::const]] bool isLess(double left, double right) noexcept;
[[gnu::const]] bool isGreater(double left, double right) noexcept;
[[gnu::const]] bool isAtMost(double left, double right) noexcept;
[[gnu::const]] bool isAtLeast(double left, double right) noexcept;

// logic.cpp, also inlined.
[[gnu::pure]] bool isTrue(Value value) noexcept;
[[gnu::pure]] bool isEqual(Value left, Value right) noexcept;
[[gnu::pure]] bool isUnequal(Value left, Value right) noexcept;
[[gnu::pure]] bool both(Value left, Value right) noexcept;
[[gnu::pure]] bool either(Value left, Value right) noexcept;
[[gnu::pure]] double negation(Value value) noexcept;
Owned choose(Value condition, Value ifTrue, Value ifFalse) noexcept;
[[gnu::pure]] double compare(Value left, Value right) noexcept;
[[gnu::pure]] bool isMissing(Value value) noexcept;
/// None for NaN, so that a type switch can tell it from other Numbers.
Owned unlessNaN(Value value) noexcept;

// folds.cpp, also inlined: the steps of a fold, and its checks.
/// The later of the two in sorting order, or the earlier. `best` wins a tie, unless it is None.
Owned maximumOf(Value best, Value element) noexcept;
Owned minimumOf(Value best, Value element) noexcept;
/// Gives `best`, which is None only if the List was empty.
Owned requireElement(Value best);
/// Gives `element`, which must be a Number.
Owned requireNumber(Value element, double position);

// elementary.cpp: the C library's own, kept out of the optimiser's sight.
[[gnu::const]] double power(double base, double exponent) noexcept;
[[gnu::const]] double logarithm(double number) noexcept;
[[gnu::const]] double exponential(double number) noexcept;
[[gnu::const]] double sine(double number) noexcept;
[[gnu::const]] double cosine(double number) noexcept;
[[gnu::const]] double tangent(double number) noexcept;

// primes.cpp
[[gnu::const]] bool isPrime(double number) noexcept;
Owned factors(double number);
Owned divisors(double number);

// integers.cpp
double gcd(double left, double right);
/// For a Number that must be whole, and not negative.
double requireNatural(double number);
double lcm(double left, double right);

double factorial(double number);
double binomial(double total, double chosen);
Owned toBase(double number, double base);
double fromBase(const List &digits, double base);
double powerModulo(double base, double exponent, double modulus);

// bits_inline.cpp, inlined.
double bitAnd(double left, double right);
double bitOr(double left, double right);
double bitXor(double left, double right);
/// The sum of the binary digits of a natural Number.
[[gnu::const]] double bitCount(double natural) noexcept;

// counts.cpp
/// A double that compares with every integer up to 2^51 in size just as `number` does. NaN if that
/// is no Number.
[[gnu::pure]] double threshold(Value number) noexcept;
// The checks that a fused loop makes in place of the function that it replaces.
double count(double number);
double size(double number);
double rangeLength(double count);
double checkedLength(double length);

// reductions.cpp
double sum(const List &list);
double product(const List &list);
double mean(const List &list);
Owned maximum(const List &list);
Owned minimum(const List &list);
Owned first(const List &list);
Owned last(const List &list);
Owned distinct(const List &list);
double distinctLength(const List &list);
Owned join(const List &list, const Text &separator);
// tallies.cpp
Owned tally(const List &list);
/// Its first `count` pairs, which is at least one.
Owned commonest(const List &list, double count);

// statistics.cpp
double median(const List &list);
double quantile(const List &list, double share);
double deviation(const List &list);

// lists.cpp
[[gnu::pure]] double length(const List &list) noexcept;
Owned item(const List &list, double validIndex) noexcept;
double prefetching(double position, const List &list, double later) noexcept;
Owned at(const List &list, double position);
/// In lists_inline.cpp, with this for its slow path.
Owned set(Owned list, double position, Value value);
Owned setInGeneral(Owned list, double position, Value value);
Owned wrap(Value value);
Owned pair(Value first, Value second);
Owned take(const List &list, double count);
Owned drop(const List &list, double count);
Owned reverse(const List &list);
Owned rotate(const List &list, double count);
/// The first `length` elements of `list`, once `value` is put in at a position up to its end.
Owned insertAmongFirst(const List &list, double position, Value value, double length);
Owned append(Value list, Value element);
Owned concatenate(Value left, const List &right);
Owned appendInPlace(Owned list, Value element);
Owned concatenateInPlace(Owned left, const List &right);
Owned dropInPlace(Owned list, double count);

// generators.cpp
Owned range(double count);
Owned rangeTo(double from, double to);
Owned repeat(Value value, double count);
Owned pad(const List &list, Value filler, double count);
Owned padTo(const List &list, Value filler, double length);

// reshape.cpp
Owned zip(const List &left, const List &right);
Owned squeeze(const List &list);
Owned runs(const List &list);
Owned deltas(const List &list);
Owned flatten(const List &list);
Owned transpose(const List &rows);
Owned prefixes(const List &list);
Owned suffixes(const List &list);

// search.cpp
[[gnu::pure]] bool contains(Value value, const List &list) noexcept;
[[gnu::pure]] double find(const List &list, Value value) noexcept;
[[gnu::pure]] double occurrences(const List &list, Value value) noexcept;
Owned repeated(const List &list);
Owned intersect(const List &list, const List &other);
Owned without(const List &list, const List &other);
/// A hash table, itself a List, with which `findWithTable` does `find` in constant time.
Owned positionTable(const List &list);
/// In lists_inline.cpp, with this for its slow path.
[[gnu::pure]] double findWithTable(const List &list, const List &table, Value value) noexcept;
[[gnu::pure]] double findByProbing(const List &list, const List &table, Value value) noexcept;
/// Brings such a table up to date, once a new value has been appended to its List.
Owned noteLastPosition(Owned table, const List &list);
/// With such a table, a second one for `occurrences`.
Owned countTable(const List &list, const List &table);
[[gnu::pure]] double countWithTables(const List &list, const List &table, const List &counts,
                                     Value value) noexcept;
/// The same for `contains`, whose `isMember` is also in lists_inline.cpp.
Owned memberTable(const List &list);
[[gnu::pure]] bool isMember(const List &list, const List &table, Value value) noexcept;

// sort.cpp
Owned sort(const List &list);
Owned sortBy(const List &list, const List &keys);
[[gnu::pure]] bool isSorted(const List &list) noexcept;
/// Where a stable sort would put `key`, if it followed those sorted keys. If they `fall`, that
/// counts from the end.
[[gnu::pure]] double rankAmong(const List &keys, Value key, Value fall) noexcept;

// combinatorics.cpp
Owned permutations(const List &list);
Owned subsets(const List &list);
Owned combinations(const List &list, double size);
/// How many Lists one of those three would give. `choosing` is a `Choosing`.
double choiceCount(const List &list, double choosing, double size);
Owned cross(const List &left, const List &right);

// text.cpp
Owned characters(const Text &text);
Owned codePoints(const Text &text);
Owned characterInGeneral(double code);
Owned digits(Value value);
Owned cat(Value left, Value right);
Owned catOfThree(Value first, Value second, Value third);
Owned catOfFour(Value first, Value second, Value third, Value fourth);
Owned catInPlace(Owned left, Value right);
double editDistance(const Text &left, const Text &right);
Owned repeatText(const Text &text, double count);
Owned detached(const Text &text);
Owned fixed(Value number, double decimals);

// text_pieces.cpp
Owned substring(const Text &text, double from, double to);
Owned substringInPlace(Owned text, double from, double to);
Owned trim(const Text &text);
Owned words(const Text &text);
Owned split(const Text &text, const Text &separator);
/// The windows of its characters, for a size and a step of at least 1.
Owned substrings(const Text &text, double size, double step, Value keepsShort);
Owned replace(const Text &text, const Text &unwanted, const Text &replacement);
Owned numbers(const Text &text);
// One element of what `split` gives, or `words` if the separator is None.
Owned firstPiece(const Text &text, Value separator);
Owned lastPiece(const Text &text, Value separator);
Owned pieceAt(const Text &text, Value separator, double position);

// pieces_inline.cpp, inlined.
[[gnu::pure]] bool hasSubstring(const Text &text, const Text &part) noexcept;
[[gnu::pure]] bool hasCharacter(const Text &text, const Text &character) noexcept;
[[gnu::pure]] double findCharacter(const Text &text, const Text &character) noexcept;
double distinctCount(const Text &text);

// spellings.cpp
/// The Text whose characters are the digits that `digits` gives.
Owned digitCharacters(Value value);
/// The same for `toBase`, of a natural Number and a base up to ten.
Owned placeCharacters(double number, double base);
Owned reversedCharacters(const Text &text);
Owned sortedCharacters(const Text &text);
Owned distinctCharacters(const Text &text);
Owned squeezedCharacters(const Text &text);
Owned repeatedCharacters(const Text &text);
// What `intersect` and `without` give.
Owned sharedCharacters(const Text &text, const Text &other);
Owned unsharedCharacters(const Text &text, const Text &other);
/// The first of the most frequent.
Owned commonestCharacter(const Text &text);
[[gnu::pure]] double findCharacterInGeneral(const Text &text, const Text &character) noexcept;
[[gnu::pure]] double countCharacter(const Text &text, const Text &character) noexcept;

// patterns.cpp
bool matches(const Text &text, const Text &pattern);
Owned findAll(const Text &text, const Text &pattern);
Owned captures(const Text &text, const Text &pattern);
Owned substitute(const Text &text, const Text &pattern, const Text &replacement);

// character_count.cpp, inlined.
[[gnu::pure]] double characterCount(const Text &text) noexcept;
Owned character(double code);
/// Fails as `character` does, and otherwise gives the code point.
double requireCode(double code);
Owned firstCharacter(const Text &text);
Owned lastCharacter(const Text &text);
double firstCode(const Text &text);
double lastCode(const Text &text);

// casing.cpp
Owned upper(const Text &text);
Owned lower(const Text &text);
[[gnu::pure]] bool isUpper(const Text &text) noexcept;

// abi.cpp
double inputLength(double validIndex);
/// The same, but it may stop counting at `enough`, and so need not wait for a live input to end.
double inputLengthUpTo(double validIndex, double enough);
/// Prints `value` at once, and gives it.
Owned write(Value value);

} // namespace fn
} // namespace ltn::rt
