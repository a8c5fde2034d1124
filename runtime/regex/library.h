// PCRE2, for code units of the width that `PCRE2_CODE_UNIT_WIDTH` gives where this is included.
// That width ends the name of the class.
#include "runtime/platform/error.h"

#include <array>
#include <memory>
#include <optional>

#define PCRE2_STATIC
#include <pcre2.h>

namespace ltn::rt {

/// A compiled pattern, and the offsets of its last match. It must stay with one thread.
class PCRE2_SUFFIX(Matcher) {
public:
  struct Problem {
    std::string message;
    size_t offset;
  };

  std::optional<Problem> compile(PCRE2_SPTR pattern, size_t length, uint32_t options) {
    int problem = 0;
    PCRE2_SIZE offset = 0;
    code_.reset(pcre2_compile(pattern, length, options, &problem, &offset, nullptr));
    if (code_ == nullptr)
      return Problem{describe(problem), offset};
    match_.reset(allocated(pcre2_match_data_create_from_pattern(code_.get(), nullptr)));
    offsets_ = pcre2_get_ovector_pointer(match_.get());
    groupCount_ = static_cast<int>(pcre2_get_ovector_count(match_.get())) - 1;
    size_t nativeBytes = 0;
    pcre2_jit_compile(code_.get(), PCRE2_JIT_COMPLETE);
    pcre2_pattern_info(code_.get(), PCRE2_INFO_JITSIZE, &nativeBytes);
    isNative_ = nativeBytes > 0;
    return std::nullopt;
  }

  /// Gives the library's result, which is negative for no match or an error.
  int match(PCRE2_SPTR subject, size_t length, size_t from, uint32_t options) {
    return (isNative_ ? pcre2_jit_match : pcre2_match)(code_.get(), subject, length, from, options,
                                                       match_.get(), context_);
  }

  /// A code unit that every match needs, in this case or the other.
  std::optional<uint32_t> requiredUnit() const {
    const auto info = [&](uint32_t what) {
      uint32_t answer = 0;
      pcre2_pattern_info(code_.get(), what, &answer);
      return answer;
    };
    if (info(PCRE2_INFO_LASTCODETYPE) == 1)
      return info(PCRE2_INFO_LASTCODEUNIT);
    return info(PCRE2_INFO_FIRSTCODETYPE) == 1 ? std::optional(info(PCRE2_INFO_FIRSTCODEUNIT))
                                               : std::nullopt;
  }

  /// For a pattern that can match only at the very start, if the library knows: a bit for each of
  /// the first 256 code units, which is set if a match may start with it. Otherwise null.
  const uint8_t *leadingUnits() const {
    uint32_t options = 0;
    const uint8_t *bitmap = nullptr;
    pcre2_pattern_info(code_.get(), PCRE2_INFO_ALLOPTIONS, &options);
    pcre2_pattern_info(code_.get(), PCRE2_INFO_FIRSTBITMAP, static_cast<void *>(&bitmap));
    return (options & PCRE2_ANCHORED) != 0 ? bitmap : nullptr;
  }

  const PCRE2_SIZE *offsets() const { return offsets_; }
  int groupCount() const { return groupCount_; }

  static std::string describe(int code) {
    std::array<PCRE2_UCHAR, 256> message{};
    const int length = pcre2_get_error_message(code, message.data(), message.size());
    return {message.begin(), message.begin() + std::max(length, 0)};
  }

private:
  /// What a match may take for backtracking. Only what it touches costs memory.
  static constexpr size_t largestMatchStack = size_t{64} << 20;
  /// The library's default is too low for one pass of a repeated group over a long Text.
  static constexpr uint32_t mostMatchSteps = 100'000'000;

  template <auto Free> struct Freeing {
    void operator()(auto *object) const { Free(object); }
  };

  template <typename T> static T *allocated(T *object) {
    if (object == nullptr)
      fail("out of memory");
    return object;
  }

  static pcre2_match_context *contextOfThisThread() {
    thread_local struct Context {
      std::unique_ptr<pcre2_jit_stack, Freeing<pcre2_jit_stack_free>> stack{
          pcre2_jit_stack_create(size_t{32} << 10, largestMatchStack, nullptr)};
      std::unique_ptr<pcre2_match_context, Freeing<pcre2_match_context_free>> settings{
          allocated(pcre2_match_context_create(nullptr))};

      Context() {
        pcre2_jit_stack_assign(settings.get(), nullptr, stack.get());
        pcre2_set_heap_limit(settings.get(), largestMatchStack >> 10);
        pcre2_set_match_limit(settings.get(), mostMatchSteps);
      }
    } context;
    return context.settings.get();
  }

  std::unique_ptr<pcre2_code, Freeing<pcre2_code_free>> code_;
  std::unique_ptr<pcre2_match_data, Freeing<pcre2_match_data_free>> match_;
  const PCRE2_SIZE *offsets_ = nullptr;
  int groupCount_ = 0;
  pcre2_match_context *context_ = contextOfThisThread();
  /// False where the system forbids making code, or the pattern asks for that.
  bool isNative_ = false;
};

} // namespace ltn::rt
