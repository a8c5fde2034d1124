#include "runtime/table/grid.h"

#include "runtime/input/chunking.h"
#include "runtime/platform/byte_block.h"

#include <bit>

namespace ltn::rt {
namespace {

/// Each bit becomes the parity of those up to it. For a mask of quotes, that marks each opening one
/// and what it encloses.
[[gnu::always_inline]] inline uint64_t runningParity(uint64_t bits) {
  for (int distance = 1; distance < 64; distance *= 2)
    bits ^= bits << distance;
  return bits;
}

/// Writes `base` plus the position of each bit, and gives the end. It writes several at a time,
/// and nonsense past the end, as a branch for each would often be mispredicted.
[[gnu::always_inline]] inline uint32_t *writePositions(uint32_t *out, uint64_t bits,
                                                       uint32_t base) {
  uint32_t *const end = out + std::popcount(bits);
  // Each empty `asm` hides a value from the compiler, which would otherwise take this one apart,
  // and gather the positions into vectors. Both are slower.
  asm("" : "+r"(base));
  const auto write = [&](uint32_t *first, int count) __attribute__((always_inline)) {
    for (int written = 0; written < count; ++written, bits &= bits - 1) {
      uint32_t position = base + std::countr_zero(bits);
      asm("" : "+r"(position));
      first[written] = position;
    }
  };
  constexpr int usual = 10;
  constexpr int more = 6;
  write(out, usual);
  for (out += usual; out < end; out += more)
    write(out, more);
  return end;
}

} // namespace

void Grid::split(std::string_view text, const TableLayout &layout, size_t begin, size_t limit,
                 VectorWidth vectors) {
  width_ = layout.width();
  separator_ = layout.separatorByte();
  longRow_ = nullptr;
  isRegular_ = separator_ != 0 && begin < std::min(limit, text.size()) &&
               splitRegular(text, begin, std::min(limit, text.size()), vectors);
  if (!isRegular_)
    splitInGeneral(text, layout, begin, limit);
}

bool Grid::splitRegular(std::string_view text, size_t begin, size_t limit, VectorWidth vectors) {
  // A chunk that runs on further than this may well be inside a quote that is never closed.
  constexpr size_t longestRegular = 4 * usualChunkBytes;
  const size_t available = std::min(text.size() - begin, longestRegular);
  start_ = text.data() + begin;
  const std::optional<size_t> cellCount =
      withVectors(vectors, [&]() __attribute__((always_inline)) {
        return findDelimiters(limit - begin, available);
      });
  if (!cellCount || *cellCount != rowCount_ * width_)
    return false;
  reached_ = begin + starts_[*cellCount];
  return reached_ <= text.size() && rowsAreWhole();
}

/// Goes on to the first end of a row that leaves no row starting before `wanted`, and gives the
/// number of cells. Gives nothing if the text is irregular.
[[gnu::always_inline]] inline std::optional<size_t> Grid::findDelimiters(size_t wanted,
                                                                         size_t available) {
  constexpr size_t roomForBlock = 2 * ByteBlock::size;
  const char *const bytes = start_;
  const char separator = separator_;
  starts_.resize(std::max(starts_.size(), 2 * roomForBlock));
  uint32_t *out = starts_.data();
  const uint32_t *full = starts_.data() + starts_.size() - roomForBlock;
  *out++ = 0;
  quotedBreaks_.clear();

  int64_t rows = 0;
  uint64_t inQuotes = 0;
  BlockMask delimiters;
  BlockMask closings;
  BlockMask returns;
  delimiters.advance(uint64_t{1} << 63);
  // Whether each has been seen.
  uint64_t anyReturn = 0;
  uint64_t anyQuote = 0;
  uint64_t anyDoubled = 0;

  for (size_t offset = 0; offset < available; offset += ByteBlock::size) {
    const ByteBlock block(bytes + offset);
    uint64_t feeds = block.equalTo('\n');
    uint64_t ends = feeds | block.equalTo(separator);
    uint64_t irregular = 0;
    const uint64_t quotes = block.equalTo('"');
    const uint64_t carriageReturns = block.equalTo('\r');
    if ((anyQuote |= quotes) | (anyReturn |= carriageReturns)) {
      inQuotes = runningParity(quotes) ^ (0 - (inQuotes >> 63));
      for (uint64_t breaks = (feeds | carriageReturns) & inQuotes; breaks != 0;
           breaks &= breaks - 1)
        quotedBreaks_.push_back(offset + std::countr_zero(breaks));
      feeds &= ~inQuotes;
      ends &= ~inQuotes;
      const uint64_t bareReturns = returns.advance(carriageReturns & ~inQuotes);
      const uint64_t openings = quotes & inQuotes;
      closings.advance(quotes & ~inQuotes);
      anyDoubled |= openings & closings.after();
      delimiters.advance(ends);
      irregular = (openings & ~delimiters.after() & ~closings.after()) |
                  (closings.after() & ~(ends | bareReturns | openings)) |
                  (returns.after() & ~feeds);
    } else {
      delimiters.advance(ends);
    }

    uint64_t lastFeeds = 0;
    if (offset + ByteBlock::size >= wanted) [[unlikely]] {
      lastFeeds = feeds & ~uint64_t{0} << (wanted - 1 - std::min(offset, wanted - 1));
      const uint64_t upToFirst = lastFeeds ^ (lastFeeds - 1);
      feeds &= upToFirst;
      ends &= upToFirst;
      irregular &= upToFirst;
    }
    if (irregular != 0)
      return std::nullopt;
    rows += std::popcount(feeds);
    out = writePositions(out, ends, offset + 1);

    if (lastFeeds != 0) {
      rowCount_ = rows;
      hasReturns_ = anyReturn != 0;
      hasQuotes_ = anyQuote != 0;
      hasDoubledQuotes_ = anyDoubled != 0;

      return out - starts_.data() - 1;
    }
    if (out > full) [[unlikely]] {
      const ptrdiff_t filled = out - starts_.data();
      starts_.resize(2 * starts_.size());
      out = starts_.data() + filled;
      full = starts_.data() + starts_.size() - roomForBlock;
    }
  }
  return std::nullopt;
}

/// Whether each row has all its cells, and something in one of them.
bool Grid::rowsAreWhole() const {
  for (size_t first = 0; first < rowCount_ * width_; first += width_) {
    if (start_[starts_[first + width_] - 1] != '\n')
      return false;
    const char opening = start_[starts_[first]];
    if (opening > '"' && opening != separator_) [[likely]]
      continue;
    for (size_t column = 0; isBlankCell(regularCell(first + column));) {
      if (++column == width_)
        return false;
    }
  }
  return true;
}

void Grid::splitInGeneral(std::string_view text, const TableLayout &layout, size_t begin,
                          size_t limit) {
  isRegular_ = false;
  longRow_ = nullptr;
  cells_.clear();
  rowStarts_.assign(1, 0);
  Splitter splitter(text, layout.format, begin);
  reached_ = begin;
  for (Item cell; longRow_ == nullptr && reached_ < limit && splitter.next(cell);
       reached_ = splitter.position()) {
    const size_t rowStart = cells_.size();
    bool fits = layout.addCell(cells_, rowStart, cell);
    while (fits && !cell.endsLine && splitter.next(cell))
      fits = layout.addCell(cells_, rowStart, cell);

    const std::span<const Item> row = std::span(cells_).subspan(rowStart);
    if (!fits)
      longRow_ = row[0].text.data();
    else if (std::ranges::all_of(row, isBlankCell))
      cells_.resize(rowStart);
    else
      rowStarts_.push_back(cells_.size());
  }
  reached_ = reached_ < limit ? text.size() : reached_;
  rowCount_ = std::ssize(rowStarts_) - 1;
}

std::span<const std::string_view> Grid::column(size_t column) {
  const auto rows = static_cast<size_t>(rowCount_);
  column_.resize(std::max(column_.size(), rows));
  const std::span<std::string_view> cells(column_.data(), rows);
  if (!isRegular_) {
    for (size_t row = 0; row < rows; ++row)
      cells[row] = at(static_cast<int64_t>(row), column).text;
    return cells;
  }
  // As `regularCell`, but with the tests that are the same for all cells taken out of the loop.
  const char *const text = start_;
  const size_t width = width_;
  const auto gather = [&](bool mayEndInReturn, bool mayBeQuoted) __attribute__((always_inline)) {
    for (const uint32_t *starts = &starts_[column]; std::string_view & cell : cells) {
      const char *first = text + starts[0];
      size_t size = starts[1] - starts[0] - 1;
      size -= size_t{mayEndInReturn && size > 0 && first[size - 1] == '\r'};
      if (mayBeQuoted && *first == '"' && size >= 2)
        cell = {first + 1, size - 2};
      else
        cell = {first, size};
      starts += width;
    }
  };
  if (hasReturns_ && column + 1 == width)
    gather(true, true);
  else if (hasQuotes_)
    gather(false, true);
  else
    gather(false, false);
  return cells;
}

void Grid::forEachCellWithBreak(const std::function<void(const Item &)> &visit) const {
  if (!isRegular_) {
    for (const Item &cell : cells_) {
      if (cell.isQuoted)
        visit(cell);
    }
    return;
  }
  const std::span<const uint32_t> starts = std::span(starts_).first((rowCount_ * width_) + 1);
  auto next = starts.begin();
  for (const uint32_t offset : quotedBreaks_) {
    // One cell may have many, and the last may lie past the chunk.
    if (offset < *next || offset >= starts.back())
      continue;
    next = std::upper_bound(next, starts.end(), offset);
    visit(regularCell(next - starts.begin() - 1));
  }
}

size_t guessRowStart(std::string_view text, size_t from, const TableLayout &layout) {
  // The later lines of a cell in quotes seldom look like a whole row.
  constexpr int mostTries = 8;
  constexpr size_t longestLine = 4096;
  const size_t first = guessLineStart(text, from);
  std::string_view rest = text.substr(first);
  for (int tried = 0; tried < mostTries && layout.separatorByte() != 0; ++tried) {
    const std::string_view line =
        rest.substr(0, std::min(rest.substr(0, longestLine).find('\n'), longestLine));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (line.size() == longestLine)
      break;
    if (std::ranges::count(line, '"') % 2 == 0 &&
        std::ranges::count(line, layout.separatorByte()) + 1 >= layout.names->list().length)
      return line.data() - text.data();
  }
  return first;
}

} // namespace ltn::rt
