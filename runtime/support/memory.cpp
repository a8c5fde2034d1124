#include "runtime/support/memory.h"

#include "runtime/support/error.h"
#include "runtime/support/machine.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdlib>
#include <cstring>
#include <sys/mman.h>

namespace ltn::rt {
namespace {

// Sanitizers only see blocks that come straight from malloc.
constexpr bool sanitized = __has_feature(address_sanitizer) || __has_feature(thread_sanitizer);

constexpr size_t granule = 16;
constexpr size_t largestPooled = 256;
constexpr size_t slabBytes = size_t{16} << 10;
constexpr size_t smallestMapped = size_t{2} << 20;

/// Finding the default limit takes system calls, which programs that stay below this are spared.
constexpr int64_t surelyAvailable = int64_t{16} << 20;

struct FreeBlock {
  FreeBlock *next;
};

constinit thread_local std::array<FreeBlock *, (largestPooled / granule) + 1> freeLists{};
std::atomic<int64_t> bytesInUse = 0;
std::atomic<int64_t> chosenLimit = 0;

bool isPooled(size_t bytes) { return !sanitized && bytes <= largestPooled; }
bool isMapped(size_t bytes) { return !sanitized && bytes >= smallestMapped; }
size_t sizeClass(size_t bytes) { return (std::max<size_t>(bytes, 1) + granule - 1) / granule; }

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

[[gnu::noinline]] void *allocateUnpooled(size_t bytes) {
  charge(bytes);
  if (!isMapped(bytes))
    return granted(std::malloc(bytes), bytes);
  void *block = granted(
      mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), bytes);
  madvise(block, bytes, MADV_HUGEPAGE);
  return block;
}

[[gnu::noinline]] FreeBlock *carveSlab(size_t blockBytes) {
  auto *slab = static_cast<std::byte *>(allocateUnpooled(slabBytes));
  FreeBlock *first = nullptr;
  for (size_t index = slabBytes / blockBytes; index-- > 0;)
    first = new (slab + (index * blockBytes)) FreeBlock{first};
  return first;
}

} // namespace

void *allocate(size_t bytes) {
  if (!isPooled(bytes))
    return allocateUnpooled(bytes);
  FreeBlock *&head = freeLists[sizeClass(bytes)];
  FreeBlock *block = head != nullptr ? head : carveSlab(sizeClass(bytes) * granule);
  head = block->next;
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
    void *moved = granted(mremap(block, oldBytes, newBytes, MREMAP_MAYMOVE), growth);
    refund(oldBytes + growth - newBytes);
    return moved;
  }
  void *moved = std::memcpy(allocate(newBytes), block, std::min(oldBytes, newBytes));
  deallocate(block, oldBytes);
  return moved;
}

void deallocate(void *block, size_t bytes) noexcept {
  if (isPooled(bytes)) {
    FreeBlock *&head = freeLists[sizeClass(bytes)];
    head = new (block) FreeBlock{head};
    return;
  }
  refund(bytes);
  if (isMapped(bytes))
    munmap(block, bytes);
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
