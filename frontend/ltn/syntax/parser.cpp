#include "frontend/ltn/syntax/parser.h"

#include "frontend/ltn/diagnostics.h"

namespace ltn::listen::syntax {
namespace {

Term unwrittenTop(uint32_t offset) {
  return {.span = {offset, offset}, .function = findByName("top"), .isUnwritten = true};
}

std::optional<ir::TableUse> tableUseOf(std::span<const Token> tokens, bool wantsTable) {
  ir::TableUse use;
  for (const Token &token : tokens) {
    wantsTable = wantsTable || (token.function != nullptr && token.function->needsTable());
    for (const rt::Value name : token.names->isList() ? token.names->list().items() : rt::Values())
      (token.function->is(Special::Field) ? use.fields : use.assigns).emplace(name.text().view());
  }
  return wantsTable ? std::optional(use) : std::nullopt;
}

class Parser {
public:
  Parser(std::span<const Token> tokens, Diagnostics &diagnostics, bool isTable)
      : diagnostics_(diagnostics), isTable_(isTable) {
    for (const Token &token : tokens) {
      if (token.kind != TokenKind::Comment)
        tokens_.push_back(&token);
    }
    findClosedGroups();
  }

  Program parseProgram() {
    Program program;
    bool hasSemicolon = false;
    for (bool isFirst = true; isFirst || next() != nullptr; isFirst = false) {
      if (Stage stage = parseStage(isFirst); !stage.head.empty())
        program.stages.push_back(std::move(stage));
      if (isNext(TokenKind::Close))
        stop({.kind = diagnostic::UnmatchedClose, .span = next()->span});
      if (isNext(TokenKind::Semicolon)) {
        take();
        hasSemicolon = true;
      }
    }
    program.isExpression = !hasSemicolon && program.stages.front().contexts.empty();
    return program;
  }

private:
  /// Marks each `(` whose `)` comes before the next `;`.
  void findClosedGroups() {
    isClosed_.resize(tokens_.size());
    std::vector<size_t> open;
    for (size_t index = 0; index < tokens_.size(); ++index) {
      const TokenKind kind = tokens_[index]->kind;
      if (kind == TokenKind::Open) {
        open.push_back(index);
      } else if (kind == TokenKind::Semicolon) {
        open.clear();
      } else if (kind == TokenKind::Close && !open.empty()) {
        isClosed_[open.back()] = true;
        open.pop_back();
      }
    }
  }

  const Token *next() const { return position_ < tokens_.size() ? tokens_[position_] : nullptr; }
  bool isNext(TokenKind kind) const { return next() != nullptr && next()->kind == kind; }
  bool isContextNext() const {
    return isNext(TokenKind::Function) && next()->function->isContext();
  }

  const Token &take() {
    end_ = next()->span.end;
    return *tokens_[position_++];
  }

  void stop(Diagnostic error) {
    diagnostics_.report(std::move(error));
    position_ = tokens_.size();
  }

  Stage parseStage(bool isFirst) {
    const uint32_t begin = next() != nullptr ? next()->span.begin : 0;
    Stage stage{.span = {begin, begin}};
    if (isFirst)
      stage.head.push_back(unwrittenTop(begin));
    parseRun(stage.head);
    isClosingAllGroups_ = false;
    if (isContextNext())
      parseContext(stage);
    isClosingAllGroups_ = false;
    stage.span.end = std::max(begin, end_);
    return stage;
  }

  Term parseGroup() {
    const bool isClosed = isClosed_[position_];
    auto group = std::make_unique<Stage>(Stage{.span = take().span});
    if (++depth_ > deepestGroup) {
      stop({.kind = diagnostic::TooDeep,
            .span = group->span,
            .message = messageOf(diagnostic::TooDeep, {std::to_string(deepestGroup)})});
    }
    parseRun(group->head);
    while (isContextNext() && !isClosingAllGroups_) {
      if (group->contexts.empty() || isClosed)
        parseContext(*group);
      else
        isClosingAllGroups_ = true;
    }
    if (isNext(TokenKind::Close))
      take();
    --depth_;
    group->span.end = end_;
    return {.span = group->span, .group = std::move(group)};
  }

  void parseContext(Stage &stage) {
    const Token &token = take();
    if (stage.head.empty())
      stage.head.push_back(unwrittenTop(token.span.begin));
    Context context{.function = token.function, .span = token.span, .extent = token.span};
    parseRun(context.body);
    context.extent.end = end_;
    stage.contexts.push_back(std::move(context));
  }

  void parseRun(Run &run) {
    while (next() != nullptr && !isContextNext() && !isNext(TokenKind::Close) &&
           !isNext(TokenKind::Semicolon)) {
      if (isNext(TokenKind::Open)) {
        run.push_back(parseGroup());
      } else {
        const Token &token = take();
        const Function *function =
            isTable_ && token.function != nullptr ? &inTableMode(*token.function) : token.function;
        run.push_back({.span = token.span,
                       .literal = token.literal,
                       .function = function,
                       .names = token.names});
      }
    }
  }

  Diagnostics &diagnostics_;
  bool isTable_;
  std::vector<const Token *> tokens_;
  std::vector<bool> isClosed_;
  size_t position_ = 0;
  /// Where the last token taken ends.
  uint32_t end_ = 0;
  int depth_ = 0;
  /// Set when a context function belongs to the stage, or starts the next one.
  bool isClosingAllGroups_ = false;
};

} // namespace

Program parse(std::span<const Token> tokens, Diagnostics &diagnostics, bool wantsTable) {
  std::optional<ir::TableUse> table = tableUseOf(tokens, wantsTable);
  Program program = Parser(tokens, diagnostics, table.has_value()).parseProgram();
  program.table = std::move(table);
  return program;
}

} // namespace ltn::listen::syntax
