// What every twin needs: a mapped file, `from_chars`, and buffered `to_chars`.
#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <string>
#include <string_view>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace twins {

/// Maps the file; `-` is standard input, which is read whole.
inline std::string_view load(const char *path) {
  if (std::string_view(path) == "-") {
    static std::string piped;
    std::array<char, 65536> piece{};
    for (ssize_t size = 0; (size = read(STDIN_FILENO, piece.data(), piece.size())) > 0;)
      piped.append(piece.data(), size);
    return piped;
  }
  const int file = open(path, O_RDONLY);
  struct stat status = {};
  if (file < 0 || fstat(file, &status) != 0) {
    std::perror(path);
    std::exit(2);
  }
  const void *bytes = mmap(nullptr, status.st_size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, file, 0);
  return {static_cast<const char *>(bytes), static_cast<size_t>(status.st_size)};
}

/// Numbers end in one separator or line break, or in CRLF.
template <typename Number = int64_t, typename Visit>
void forEachNumber(std::string_view text, Visit visit) {
  const char *end = text.data() + text.size();
  for (const char *next = text.data(); next < end;) {
    Number number{};
    next = std::from_chars(next, end, number).ptr;
    next += *next == '\r' ? 2 : 1;
    visit(number);
  }
}

template <typename Visit> void forEachLine(std::string_view text, Visit visit) {
  for (size_t end = 0; (end = text.find('\n')) != std::string_view::npos;
       text.remove_prefix(end + 1))
    visit(text.substr(0, end));
}

class Output {
public:
  ~Output() { flush(); }

  /// Room for at least `size` bytes, which must be few; `advance` then takes them.
  char *room(size_t size) {
    if (used_ + size > buffer_.size())
      flush();
    return buffer_.data() + used_;
  }
  void advance(const char *end) { used_ = end - buffer_.data(); }

  void text(std::string_view text) {
    std::memcpy(room(text.size()), text.data(), text.size());
    used_ += text.size();
  }

  void line(std::string_view words) {
    text(words);
    text("\n");
  }

  void line(int64_t number) {
    constexpr size_t longest = 24;
    char *start = room(longest);
    char *end = std::to_chars(start, start + longest, number).ptr;
    *end = '\n';
    advance(end + 1);
  }

private:
  void flush() {
    if (write(STDOUT_FILENO, buffer_.data(), used_) != static_cast<ssize_t>(used_))
      std::_Exit(1);
    used_ = 0;
  }

  std::array<char, 65536> buffer_{};
  size_t used_ = 0;
};

// These say whether there is one of that name.
bool runStaxTwin(std::string_view name, std::string_view input, Output &output);
bool runWideTwin(std::string_view name, std::string_view input, Output &output);
bool runWidestTwin(std::string_view name, std::string_view input, Output &output);
bool runAssortedTwin(std::string_view name, std::string_view input, Output &output);
bool runEverydayTwin(std::string_view name, std::string_view input, Output &output);
bool runStatefulTwin(std::string_view name, std::string_view input, Output &output);
bool runSmallLanguageTwin(std::string_view name, std::string_view input, Output &output);

} // namespace twins
