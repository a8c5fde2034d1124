// The state of a running Stax program: its two stacks, its registers, its input and its output. The
// evaluator keeps everything here. Compiled code keeps what it can in the processor's registers.
#pragma once

#include "runtime/output/plain_main.h"
#include "runtime/stax/input_text.h"
#include "runtime/stax/values.h"

#include <functional>
#include <memory>

namespace ltn::rt::stax {

inline constexpr ArgumentRules argumentRules{
    .language = "Stax",
    .example = "echo 7 | ltn --language stax -c 'R|+' --threads 1",
    .takesFileAndWords = true,
    .takesThreads = true};

/// Whether the source asks for its input as lines, and not as data.
bool startsWithRawDirective(std::string_view source);
/// Whether it starts with a loop, which then goes over the lines.
inline bool startsWithLoopDirective(std::string_view source) {
  return source.find_first_of("mfF") == 0;
}

/// Whether it starts with a loop or with `L`. Nothing else then sees the lines on a stack, and so
/// they are not made until they are needed.
inline bool startsByTakingLines(std::string_view source) {
  return startsWithLoopDirective(source) || source.starts_with('L');
}

class Machine {
public:
  /// Runs `program` on a new machine, and then prints what is due at the end. Its
  /// `source` has the directives, and seeds the random numbers.
  static void run(const PlainArguments &arguments, std::string_view source,
                  const std::function<void()> &program);
  /// Runs `program` on that input, and gives what it printed. Nothing is due at the end.
  static std::string rehearse(std::string_view input, std::string_view source,
                              const std::function<void()> &program);

  /// One that lasts from program to program. Its only input is a file that is named.
  static std::unique_ptr<Machine> open(const PlainArguments &arguments);

  /// Of both stacks together. Main lies on input.
  int64_t depth() const { return main.size() + input.size(); }
  /// None if there are not so many.
  Value at(int64_t depth) const;
  // These two halt if both stacks are empty.
  Value peek() const;
  Owned pop();
  void push(Owned value) { main.add(std::move(value)); }

  void print(Value value, bool endsLine);
  /// For bytes that are padded like a Text's.
  void printBytes(std::string_view bytes, bool endsLine);

  /// Ends the line, if something has been printed on it.
  void finishLine();
  uint64_t drawRandom();

  ListBuilder main;
  ListBuilder input;
  Owned x = integer(0);
  Owned y;
  InputText text;
  const PlainArguments &arguments;

private:
  Machine(const PlainArguments &given, Document document, std::string_view source);

  bool evaluateInput();

  /// Where output goes during a rehearsal.
  std::optional<std::string> kept_;

  TextBuilder printed_;
  bool hasPrinted_ = false;
  bool hasEndedLine_ = false;
  uint64_t randomState_ = 0;
};

/// The one that is running.
Machine &machine();

} // namespace ltn::rt::stax
