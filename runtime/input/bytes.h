// Getting the bytes of an input into memory, whether it is a file, a pipe or an argument.
#pragma once

#include "runtime/input/mapped_file.h"
#include "runtime/platform/limits.h"
#include "runtime/platform/progress.h"
#include "runtime/value/text.h"

#include <string>

namespace ltn::rt {

/// The contents of a file or an argument, with zeros on both sides for vector loads to run into.
class Bytes {
public:
  static constexpr size_t padding = 128;

  Bytes() : Bytes(std::string_view()) {}
  explicit Bytes(std::string_view contents);

  /// Takes all that is left to read, by mapping it if that is possible. `name` is for messages.
  static Bytes read(int descriptor, std::string_view name);
  static Bytes readFile(const std::string &path);

  std::string_view view() const { return view_; }

  /// Notes what `part` holds now, in case the file changes; see `MappedFile`.
  void remember(std::string_view part) const {
    if (file_ != nullptr)
      file_->remember(part);
  }

private:
  explicit Bytes(std::unique_ptr<MappedFile> file) : file_(std::move(file)), view_(file_->view()) {}

  friend class Spool;

  TextBuilder copy_;
  std::unique_ptr<MappedFile> file_;
  std::string_view view_;
};

/// Collects bytes whose number is not known beforehand. Once they are many they go to a scratch
/// file, which is mapped in the end, so that they need not fit in memory.
class Spool {
public:
  /// Unless it `mayUseDisk`, the bytes stay in memory, and count toward its limit.
  explicit Spool(std::string_view name, bool mayUseDisk = true)
      : name_(name), mayUseDisk_(mayUseDisk) {}

  /// Room for some more bytes, which `commit` then adds.
  std::span<char> reserve();
  void commit(size_t count);
  Bytes finish();

private:
  void openScratch();
  void flush();

  std::string_view name_;
  bool mayUseDisk_;
  TextBuilder buffer_;
  File scratch_;
  int64_t flushed_ = 0;
  int64_t mostFlushed_ = maxLength;
  Task task_{"reading"};
};

} // namespace ltn::rt
