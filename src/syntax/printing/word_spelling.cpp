#include "syntax/printing/word_spelling.h"

#include <algorithm>

#include "core/walk.h"
#include "ski/messages.h"
#include "syntax/markup/latex.h"
#include "syntax/names/letters.h"
#include "syntax/spellings.h"
#include "syntax/text/unicode.h"

namespace ski {
namespace {

constexpr std::uint32_t kUsualWords = 16;

}  // namespace

WordSpelling::WordSpelling(Terms& terms, Term root, const PrintOptions& options)
    : terms_(terms),
      options_(options),
      style_(style_of(options.notation)),
      root_(root),
      first_word_(root),
      numbers_(terms.budget(), 0) {
  words_.reserve(std::min(terms.leaves(root), kUsualWords));
  if (style_.glues_letters) glue_ = Glue::Everything;
  const bool has_words = terms.has_variable(root) || terms.has_name(root) || terms.has_lambda(root);
  if (!has_words || style_.is_nameless) return;

  while (terms.is_apply(first_word_)) first_word_ = terms.function(first_word_);
  const Buffer<Term> nodes = nodes_of(terms, root, Definitions::Opaque);
  std::vector<Term> variables;
  for (const Term node : nodes) {
    const Kind kind = terms.kind(node);
    if (kind == Kind::Apply || kind == Kind::Bound) continue;
    const std::string name = terms.label(node);
    has_capital_or_lambda_ |=
        kind == Kind::Lambda ||
        std::any_of(name.begin(), name.end(), [](char c) { return c >= 'A' && c <= 'Z'; });
    if (kind == Kind::Variable && glue_ != Glue::Nothing) variables.push_back(node);
    needs_a_blank_ |= kind == Kind::Variable && node != root && has_several_letters(name) &&
                      !options.is_in_file_of_definitions &&
                      style_.application != TextStyle::Application::Square;
    if (kind >= Kind::Lambda) known_.insert(name);
    // A free word could make the reader split a binder, to supply one of its letters.
    if (kind == Kind::Lambda) for_each_letter(name, [&](auto letter) { known_.emplace(letter); });
  }
  if (glue_ == Glue::Nothing) return;

  // Variables can be run together only if all are single letters that cannot spell a keyword.
  std::string letters;
  bool all_plain = known_.empty() && !options.among_definitions;
  for (const Term variable : variables) {
    const std::string& name = terms.spelling(terms.name(variable));
    all_plain &= letter_length(name) == name.size() && !needs_escape(variable);
    if (name.size() == 1) letters += name;
  }
  const auto can_spell = [&](std::string_view keyword) {
    return keyword.find_first_not_of(letters + (style_.has_lower_case_combinators ? "i" : "")) ==
           std::string_view::npos;
  };
  if (!all_plain || can_spell("in") || can_spell("let")) glue_ = Glue::Combinators;
  for (const std::string& name : known_) {
    if (all_letters(name, find_combinator)) glue_ = Glue::Nothing;
  }
}

bool WordSpelling::guard_long_names() {
  if (is_compact_) return false;
  is_compact_ = glue_ == Glue::Nothing;
  glue_ = Glue::Nothing;
  numbers_ = NodeMap<std::uint32_t>(terms_.budget(), 0);
  return true;
}

const WordSpelling::Word& WordSpelling::of(Term atom) {
  if (numbers_[atom] == 0) {
    words_.push_back(spell(atom));
    numbers_.set(atom, static_cast<std::uint32_t>(words_.size()));
  }
  return words_[numbers_[atom] - 1];
}

WordSpelling::Word WordSpelling::of_binder(Symbol name) const {
  const std::string& text = terms_.spelling(name);
  return {style_.is_latex ? latex_name(text, LatexFont::Variable) : text, false};
}

WordSpelling::Word WordSpelling::spell(Term atom) const {
  const Kind kind = terms_.kind(atom);
  std::string text = terms_.label(atom);
  if (style_.is_latex) {
    if (kind != Kind::Variable) return {latex_name(text, LatexFont::Constant), false};
    const LatexFont font = needs_escape(atom) ? LatexFont::WholeVariable : LatexFont::Variable;
    return {latex_name(text, font), false};
  }
  if (kind == Kind::Combinator) {
    if (style_.has_lower_case_combinators && atom <= kI) text[0] += 'a' - 'A';
    return {text, glue_ != Glue::Nothing};
  }
  if (kind == Kind::Variable && needs_escape(atom)) return {'&' + text, false};
  return {text, glue_ == Glue::Everything};
}

bool WordSpelling::needs_escape(Term variable) const {
  // A result that is one word is printed bare, for people and scripts.
  if (variable == root_ && !options_.among_definitions) return false;
  if (style_.is_nameless || options_.is_in_judgement) return false;
  const std::string& name = terms_.spelling(terms_.name(variable));
  const bool lower_case =
      style_.has_lower_case_combinators ||
      (options_.escapes_lower_case && variable == first_word_ && !has_capital_or_lambda_);
  const bool is_long = letter_length(name) != name.size() && !is_number(name);
  if (is_long && style_.names_repeats && options_.among_definitions) return true;
  if (spells_lambda(name, LambdaForm::Word) || (options_.among_definitions && name == "then"))
    return true;
  if (is_compact_ && has_several_letters(name)) return true;
  return all_letters(name, [&](std::string_view letter) {
    return find_combinator(letter) || (letter != name && known_.contains(std::string(letter))) ||
           (lower_case && is_lower_case_combinator(letter));
  });
}

}  // namespace ski
