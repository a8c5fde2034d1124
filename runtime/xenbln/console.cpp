// Printing, and reading lines.
#include "runtime/input/raw_text.h"
#include "runtime/output/dialogue.h"
#include "runtime/output/flowing_output.h"
#include "runtime/xenbln/functions.h"
#include "runtime/xenbln/machine.h"

namespace ltn::rt::xenbln {
namespace {

Owned printShown(Value value, bool endsLine) {
  TextBuilder &printed = machine().printed;
  printed.clear();
  printed.reserve(1); // Even no bytes need their padding.
  addShown(printed, value);
  writeFlowing(printed.view(), endsLine);
  return undefined;
}

} // namespace

Owned printLine(Value value) { return printShown(value, /*endsLine=*/true); }
Owned print(Value value) { return printShown(value, /*endsLine=*/false); }
Owned newLine() { return printLine(makeText("")); }
Owned echo(Value value) { return same(value, undefined) ? Owned(undefined) : printLine(value); }

Owned teeLine(Value value) {
  printLine(value);
  return value;
}

Owned tee(Value value) {
  print(value);
  return value;
}

Owned read() {
  TextBuilder bytes;
  readLine(bytes);
  std::string_view rest = withoutFinalBreak(bytes.view());
  TextBuilder line(std::ssize(rest));
  for (size_t fault = 0; (fault = utf8::findInvalid(rest)) != std::string_view::npos;) {
    line.add(rest.substr(0, fault));
    rest.remove_prefix(fault);
    line.addCharacter(takeLeniently(rest));
  }
  line.add(rest);
  return line.finish();
}

Owned readInt() { return asInt(read()); }
Owned readFloat() { return Value(doubleOf(read())); }

Owned ask(Value prompt) {
  print(prompt);
  return read();
}

Owned askInt(Value prompt) { return asInt(ask(prompt)); }
Owned askFloat(Value prompt) { return Value(doubleOf(ask(prompt))); }

Owned readOnce() {
  if (machine().keptLine->isNone())
    machine().keptLine = read();
  return machine().keptLine;
}

Owned forget() {
  machine().keptLine = {};
  return undefined;
}

} // namespace ltn::rt::xenbln
