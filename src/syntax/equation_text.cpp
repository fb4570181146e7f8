#include "syntax/equation_text.h"

#include "syntax/letters.h"
#include "syntax/reader.h"

namespace ski {
namespace {

/// Where the `=` outside any bracket or `let` is, or the end.
std::size_t equals_sign(Tokens tokens) {
  int depth = 0;
  std::size_t at = 0;
  for (; at < tokens.size() && (depth != 0 || !tokens[at].is(TokenKind::Equals)); ++at)
    depth += depth_change(tokens[at]);
  return at;
}

}  // namespace

Symbol unknown_of(Terms& terms, const Source& source) {
  const Buffer<Token> tokens = tokenise(terms, source);
  for (const Tokens statement : split_statements(source, tokens).statements) {
    if (equals_sign(statement) == statement.size()) continue;
    Symbol first = kNoName;
    for (const Token token : statement) {
      if (!token.is(TokenKind::Word)) continue;
      if (terms.spelling(token.symbol()) == "F") return token.symbol();
      if (first == kNoName) first = token.symbol();
    }
    // In `Fxy=yx` the unknown is the first letter.
    const std::string& word = terms.spelling(first);
    const bool is_compact =
        word.starts_with('F') && has_several_letters(word) && !statement[1].is(TokenKind::Word);
    return is_compact ? terms.symbol("F") : first;
  }
  return kNoName;
}

Document read_equations(Terms& terms, const Source& source, const Environment& environment,
                        Symbol unknown, Names names) {
  const Buffer<Token> tokens = tokenise(terms, source);
  const std::string& word = terms.spelling(unknown);
  Environment inner(&environment);
  if (!environment.empty() || find_combinator(word) || has_several_letters(word))
    inner.define(unknown, terms.variable(unknown));
  Document document;
  for (const Tokens statement : split_statements(source, tokens).statements) {
    const std::size_t equals = equals_sign(statement);
    std::vector<Tokens> sides = {statement.first(equals)};
    if (equals == statement.size()) {
      document.statements.push_back({Statement::Role::Term, terms.variable(unknown)});
    } else if (equals == 0 || equals + 1 == statement.size()) {
      source.fail_at(statement[equals].offset(), "an equation needs a term on each side");
    } else {
      sides.push_back(statement.subspan(equals + 1));
    }
    const Document read = read_related_terms(terms, source, sides, inner, names);
    if (read.statements.back().role == Statement::Role::Definition) {
      source.fail_at(statement[equals].offset(), "an equation has one =");
    }
    document.statements.insert(document.statements.end(), read.statements.begin(),
                               read.statements.end());
    document.notes.insert(document.notes.end(), read.notes.begin(), read.notes.end());
  }
  return document;
}

}  // namespace ski
