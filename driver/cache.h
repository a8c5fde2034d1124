// `ltn run` keeps its executables, so that a second run of a program need not compile it.
#pragma once

#include "runtime/platform/file.h"

#include <initializer_list>

namespace ltn::driver {

/// One executable in the cache of `ltn run`. The cache is only ever a saving: if it is missing,
/// unwritable, damaged or someone else's, there is just no entry.
class CacheEntry {
public:
  /// `ingredients` are all that shapes the executable, besides the compiler itself.
  explicit CacheEntry(std::initializer_list<std::string_view> ingredients);

  /// Not open if there is no such entry. An open one stays whole even if it is then evicted.
  rt::File open() const;

  /// Also evicts the entries used longest ago, once there are too many.
  void store(std::string executable) const;

private:
  bool isFolderPrivate() const;
  void evict() const;

  std::string folder_;
  std::string key_;
};

} // namespace ltn::driver
