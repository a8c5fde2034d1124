#include "runtime/regex/pattern.h"

#include "runtime/platform/error.h"
#include "runtime/value/compare.h"
#include "runtime/value/show.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#define PCRE2_STATIC
#include <pcre2.h>

namespace ltn::rt {
namespace {

/// What a match may take for backtracking. Only what it touches costs memory.
constexpr size_t largestMatchStack = size_t{64} << 20;
/// The library's default is too low for one pass of a repeated group over a long Text.
constexpr uint32_t mostMatchSteps = 100'000'000;

template <auto Free> struct Freeing {
  void operator()(auto *object) const { Free(object); }
};

template <typename T> T *allocated(T *object) {
  if (object == nullptr)
    fail("out of memory");
  return object;
}

std::string describeCode(int code) {
  std::array<PCRE2_UCHAR, 256> message{};
  pcre2_get_error_message(code, message.data(), message.size());
  return reinterpret_cast<const char *>(message.data());
}

PCRE2_SPTR unitsOf(std::string_view text) { return reinterpret_cast<PCRE2_SPTR>(text.data()); }

pcre2_match_context *contextOfThisThread() {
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

} // namespace

struct Pattern::Compiled {
  std::unique_ptr<pcre2_code, Freeing<pcre2_code_free>> code;
  std::unique_ptr<pcre2_match_data, Freeing<pcre2_match_data_free>> match;
  pcre2_match_context *context = contextOfThisThread();
  /// False where the system forbids making code, or the pattern asks for that.
  bool isNative = false;

  const PCRE2_SIZE *offsets() const { return pcre2_get_ovector_pointer(match.get()); }
};

Pattern::Pattern(const Text &source)
    : source_(makeText(source.view())), compiled_(std::make_unique<Compiled>()),
      constant_((std::atomic_ref(source.references).load(std::memory_order_relaxed) &
                 Object::immortal) != 0
                    ? &source
                    : nullptr) {
  int problem = 0;
  PCRE2_SIZE offset = 0;
  // \C matches a single byte, and so could cut a character in two.
  compiled_->code.reset(pcre2_compile(unitsOf(source.view()), source.length,
                                      PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C, &problem,
                                      &offset, nullptr));
  pcre2_code *code = compiled_->code.get();
  if (code == nullptr)
    fail("the pattern ", quoted(source.view()), " is malformed after ",
         counted(utf8::countCharacters(source.view().substr(0, offset)), "character"), ": ",
         describeCode(problem));

  compiled_->match.reset(allocated(pcre2_match_data_create_from_pattern(code, nullptr)));
  size_t nativeBytes = 0;
  pcre2_jit_compile(code, PCRE2_JIT_COMPLETE);
  pcre2_pattern_info(code, PCRE2_INFO_JITSIZE, &nativeBytes);
  compiled_->isNative = nativeBytes > 0;
}

Pattern::~Pattern() = default;

Pattern &Pattern::of(const Text &source) {
  thread_local std::array<std::unique_ptr<Pattern>, 64> recent; // The latest first.
  // A constant never changes or moves, so its address is enough to know it by.
  if (recent[0] != nullptr && recent[0]->constant_ == &source)
    return *recent[0];
  auto *found = std::find_if(recent.begin(), recent.end() - 1, [&](const auto &pattern) {
    return pattern == nullptr || areEqual(pattern->source_, source);
  });
  if (*found == nullptr || !areEqual((*found)->source_, source))
    *found = std::make_unique<Pattern>(source);
  // The first few stay where they are, so that a body with several patterns moves none.
  if (found - recent.begin() < 8)
    return **found;
  std::rotate(recent.begin(), found, found + 1);
  return *recent.front();
}

bool Pattern::find(size_t from, bool mayBeEmptyThere) {
  const int result = (compiled_->isNative ? pcre2_jit_match : pcre2_match)(
      compiled_->code.get(), unitsOf(subject_), subject_.size(), from,
      PCRE2_NO_UTF_CHECK | (mayBeEmptyThere ? 0 : PCRE2_NOTEMPTY_ATSTART), compiled_->match.get(),
      compiled_->context);
  if (result < 0 && result != PCRE2_ERROR_NOMATCH)
    fail("cannot match the pattern ", quoted(source_->text().view()), " against ", quoted(subject_),
         ": ", describeCode(result));
  return result >= 0;
}

bool Pattern::findIn(std::string_view subject) {
  subject_ = subject;
  return find(0, /*mayBeEmptyThere=*/true);
}

bool Pattern::findNext() { return find(compiled_->offsets()[1], !group(0).empty()); }

int Pattern::groupCount() const {
  return static_cast<int>(pcre2_get_ovector_count(compiled_->match.get())) - 1;
}

std::string_view Pattern::group(int number) const {
  const PCRE2_SIZE *ends = compiled_->offsets() + (2 * static_cast<size_t>(number));
  if (number > groupCount() || ends[0] == PCRE2_UNSET)
    return subject_.substr(0, 0);
  return subject_.substr(ends[0], ends[1] - ends[0]);
}

} // namespace ltn::rt
