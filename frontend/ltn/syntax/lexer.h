// Source text to tokens: `\map *2` gives map, mul and 2.
#pragma once

#include "frontend/ltn/function_table.h"
#include "frontend/source/diagnostics.h"

namespace ltn::listen::syntax {

enum class TokenKind : uint8_t { Number, Text, Function, Open, Close, Semicolon, Comment };

struct Token {
  TokenKind kind;
  Span span;
  /// For a Number or a Text.
  rt::Owned literal = {};
  const Function *function = nullptr;
  /// For a field or an assign: a List of its name, or of those of a path.
  rt::Owned names = {};
};

std::vector<Token> lex(const SourceFile &source, Dialect dialect, Diagnostics &diagnostics,
                       rt::NumberModel numbers = rt::NumberModel::Doubles);

/// Whether a field of that name can be written without quotes.
bool isPlainName(std::string_view name);
bool continuesName(char32_t code);

/// `U+0301`, after the character itself if that is safe to print.
std::string describeCharacter(char32_t code);

} // namespace ltn::listen::syntax
