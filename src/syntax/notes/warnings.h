#pragma once

#include <string>
#include <unordered_set>

#include "core/node_map.h"
#include "syntax/lexing/tokenised_text.h"
#include "syntax/names/scope.h"
#include "syntax/reading/reading_rules.h"
#include "syntax/tree/syntax_tree.h"

namespace ski {

/// Decides which readings of a text could surprise, and notes those as guesses. It never changes
/// what is read, though it refuses a definition that can only be an equation.
class Warnings {
 public:
  Warnings(Terms& terms, TokenisedText& text, Scope& scope, const Environment& environment,
           ReadingRules options);

  /// Before its term is read. `is_traced` if a quote came before it.
  void check_term(Tokens tokens, bool is_traced);
  /// Throws Failure for an equation.
  void check_head(Tokens head);
  /// For a definition at the top of the text, once it has been read.
  void check_definition(Tokens head, Term definition);

  /// For a known name that the text goes on to define.
  void check_earlier_meaning(Token word, std::string_view name) {
    if (!text_.is_saved()) diagnostics_.guess(note::kDefinedLater, word.offset(), name);
  }
  void check_defined_word(Token word, Token next);
  void check_free_word(Token word, Token next, bool is_argument);
  /// For `&word` in a text with definitions.
  void check_free_reference(Token word);
  /// `is_plain` if it looks like nothing but letters, as `Sxyz` does.
  void check_split_word(Token word, bool is_plain);
  void check_split_binder(Token binder, NodeKind form, bool are_letters_used);
  /// At the end of its scope.
  void check_binder(Token binder, NodeKind form, bool is_used);
  void check_square(Token bracket);
  void check_list(Token bracket, bool is_argument_of_s);

  /// A known name that is a likely typing slip away, or an empty string.
  [[nodiscard]] std::string nearest_known(const std::string& word) const;
  /// The end of a message about an unknown name, if the standard library has it.
  [[nodiscard]] std::string advice_to_import(const std::string& word) const;

 private:
  void guess(const Note& note, Token word, std::initializer_list<std::string_view> details = {});
  [[nodiscard]] const std::string& spelling(Token token) const {
    return terms_.spelling(token.symbol());
  }
  [[nodiscard]] std::string absent_prelude_name(const std::string& word, bool heads_term) const;
  bool check_number(Token word, bool is_applied);
  bool check_foreign_word(Token word, Token next);
  void check_long_word(Token word);
  [[nodiscard]] Tokens tokens_from(Token first) const;
  bool check_foreign_binder(Token binder, NodeKind form);
  bool check_command(Token binder, NodeKind form);
  void check_parameter(Token parameter);
  [[nodiscard]] bool is_used_as_name(Symbol name) const;

  Terms& terms_;
  TokenisedText& text_;
  Diagnostics& diagnostics_;
  Scope& scope_;
  const Environment& environment_;
  ReadingRules options_;
  /// The first word of the term being read, and what else that has.
  std::size_t head_offset_ = 0;
  bool has_let_ = false;
  bool is_about_booleans_ = false;
  /// A word is judged where it first occurs: `Y` is no slip in `S X Y Z = X Z (Y Z)`.
  SymbolMap<bool> is_judged_;
  std::unordered_set<Symbol> defined_;
  struct Style {
    /// About how many of the text's λs have no dot.
    std::ptrdiff_t dotless;
    /// One is spelt without a backslash.
    bool has_other_lambda;
  };
  std::optional<Style> style_;
};

}  // namespace ski
