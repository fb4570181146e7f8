#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "core/node_map.h"
#include "syntax/notation.h"
#include "syntax/printing/printer.h"

namespace ski {

/// How the words of one term are written so that the reader takes them back as they were.
class WordSpelling {
 public:
  struct Word {
    std::string text;
    /// It needs no blank beside another such word.
    bool glues;
  };

  WordSpelling(Terms& terms, Term root, const PrintOptions& options);

  /// For anything but an application, a λ or a bound variable.
  const Word& of(Term atom);
  Word of_binder(Symbol name) const;

  /// The text must have two words in a row, or one of its names would be split into letters.
  [[nodiscard]] bool needs_a_blank() const { return needs_a_blank_; }
  /// For a text that had none: first stops gluing words, and then escapes the long names.
  /// False if both have been done.
  bool guard_long_names();

 private:
  [[nodiscard]] Word spell(Term atom) const;
  [[nodiscard]] bool needs_escape(Term variable) const;

  Terms& terms_;
  PrintOptions options_;
  TextStyle style_;
  Term root_;
  Term first_word_;
  bool is_compact_ = false;
  bool has_capital_or_lambda_ = false;
  bool needs_a_blank_ = false;
  enum class Glue : std::uint8_t { Nothing, Combinators, Everything };
  Glue glue_ = Glue::Nothing;
  std::unordered_set<std::string> known_;
  NodeMap<std::uint32_t> numbers_;
  std::vector<Word> words_;
};

}  // namespace ski
