#include "syntax/claims/equation_text.h"

#include <algorithm>
#include <array>

#include "ski/messages.h"
#include "syntax/names/letters.h"
#include "syntax/tree/statements.h"

namespace ski {
namespace {

/// Whether the first word of `Kxy = x` is the unknown and its arguments, unlike that of
/// `Not(K) = KI`.
bool is_unknown_with_arguments(const Terms& terms, const std::string& word, Tokens right) {
  const std::string_view rest = std::string_view(word).substr(letter_length(word));
  const auto is_made_of_arguments = [&](Token token) {
    const std::string& other = terms.spelling(token.symbol());
    return token.is(TokenKind::Word) && all_letters(other, [&](std::string_view letter) {
             return rest.find(letter) != std::string_view::npos;
           });
  };
  return word.starts_with('F') || std::any_of(right.begin(), right.end(), is_made_of_arguments) ||
         (is_capital(word[0]) && is_alphabet_run(rest));
}

}  // namespace

std::array<Tokens, 2> sides_of(const Terms& terms, const Source& source, Tokens equation) {
  const std::size_t equals = equals_sign(equation);
  Tokens right = equation.subspan(equals + 1);
  if (!right.empty() && right[0].is(TokenKind::Equals) && right[0].is_glued())
    right = right.subspan(1);
  if (right.size() > 1 && right[0].is(TokenKind::Word) && right[0].is_glued() &&
      !right[1].is_glued()) {
    const std::string& word = terms.spelling(right[0].symbol());
    const std::string_view tag = std::string_view(word).substr(word.starts_with('_') ? 1 : 0);
    if (is_among(tag, {"βη", "ext"})) {
      right = right.subspan(1);
    } else if (is_among(tag, {"β", "η", "α"}) || (tag == "w" && !equation[equals].is_glued())) {
      source.fail_at(right[0].offset(),
                     message("tagged_equation", "terms are compared by βη here; leave out the tag")
                         .with(use_command("verify", "to check a conversion by one rule")));
    }
  }
  if (equals == 0 || right.empty()) {
    source.fail_at(equation[equals].offset(),
                   message("expected_term", "an equation needs a term on each side"));
  }
  if (equals_sign(right) != right.size()) {
    source.fail_at(right[equals_sign(right)].offset(),
                   message("chain_of_equations", "an equation has one =")
                       .with(use_command("verify", "to check a chain of them")));
  }
  return {equation.first(equals), right};
}

Symbol unknown_of(Terms& terms, const Source& source, Names names) {
  const TokenisedText text(terms, source, Expected::Equations);
  const Symbol f = terms.symbol("F");
  for (const Tokens statement : text.statements().statements) {
    const std::size_t equals = equals_sign(statement);
    const auto is_word = [](Token token) { return token.is(TokenKind::Word); };
    const auto first = std::find_if(statement.begin(), statement.end(), is_word);
    if (equals == statement.size()) continue;
    if (first == statement.end()) return kNoName;
    for (const Token token : statement) {
      if (is_word(token) && token.symbol() == f) return f;
    }
    const std::string& word = terms.spelling(first->symbol());
    const bool is_compact =
        names == Names::Letters || (names == Names::Auto && !is_word(*(&*first + 1)));
    if (!is_compact || first->is_whole() || !has_several_letters(word)) return first->symbol();
    if (!all_letters(word, [](std::string_view letter) { return letter != "F"; }) &&
        find_combinator(first_letter(word))) {
      return f;
    }
    const bool is_letters = names == Names::Letters ||
                            is_unknown_with_arguments(terms, word, statement.subspan(equals + 1));
    return is_letters ? terms.symbol(first_letter(word)) : first->symbol();
  }
  return kNoName;
}

Document read_equations(Terms& terms, const Source& source, const Environment& environment,
                        std::span<const Symbol> unknowns, ReadingRules options) {
  TokenisedText text(terms, source, Expected::Equations, environment);
  Environment inner(&environment);
  for (const Symbol unknown : unknowns) inner.define(unknown, terms.variable(unknown));
  options.is_entered = true;

  std::vector<Tokens> sides;
  std::vector<bool> is_alone;
  for (const Tokens statement : text.statements().statements) {
    is_alone.push_back(equals_sign(statement) == statement.size());
    if (is_alone.back()) {
      sides.push_back(statement);
    } else {
      for (const Tokens side : sides_of(terms, source, statement)) sides.push_back(side);
    }
  }
  Document document = read_pieces(terms, text, sides, inner, options, UnknownNames::Free);
  std::vector<Statement> statements;
  auto next = document.statements.begin();
  for (const bool alone : is_alone) {
    statements.push_back(alone ? Statement{Statement::Role::Term, terms.variable(unknowns[0])}
                               : *next++);
    statements.push_back(*next++);
  }
  document.statements = std::move(statements);
  return document;
}

}  // namespace ski
