#pragma once

#include "runtime/value/text.h"

#include <string>

namespace ltn::rt {

/// The contents of a file or an argument, with zeros on both sides for vector loads to run into.
class Bytes {
public:
  static constexpr size_t padding = 128;

  Bytes() : Bytes(std::string_view()) {}
  explicit Bytes(std::string_view contents);

  /// Maps the file if it can. A long pipe is copied to a scratch file and mapped from there, so
  /// that its contents need not fit in memory. `name` is for messages.
  static Bytes read(int descriptor, std::string_view name);
  static Bytes readFile(const std::string &path);

  std::string_view view() const { return view_; }

private:
  class Mapping {
  public:
    Mapping() = default;
    Mapping(void *start, size_t size) : start_(start), size_(size) {}
    Mapping(Mapping &&other) noexcept { *this = std::move(other); }
    Mapping &operator=(Mapping &&other) noexcept;
    ~Mapping();

  private:
    void *start_ = nullptr;
    size_t size_ = 0;
  };

  bool tryToMap(int descriptor, size_t size);

  TextBuilder copy_;
  Mapping mapping_;
  std::string_view view_;
};

} // namespace ltn::rt
