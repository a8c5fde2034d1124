#include "frontend/ltn/syntax/print.h"

#include "frontend/source/listing.h"
#include "runtime/platform/concat.h"
#include "runtime/value/show.h"

namespace ltn::listen::syntax {
namespace {

std::string describeLiteral(rt::Value literal) {
  return concat(literal.isNumber() ? "number " : "text ", rt::preview(literal, largestSource));
}

std::string describeCall(const Function &function, rt::Value names) {
  if (!function.hasKey())
    return concat(function.isContext() ? "context " : "function ", function.label);
  return concat(function.name, ' ', joined(names.list(), " ", [](rt::Value name) {
                  return rt::preview(name, largestSource);
                }));
}

std::string describe(const Token &token) {
  switch (token.kind) {
  case TokenKind::Number:
  case TokenKind::Text: return describeLiteral(token.literal);
  case TokenKind::Function: return describeCall(*token.function, token.names);
  case TokenKind::Open: return "open";
  case TokenKind::Close: return "close";
  case TokenKind::Semicolon: return "semicolon";
  case TokenKind::Comment: return "comment";
  }
  __builtin_unreachable();
}

struct TreePrinter {
  const SourceFile &source;
  Listing listing = {};

  void printStage(size_t depth, std::string_view title, const Stage &stage) {
    listing.add(depth, concat(title, " `", source.summary(stage.span), '`'));
    listing.add(depth + 1, "head");
    printRun(depth + 2, stage.head);
    for (const Context &context : stage.contexts) {
      listing.add(depth + 1, concat("context ", context.function->label));
      printRun(depth + 2, context.body);
    }
  }

  void printRun(size_t depth, const Run &run) {
    for (const Term &term : run) {
      if (term.group != nullptr)
        printStage(depth, "group", *term.group);
      else if (term.function != nullptr)
        listing.add(depth, concat(describeCall(*term.function, term.names),
                                  term.isUnwritten ? ", unwritten" : ""));
      else
        listing.add(depth, describeLiteral(term.literal));
    }
  }
};

} // namespace

std::string print(std::span<const Token> tokens, const SourceFile &source) {
  std::string text;
  for (const Token &token : tokens) {
    const auto [line, column] = source.lineAndColumn(token.span.begin);
    text += concat(line, ':', column, ' ', describe(token), '\n');
  }
  return text;
}

std::string print(const Program &program, const SourceFile &source) {
  TreePrinter printer{.source = source};
  for (const Stage &stage : program.stages)
    printer.printStage(0, "stage", stage);
  return printer.listing.text();
}

} // namespace ltn::listen::syntax
