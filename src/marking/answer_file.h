// A file that answers several exercises, cut into its definitions before it is read.
//
// A slip in one answer must not spoil the others, so the cuts go by lines and not by brackets.
// All that an answer does not need is replaced by blanks, which keeps its places.
#pragma once

#include <functional>
#include <optional>
#include <unordered_map>

#include "ski/exercises.h"
#include "syntax/lexing/lexer.h"
#include "syntax/names/environment.h"

namespace ski {

class AnswerFile {
 public:
  /// `known` has the names that the exercise gives, over the prelude.
  AnswerFile(Terms& terms, const InputText& file, const Environment& known);

  /// The name's definition, with those that it needs. Where the file defines a name that is given
  /// too, `prefers_given` chooses between them.
  std::optional<InputText> answer(Symbol name, Exercise::Kind kind,
                                  const std::function<bool(Symbol)>& prefers_given);

 private:
  /// Places among the tokens. A line that defines nothing has its `body` at `first`.
  struct Part {
    std::size_t first;
    std::size_t body;
    std::size_t end;
  };

  Lexed lex_past_open_comments();
  void cut();
  void start_part(std::size_t first, std::size_t body);
  [[nodiscard]] std::size_t body_of(std::size_t at) const;
  [[nodiscard]] std::size_t after_label(std::size_t at) const;
  [[nodiscard]] bool is_complete_before(std::size_t at) const;
  [[nodiscard]] bool is_ruled_line(Token token) const;
  [[nodiscard]] bool starts_statement(std::size_t at) const;

  [[nodiscard]] std::vector<std::size_t> definitions_of(Symbol name, bool wants_type) const;
  [[nodiscard]] bool is_example(const Part& part) const;
  std::vector<Symbol> free_words(const Part& part);
  void blank(std::string& text, std::size_t first, std::size_t end) const;

  Terms& terms_;
  const Environment& known_;
  Source source_;
  Lexed lexed_;
  Tokens tokens_;
  std::vector<Part> parts_;
  std::unordered_map<Symbol, std::vector<std::size_t>> by_name_;
};

}  // namespace ski
