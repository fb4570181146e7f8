#include "syntax/lexing/keywords.h"

#include "syntax/tree/statements.h"

namespace ski {
namespace {

/// An arm with `=` for its arrow counts, so that the error is there.
bool may_start_arm(Tokens tokens) {
  return starts_with_pattern(tokens) || (tokens[0].starts_line() && definition_head(tokens) != 0);
}

}  // namespace

bool starts_with_pattern(Tokens tokens) {
  constexpr std::size_t kLongestPattern = 1000;
  int depth = 0;
  for (std::size_t at = 0; at < std::min(kLongestPattern, tokens.size()) && depth >= 0; ++at) {
    const Token token = tokens[at];
    const bool is_bar = token.is(TokenKind::Connective);
    if (token.is(TokenKind::Lambda) || token.is(TokenKind::Equals) || token.is(TokenKind::Case) ||
        token.is(TokenKind::Of) || token.is(TokenKind::Semicolon) || token.is(TokenKind::Then) ||
        (at != 0 && (token.starts_line() || is_bar)))
      return false;
    if (token.is(TokenKind::Arrow) && depth == 0) return at != 0;
    depth += depth_change(token);
  }
  return false;
}

bool is_bound_anywhere(Tokens tokens, Symbol word) {
  if (word == kNoName) return false;
  bool follows_lambda = false;
  bool is_in_row = false;
  for (const Token token : tokens) {
    const bool is_word = token.is(TokenKind::Word);
    const bool goes_on = is_word || token.is(TokenKind::Type) || token.is(TokenKind::Comma);
    if (!goes_on && is_in_row && (follows_lambda || token.is(TokenKind::Equals))) return true;
    if (!goes_on || token.starts_line()) {
      follows_lambda = token.is(TokenKind::Lambda);
      is_in_row = false;
    }
    is_in_row |= is_word && token.symbol() == word;
  }
  return false;
}

void find_cases(Terms& terms, std::span<Token> tokens) {
  const Symbol opening = terms.find_symbol("case");
  const Symbol closing = terms.find_symbol("of");
  if (opening == kNoName || closing == kNoName || is_bound_anywhere(tokens, opening) ||
      is_bound_anywhere(tokens, closing))
    return;
  struct Waiting {
    std::size_t at;
    int depth;
  };
  Buffer<Waiting> waiting(terms.budget());
  int depth = 0;
  for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
    terms.budget().tick();
    const Token token = tokens[at];
    depth += depth_change(token);
    const bool ends_term = token.is(TokenKind::Equals) || token.is(TokenKind::Semicolon);
    while (!waiting.empty() && waiting.back().depth + (ends_term ? 1 : 0) > depth) waiting.pop();
    if (is_keyword(token, opening)) waiting.push({at, depth});
    if (!is_keyword(token, closing) || waiting.empty() || waiting.back().depth != depth ||
        !may_start_arm(tokens.subspan(at + 1)))
      continue;
    Token& first = tokens[waiting.pop().at];
    first = first.as(TokenKind::Case);
    tokens[at] = token.as(TokenKind::Of);
  }
}

}  // namespace ski
