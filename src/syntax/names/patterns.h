// What the patterns of a `case` mean, and whether they leave a constructor out.
#pragma once

#include <vector>

#include "syntax/declarations/types.h"
#include "syntax/lexing/tokenised_text.h"
#include "syntax/notes/warnings.h"

namespace ski {

/// Each call throws Failure for a fault.
class Patterns {
 public:
  Patterns(Terms& terms, TokenisedText& text, const Environment& environment,
           const Warnings& warnings)
      : terms_(terms), text_(text), environment_(environment), warnings_(warnings) {}

  void clear() { open_.clear(); }
  void open_case() { open_.emplace_back(); }
  /// `tokens` start with the pattern. The result is none for `_`.
  ConstructorOf add_arm(Tokens tokens);
  void close_case(Token keyword);
  /// `tokens` start with a name that is bound and never used. In `let Some x = …` and in
  /// `\(pair a b) -> …`, that was meant as a pattern.
  void check_unused(Tokens tokens, bool is_let);

 private:
  struct Open {
    const DataType* type = nullptr;
    std::vector<bool> has_arm = {};
    std::optional<Token> otherwise = {};
  };

  [[nodiscard]] ConstructorOf constructor_of(const Meaning& meaning) const;
  ConstructorOf constructor_named(Token word);
  void check_fields(Tokens pattern, std::size_t wanted);
  [[noreturn]] void fail_at(Token token, Diagnostic error) const;

  Terms& terms_;
  TokenisedText& text_;
  const Environment& environment_;
  const Warnings& warnings_;
  std::vector<Open> open_;
};

}  // namespace ski
