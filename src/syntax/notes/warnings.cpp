// Warnings about terms and their words. Those about definitions are in definition_warnings.cpp.
#include "syntax/notes/warnings.h"

#include <algorithm>

#include "ski/messages.h"
#include "syntax/markup/latex_lines.h"
#include "syntax/names/letters.h"

namespace ski {
namespace {

/// The combinator that a Greek or Cyrillic letter, or another name, passes for. Empty if none.
std::string_view look_alike(std::string_view word) {
  if (is_among(word, {"Κ", "К"})) return "K";
  if (is_among(word, {"Ι", "І", "Ӏ"})) return "I";
  if (is_among(word, {"Β", "В"})) return "B";
  if (word == "С") return "C";
  if (word == "Ѕ") return "S";
  return word == "iota" ? "ι" : "";
}

bool is_bit_string(std::string_view word) {
  return word.size() >= 4 && word.find_first_not_of("01") == std::string_view::npos;
}

}  // namespace

Warnings::Warnings(Terms& terms, TokenisedText& text, Scope& scope, const Environment& environment,
                   ReadingRules options)
    : terms_(terms),
      text_(text),
      diagnostics_(text.diagnostics()),
      scope_(scope),
      environment_(environment),
      options_(options),
      is_judged_(terms.budget(), false) {}

void Warnings::guess(const Note& note, Token word,
                     std::initializer_list<std::string_view> details) {
  diagnostics_.guess(note, word.offset(), spelling(word), details);
}

void Warnings::check_term(Tokens tokens, bool is_traced) {
  const auto is = [](TokenKind kind) { return [kind](Token token) { return token.is(kind); }; };
  has_let_ = std::any_of(tokens.begin(), tokens.end(), is(TokenKind::Let));
  const auto head = std::find_if_not(tokens.begin(), tokens.end(), is(TokenKind::Open));
  if (head == tokens.end()) return;
  head_offset_ = head->offset();

  is_about_booleans_ =
      environment_.has_numerals() &&
      (tokens.size() == 1 || std::any_of(tokens.begin(), tokens.end(), [&](Token token) {
         return token.is(TokenKind::Word) &&
                is_among(spelling(token), {"true", "false", "not", "and", "or", "xor", "if"});
       }));

  const Token last = tokens.back();
  if (is_traced && last.is(TokenKind::Word) && spelling(last).ends_with('\'')) {
    guess(note::kClosingQuote, last);
  }
  const bool is_lone_number =
      tokens.size() == 1 && last.is(TokenKind::Word) && environment_.has_numerals();
  if (is_lone_number && is_bit_string(spelling(last)) && spelling(last)[0] == '0') {
    guess(note::kBits, last, {"a number"});
  }
  const auto star = std::find_if(tokens.begin(), tokens.end(), is(TokenKind::Star));
  if (star == tokens.end()) return;
  // Iota's programs are glued together, and start with `*` or `i`.
  const auto is_foreign = [&](Token token) {
    return token.is(TokenKind::Word) && !all_letters(spelling(token), [](std::string_view letter) {
             return is_lower_case_combinator(letter) || find_combinator(letter);
           });
  };
  const auto operand = std::find_if(star, tokens.end(), is(TokenKind::Word));
  const bool starts_as_iota =
      operand != tokens.end() && is_among(first_letter(spelling(*operand)), {"i", "ι"});
  if (!starts_as_iota && std::any_of(star, tokens.end(), is_foreign)) {
    diagnostics_.guess(note::kIotaStar, star->offset(), "*");
  }
}

void Warnings::check_defined_word(Token word, Token next) {
  const std::string& name = spelling(word);
  const auto is_bound = [&](std::string_view letter) {
    return scope_.is_bound(terms_.symbol(letter));
  };
  const auto is_bird = [&](std::string_view bird) {
    const Term definition = environment_.find(terms_.symbol(bird));
    return definition != kNoTerm && terms_.body(definition) == environment_.find(word.symbol());
  };
  const bool is_applied = word.offset() == head_offset_ && next.starts_operand();
  if (is_about_booleans_ && !is_applied && is_among(name, {"T", "F"})) {
    const std::string_view bird = name == "T" ? "thrush" : "finch";
    if (is_bird(bird)) guess(note::kBirdForBoolean, word, {bird, name == "T" ? "true" : "false"});
  } else if (scope_.depth() > 1 && !word.is_whole() && has_several_letters(name) &&
             all_letters(name, is_bound)) {
    guess(note::kNameOfBoundLetters, word, {quote_letters(name)});
  }
}

void Warnings::check_free_word(Token word, Token next, bool is_argument) {
  const std::string& name = spelling(word);
  if (has_several_letters(name) && !word.is_whole()) diagnostics_.mark_other_reading();
  if (is_judged_[word.symbol()] || !diagnostics_.wants_notes()) return;
  is_judged_.set(word.symbol(), true);

  const bool is_applied = !is_argument && next.starts_operand();
  const bool heads_term = is_applied && word.offset() == head_offset_;
  if (check_number(word, is_applied) || check_foreign_word(word, heads_term ? next : word)) return;
  if (const std::string meant = absent_prelude_name(name, heads_term); !meant.empty()) {
    guess(note::kPreludeName, word, {meant});
  } else if (!look_alike(name).empty()) {
    guess(note::kLookAlike, word, {look_alike(name)});
  } else if (heads_term && is_lower_case_combinator(name) && !word.is_whole() &&
             options_.agreement == nullptr) {
    guess(note::kLowerCaseVariable, word, {concat(static_cast<char>(name[0] - 'a' + 'A'))});
  } else if (letter_length(name) != name.size()) {
    check_long_word(word);
  }
}

void Warnings::check_free_reference(Token word) {
  if (is_judged_[word.symbol()] || !diagnostics_.wants_notes()) return;
  is_judged_.set(word.symbol(), true);
  const std::string nearest = nearest_known(spelling(word));
  if (!nearest.empty()) guess(note::kMisspeltName, word, {nearest});
}

bool Warnings::check_number(Token word, bool is_applied) {
  const std::string& name = spelling(word);
  if (!is_number(name)) return false;
  if (is_bit_string(name) && word.offset() == head_offset_) {
    guess(note::kBits, word, {"a free variable"});
  } else if (is_applied) {
    guess(note::kPreludeNumeral, word);
  }
  return true;
}

/// `next` is the word itself unless that heads its term.
bool Warnings::check_foreign_word(Token word, Token next) {
  const std::string name = to_lower_case(spelling(word));
  const bool heads_term = next.offset() != word.offset();
  if (heads_term && is_among(name, {"def", "define", "defun", "defn", "definition", "val", "var",
                                    "set", "setq", "macro", "letrec", "assign"})) {
    const Token* after = std::find_if(
        text_.tokens().data(), &text_.tokens().back(),
        [&](Token token) { return token.offset() > word.offset() && token.is(TokenKind::Word); });
    guess(note::kForeignKeyword, word,
          {after->is(TokenKind::Word) ? shortened(spelling(*after)) : "name"});
  } else if (name == "lambda" || (heads_term && is_among(name, {"lam", "fn", "fun", "function"}))) {
    guess(note::kForeignLambda, word);
  } else {
    return false;
  }
  return true;
}

std::string Warnings::absent_prelude_name(const std::string& word, bool heads_term) const {
  if (environment_.has_numerals()) return "";
  if (word == "Ω") return "omega";
  if (word == "Θ") return "theta";
  if (letter_length(word) == word.size()) {
    // The birds share their letters with the variables of every textbook.
    const bool is_bird = heads_term && is_among(word, {"Y", "Z", "T", "V", "L", "U", "O", "J"});
    return is_bird && options_.is_in_prelude(word) ? word : "";
  }
  const std::string name = word.size() > 2 ? to_lower_case(word) : word;
  return options_.is_in_prelude(name) ? name : "";
}

std::string Warnings::nearest_known(const std::string& word) const {
  return nearest_name(word, scope_.names());
}

std::string Warnings::advice_to_import(const std::string& word) const {
  const std::string module = environment_.has_numerals() ? options_.standard_module_with(word) : "";
  return module.empty() ? "" : concat("; import ", module, " has it");
}

void Warnings::check_long_word(Token word) {
  const std::string& name = spelling(word);
  const auto is_variable = [&](std::string_view letter) {
    const Symbol symbol = terms_.symbol(letter);
    return scope_.knows(symbol) ||
           (options_.agreement != nullptr && options_.agreement->has_letter(symbol, word.symbol()));
  };
  const bool has_bound_letter = !all_letters(
      name, [&](std::string_view letter) { return !scope_.is_bound(terms_.symbol(letter)); });
  const bool may_be_letters =
      options_.names == Names::Auto && !word.is_whole() && has_several_letters(name);
  const bool is_surely_letters =
      may_be_letters && (is_alphabet_run(name) || all_letters(name, is_variable));
  const std::string nearest = has_let_ || !environment_.empty() ? nearest_known(name) : "";
  const std::string_view minuend = std::string_view(name).substr(0, name.find('-'));

  if (minuend.size() != name.size() &&
      (minuend.size() == 1 || scope_.is_bound(terms_.symbol(minuend)))) {
    guess(note::kSubtraction, word);
  } else if (is_d_notation(name)) {
    guess(note::kDNotation, word, {"one variable"});
  } else if (!nearest.empty() && !is_surely_letters) {
    guess(note::kMisspeltName, word, {nearest});
  } else if (has_let_ && !is_surely_letters) {
    guess(note::kUnknownName, word);
  } else if (may_be_letters &&
             (is_surely_letters || (is_capital(name[0]) && scope_.knows(first_letter(name))) ||
              find_combinator(first_letter(name)) ||
              (has_bound_letter && is_short_letter_row(name)))) {
    guess(note::kWholeWord, word, {quote_letters(name)});
  }
}

void Warnings::check_split_word(Token word, bool is_plain) {
  if (options_.names != Names::Auto || is_judged_[word.symbol()] || !diagnostics_.wants_notes())
    return;
  is_judged_.set(word.symbol(), true);
  const std::string& name = spelling(word);
  const std::string lower = to_lower_case(name);
  const std::string absent = absent_prelude_name(name, false);
  const bool is_shouted = lower != name && name.size() > 2 && environment_.has_numerals() &&
                          options_.is_in_prelude(lower);
  if (is_d_notation(name)) {
    guess(note::kDNotation, word, {quote_letters(name)});
  } else if (!absent.empty() && (!is_plain || absent != name)) {
    guess(note::kSplitPreludeName, word, {quote_letters(name), absent});
  } else if (!all_letters(name,
                          [](std::string_view letter) { return look_alike(letter).empty(); })) {
    guess(note::kSplitLookAlikes, word, {quote_letters(name)});
  } else if (is_shouted || !is_plain) {
    const std::string nearest = environment_.empty() ? "" : nearest_known(name);
    if (nearest.size() > 1) {
      guess(note::kSplitMisspeltName, word, {quote_letters(name), nearest});
    } else {
      guess(note::kSplitWord, word, {quote_letters(name)});
    }
  }
}

void Warnings::check_split_binder(Token binder, NodeKind form, bool are_letters_used) {
  const std::string& name = spelling(binder);
  const bool is_usual = is_alphabet_run(name) || name == "mnfx";
  if (!check_foreign_binder(binder, form) && options_.names == Names::Auto && !is_usual &&
      (name.size() > 2 || name.ends_with('s') || !are_letters_used)) {
    guess(note::kSplitBinder, binder, {quote_letters(name)});
  }
}

void Warnings::check_binder(Token binder, NodeKind form, bool is_used) {
  const std::string& name = spelling(binder);
  if (form == NodeKind::Parameter) {
    if (!is_used) check_parameter(binder);
  } else if (form == NodeKind::ArrowBinder &&
             (find_combinator(name) || tokens_from(binder)[1].is_whole())) {
    guess(note::kArrowBinder, binder);
  } else if (is_number(name)) {
    const bool is_program = has_let_ || !defined_.empty();
    if (!is_program && (form == NodeKind::DotlessBinder || binder.is_whole())) {
      guess(note::kIndexBinder, binder);
    }
  } else if (!is_used && name.size() > 1 && !check_foreign_binder(binder, form) &&
             !check_command(binder, form) && options_.names == Names::Auto && !binder.is_whole() &&
             has_several_letters(name) && is_alphabet_run(name)) {
    guess(note::kWholeBinder, binder, {quote_letters(name)});
  }
}

/// What looks like a binder may be the left of a step, as in `Kxy -> x`, or a command of LaTeX.
bool Warnings::check_foreign_binder(Token binder, NodeKind form) {
  const std::string& name = spelling(binder);
  const bool follows_backslash =
      binder.offset() != 0 && text_.source().text()[binder.offset() - 1] == '\\';
  if (form == NodeKind::ArrowBinder && ((is_capital(name[0]) && scope_.knows(first_letter(name))) ||
                                        tokens_from(binder)[1].is_whole())) {
    guess(note::kArrowBinder, binder);
  } else if (follows_backslash && name != "lambda" &&
             (name == "lam" || name.starts_with("lambda"))) {
    guess(note::kLambdaBinder, binder);
  } else if (follows_backslash && is_latex_command(name) && (name == "lambda" || !has_let_)) {
    guess(note::kLatexBinder, binder);
  } else {
    return false;
  }
  return true;
}

/// A command that the reader does not know looks like a λ, whose variable is never used. A real one
/// has a dot, as the text's other λs do, unless they all go without.
bool Warnings::check_command(Token binder, NodeKind form) {
  const std::string_view text = text_.plain();
  if (binder.offset() == 0 || text[binder.offset() - 1] != '\\' ||
      leading_letters(spelling(binder)).size() < 2 || !diagnostics_.wants_notes())
    return false;
  if (!style_) {
    style_.emplace();
    for (const Token token : text_.tokens()) {
      style_->dotless += token.is(TokenKind::Lambda)                              ? 1
                         : token.is(TokenKind::Dot) || token.is(TokenKind::Arrow) ? -1
                                                                                  : 0;
      style_->has_other_lambda |= token.is(TokenKind::Lambda) && text[token.offset()] != '\\';
    }
  }
  const bool is_program = has_let_ || !defined_.empty();
  const bool is_odd =
      form == NodeKind::DotlessBinder || style_->dotless > 0 || style_->has_other_lambda;
  diagnostics_.mark_other_reading();
  if (!is_odd || (is_program && style_->dotless > 1)) return false;
  return guess(note::kCommandBinder, binder), true;
}

void Warnings::check_list(Token bracket, bool is_argument_of_s) {
  const Tokens rest = tokens_from(bracket);
  const auto is_datum = [&](Token token) {
    return token.is(TokenKind::Text) || (token.is(TokenKind::Word) && is_number(spelling(token)));
  };
  if (rest.size() > 2 && is_datum(rest[1]) && is_datum(rest[2]))
    guess(note::kListWithoutCommas, rest[1]);
  // S takes functions, so its square brackets are those of a book.
  if (is_argument_of_s) diagnostics_.guess(note::kListForGroup, bracket.offset(), "[");
}

Tokens Warnings::tokens_from(Token first) const {
  const Tokens all = text_.tokens();
  return {std::partition_point(all.begin(), all.end(),
                               [&](Token token) { return token.offset() < first.offset(); }),
          all.end()};
}

void Warnings::check_square(Token bracket) {
  const Tokens rest = tokens_from(bracket);
  const Token* before = rest.size() != text_.tokens().size() ? rest.data() - 1 : nullptr;
  const bool is_index = bracket.is_glued() && before != nullptr && before->ends_operand();
  // Wolfram's notation has `f[a][b]`, but `length[a]` and `map (add 1)[a]` are likely to be lists.
  const bool follows_name =
      is_index && before->is(TokenKind::Word) && options_.is_in_prelude(spelling(*before)) &&
      spelling(*before).size() > 1 && !(rest.size() > 3 && rest[3].is(TokenKind::OpenSquare));
  if (environment_.has_numerals() && (follows_name || (is_index && before->is(TokenKind::Close))))
    diagnostics_.guess(note::kGroupForList, bracket.offset(), "[");
  if (rest[1].is(TokenKind::Word) && rest[2].is(TokenKind::Arrow)) {
    guess(note::kSquareSubstitution, rest[1]);
  }
  // `f[x]` and `[K]x` are ordinary, but not `S [x]x` or `[x y](y x)`.
  std::size_t end = 1;
  while (rest[end].is(TokenKind::Word)) ++end;
  const bool is_before_body = end > 1 && rest[end].is(TokenKind::CloseSquare) &&
                              rest[end + 1].starts_operand() && !rest[end + 1].starts_line() &&
                              !rest[end + 1].is(TokenKind::OpenSquare);
  if (!is_before_body || is_index || scope_.knows(first_letter(spelling(rest[1])))) return;
  diagnostics_.guess(note::kSquareGroup, bracket.offset(),
                     spelling(rest[1]) + (end > 2 ? " …" : ""));
}

}  // namespace ski
