#include "runtime/platform/memory.h"

#include "runtime/platform/error.h"
#include "runtime/platform/machine.h"
#include "runtime/platform/threads.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdlib>
#include <cstring>
#include <span>
#include <sys/mman.h>
#include <utility>

namespace ltn::rt {
namespace {

constexpr size_t slabBytes = size_t{16} << 10;
constexpr size_t hugePageBytes = size_t{2} << 20;

/// Finding the default limit takes system calls, which programs that stay below this are spared.
constexpr int64_t surelyAvailable = int64_t{16} << 20;

/// What is left of the memory that this thread carves slabs from.
constinit thread_local std::span<std::byte> arena;

std::atomic<int64_t> bytesInUse = 0;
std::atomic<int64_t> chosenLimit = 0;

bool isMapped(size_t bytes) { return !pool::isOff && bytes + readablePastEnd >= hugePageBytes; }

int64_t limit() {
  if (chosenLimit == 0)
    chosenLimit = usableMemory() / 4 * 3;
  return chosenLimit;
}

std::string showSize(int64_t bytes) {
  constexpr std::array units = {"bytes", "KiB", "MiB", "GiB"};
  size_t unit = 0;
  for (; unit + 1 < units.size() && (bytes >= 10240 || bytes % 1024 == 0); ++unit)
    bytes /= 1024;
  return concat(bytes, ' ', units[unit]);
}

[[noreturn]] void failPastLimit() {
  fail("out of memory: needs more than the limit of ", showSize(limit()), " (--max-memory)");
}

void charge(size_t bytes) {
  requireRoomFor(static_cast<double>(bytes));
  bytesInUse.fetch_add(static_cast<int64_t>(bytes), std::memory_order_relaxed);
}

void refund(size_t bytes) {
  bytesInUse.fetch_sub(static_cast<int64_t>(bytes), std::memory_order_relaxed);
}

void *granted(void *block, size_t chargedBytes) {
  if (block != nullptr && block != MAP_FAILED)
    return block;
  refund(chargedBytes);
  fail("out of memory: the system has no more to give, short of the limit of ", showSize(limit()),
       " (--max-memory)");
}

/// A program with many small objects gets them in huge pages, and so with few page faults.
size_t nextArenaBytes() {
  const int64_t inUse = bytesInUse;
  const auto hasAmpleRoomFor = [](size_t pages) {
    return hasRoomFor(16.0 * static_cast<double>(pages * hugePageBytes));
  };
  if (inUse <= surelyAvailable / 2 || !hasAmpleRoomFor(1))
    return slabBytes;
  const size_t pages = std::clamp<size_t>(inUse / 8 / hugePageBytes, 1, 16);
  const bool clearsAhead = availableThreads() > 1 && hasAmpleRoomFor(pages);
  return ((clearsAhead ? pages : 1) * hugePageBytes) - readablePastEnd;
}

std::span<std::byte> newArena() {
  const size_t bytes = nextArenaBytes();
  const std::span fresh(static_cast<std::byte *>(allocateUnpooled(bytes)), bytes);
  // Clearing new pages can be a fifth of a program's work, and an idle processor can do it ahead.
  if (bytes > hugePageBytes) {
    runIfIdle([later = fresh.subspan(hugePageBytes)] {
      madvise(later.data(), later.size(), MADV_POPULATE_WRITE);
    });
  }
  return fresh;
}

} // namespace

constinit thread_local decltype(pool::freeLists) pool::freeLists{};

pool::FreeBlock *pool::carve(size_t sizeClass) {
  if (arena.size() < slabBytes)
    arena = newArena();
  std::byte *slab = std::exchange(arena, arena.subspan(slabBytes)).data();
  const size_t blockBytes = std::max<size_t>(sizeClass, 1) * granule;
  FreeBlock *first = nullptr;
  for (size_t index = slabBytes / blockBytes; index-- > 0;)
    first = new (slab + (index * blockBytes)) FreeBlock{first};
  return first;
}

void *allocateUnpooled(size_t bytes) {
  charge(bytes);
  const size_t padded = bytes + readablePastEnd;
  if (!isMapped(bytes))
    return granted(std::malloc(padded), bytes);
  void *block = granted(
      mmap(nullptr, padded, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), bytes);
  madvise(block, padded, MADV_HUGEPAGE);
  return block;
}

void *allocateZeroed(size_t bytes) {
  void *block = allocate(bytes);
  return isMapped(bytes) ? block : std::memset(block, 0, bytes);
}

void *reallocate(void *block, size_t oldBytes, size_t newBytes) {
  if (isMapped(oldBytes) && isMapped(newBytes)) {
    const size_t growth = newBytes - std::min(oldBytes, newBytes);
    charge(growth);
    void *moved = granted(
        mremap(block, oldBytes + readablePastEnd, newBytes + readablePastEnd, MREMAP_MAYMOVE),
        growth);
    refund(oldBytes + growth - newBytes);
    return moved;
  }
  void *moved = std::memcpy(allocate(newBytes), block, std::min(oldBytes, newBytes));
  deallocate(block, oldBytes);
  return moved;
}

void deallocateUnpooled(void *block, size_t bytes) noexcept {
  refund(bytes);
  if (isMapped(bytes))
    munmap(block, bytes + readablePastEnd);
  else
    std::free(block);
}

void setMemoryLimit(int64_t bytes) { chosenLimit = bytes; }

bool hasRoomFor(double bytes) {
  const double total = bytes + static_cast<double>(bytesInUse.load(std::memory_order_relaxed));
  return (chosenLimit == 0 && total <= surelyAvailable) || total <= static_cast<double>(limit());
}

void requireRoomFor(double bytes) {
  if (!hasRoomFor(bytes))
    failPastLimit();
}

} // namespace ltn::rt
