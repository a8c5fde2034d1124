// Takes the IR's text apart: into lines, whose indentation says what belongs to what, and each line
// into words, numbers, constants and types.
#pragma once

#include "frontend/ir/values.h"
#include "frontend/source/source_file.h"

namespace ltn::ir {

class Scanner {
public:
  explicit Scanner(const SourceFile &source) : source_(source), position_(source.programStart()) {
    findLine();
  }

  /// How many levels the current line is indented by; -1 after the last.
  int depth() const { return depth_; }
  /// The current line, without its indentation.
  Span line() const { return line_; }
  /// Whether only a comment is left of the line.
  bool isAtEnd() const { return rest().empty() || rest().front() == ';'; }
  /// Goes on to the next line that has more than a comment. Nothing may be left of this one.
  void endLine();

  /// Whether those words, or that punctuation, come next.
  bool sees(std::string_view token) const;
  /// The same, and moves past them.
  bool accept(std::string_view token);
  void expect(std::string_view token);

  /// What `Any` and the constants mean.
  NumberModel model() const { return model_; }
  void setModel(NumberModel model) { model_ = model; }

  std::string_view word();
  int64_t integer(int64_t least, int64_t most);
  std::string text();
  bool seesConstant() const;
  rt::Owned constant();
  Kind kind();
  Type type(int level = 0);

  /// Reports an error at the token that comes next, or at the last one, and throws
  /// `ReportedFailure`.
  [[noreturn]] void failWanting(std::string_view wanted) const;
  [[noreturn]] void failAtLast(std::string message) const { failAt(last_, std::move(message)); }
  [[noreturn]] void failAt(Span span, std::string message) const;

private:
  std::string_view rest() const { return source_.text({position_, line_.end}); }
  /// Takes that many bytes as a token, and the blanks after them.
  std::string_view take(size_t length);
  void findLine();
  rt::Owned scalar();

  const SourceFile &source_;
  uint32_t position_;
  Span line_;
  Span last_;
  int depth_ = 0;
  NumberModel model_ = NumberModel::Doubles;
};

} // namespace ltn::ir
