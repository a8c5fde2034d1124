#include "runtime/stax/machine.h"

#include "runtime/input/unpack.h"
#include "runtime/output/flowing_output.h"
#include "runtime/platform/error.h"
#include "runtime/platform/site.h"
#include "runtime/stax/data.h"
#include "runtime/stax/number_forms.h"
#include "runtime/stax/ranges.h"
#include "runtime/stax/strings.h"
#include "runtime/value/number_text.h"

#include <unistd.h>

namespace ltn::rt::stax {
namespace {

Machine *runningMachine = nullptr;

Document readInput(const std::optional<std::string> &path) {
  if (path && *path != "-")
    return {unpack(Bytes::readFile(*path), *path), *path};
  const std::string name = "standard input";
  // At a terminal, most programs would seem to hang: they need no input.
  if (!path && isatty(STDIN_FILENO) != 0)
    return {Bytes(), name};
  return {unpack(Bytes::read(STDIN_FILENO, name), name), name};
}

} // namespace

bool startsWithRawDirective(std::string_view source) {
  while (source.starts_with(' ') ||
         (source.starts_with('\t') && source.find('\n') != std::string_view::npos))
    source.remove_prefix(source[0] == ' ' ? 1 : source.find('\n') + 1);
  return source.starts_with('i');
}

Machine &machine() { return *runningMachine; }

std::string Machine::rehearse(std::string_view input, std::string_view source,
                              const std::function<void()> &program) {
  const PlainArguments none;
  Machine running(none, {Bytes(input), "the input"}, source);
  running.kept_.emplace();
  try {
    program();
  } catch (const Halt &) { // NOLINT(bugprone-empty-catch): a halt is a normal end.
  }
  return *running.kept_;
}

void Machine::run(const PlainArguments &arguments, std::string_view source,
                  const std::function<void()> &program) {
  Machine running(arguments, readInput(arguments.inputPath), source);
  bool hasHalted = false;
  try {
    MappedFile::blamingChanges(program);
  } catch (const Halt &) {
    hasHalted = true;
  }
  whereabouts = {};
  try {
    if (!running.hasPrinted_ && running.depth() > 0)
      running.print(running.pop(), /*endsLine=*/true);
  } catch (const Error &error) {
    fail("cannot print the value that the program left: ", error.what());
  }
  if (!running.hasEndedLine_)
    running.print(emptyList(), /*endsLine=*/true);
  if (hasHalted)
    throw Halt();
}

std::unique_ptr<Machine> Machine::open(const PlainArguments &arguments) {
  return std::unique_ptr<Machine>(new Machine(
      arguments,
      arguments.inputPath ? readInput(arguments.inputPath) : Document(Bytes(), "the input"), " "));
}

void Machine::finishLine() {
  if (hasPrinted_ && !hasEndedLine_)
    print(emptyList(), /*endsLine=*/true);
}

Machine::Machine(const PlainArguments &given, Document document, std::string_view source)
    : text(std::move(document)), arguments(given) {
  runningMachine = this;
  for (std::string_view rest = source; !rest.empty();)
    randomState_ = (37 * randomState_) + utf8::takeFirst(rest);
  y = text.firstLine();

  const bool isRaw = startsWithRawDirective(source);
  if (text.lineCount() == 0 || (!isRaw && text.lineCount() == 1 && evaluateInput()))
    return;
  const bool loopsOverLines = startsWithLoopDirective(source);
  if (const std::optional<Owned> quoted = isRaw ? std::nullopt : text.betweenTripleQuotes()) {
    loopsOverLines ? main.add(makeList({*quoted})) : input.add(*quoted);
  } else if (startsByTakingLines(source)) {
    main.add(makeLazyLines(text.lineCount()));
  } else {
    while (input.size() < text.lineCount())
      input.add(text.takeLine());
    std::reverse(input.begin(), input.end());
  }
}

bool Machine::evaluateInput() {
  const std::optional<Owned> values = parseData(unitsOf(y->list()));
  if (!values || !(*values)->isTrue())
    return false;
  input.addAll((*values)->list().items());
  x = input.items().front();
  return true;
}

Value Machine::at(int64_t depth) const {
  if (depth < main.size())
    return main.end()[-1 - depth];
  return depth < this->depth() ? input.end()[main.size() - 1 - depth] : Value();
}

Value Machine::peek() const {
  if (depth() == 0)
    throw Halt();
  return at(0);
}

Owned Machine::pop() {
  if (depth() == 0)
    throw Halt();
  return (main.empty() ? input : main).takeLast();
}

void Machine::print(Value value, bool endsLine) {
  printed_.clear();
  printed_.reserve(1); // So that even no bytes lie somewhere.
  if (value.isSmall()) {
    char *start = printed_.reserve(numberTextRoom);
    printed_.commit(writeInteger(start, value.small()) - start);
  } else if (value.isNumber()) {
    printed_.add(shortForm(value));
  } else if (isBlock(value)) {
    printed_.add(concat("Block: ", sourceOfBlock(value)));
  } else {
    addUtf8(printed_, built(value)->list());
  }
  printBytes(printed_.view(), endsLine);
}

void Machine::printBytes(std::string_view bytes, bool endsLine) {
  if (kept_)
    kept_->append(bytes).append(endsLine ? "\n" : "");
  else
    writeFlowing(bytes, endsLine);
  hasPrinted_ = true;
  hasEndedLine_ = endsLine;
}

uint64_t Machine::drawRandom() {
  randomState_ ^= randomState_ << 13;
  randomState_ ^= randomState_ >> 7;
  return randomState_ ^= randomState_ << 17;
}

} // namespace ltn::rt::stax
