#include "syntax/lexing/square_brackets.h"

#include "core/buffer.h"

namespace ski {
namespace {

/// Calls `visit` with the places of each pair of square brackets that has no meaning yet.
template <class Visit>
void for_each_pair(Terms& terms, std::span<Token> tokens, Visit visit) {
  Buffer<std::size_t> open(terms.budget());
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const Token token = tokens[at];
    if (token.is(TokenKind::OpenSquare) || token.is(TokenKind::OpenSubstitution)) open.push(at);
    if (!token.is(TokenKind::CloseSquare) || open.empty()) continue;
    if (const std::size_t first = open.pop(); tokens[first].is(TokenKind::OpenSquare))
      visit(first, at);
  }
  // An open list is an error either way, but its commas should not be blamed.
  for (const std::size_t first : open) {
    if (tokens[first].is(TokenKind::OpenSquare)) visit(first, tokens.size() - 1);
  }
}

}  // namespace

void find_substitutions(Terms& terms, std::span<Token> tokens) {
  for_each_pair(terms, tokens, [&](std::size_t open, std::size_t close) {
    if (close - open < 4) return;
    if ((tokens[open + 1].is(TokenKind::Word) && tokens[open + 2].is(TokenKind::Equals)) ||
        (tokens[close - 2].is(TokenKind::Slash) && tokens[close - 1].is(TokenKind::Word))) {
      tokens[open] = tokens[open].as(TokenKind::OpenSubstitution);
    }
  });
}

void find_lists(Terms& terms, std::span<Token> tokens) {
  for_each_pair(terms, tokens, [&](std::size_t open, std::size_t close) {
    const bool is_index = open != 0 && tokens[open].is_glued() && tokens[open - 1].ends_operand();
    const bool is_applied = close + 1 < tokens.size() && tokens[close + 1].is_glued() &&
                            tokens[close + 1].starts_operand();
    if (!is_index && !is_applied) tokens[open] = tokens[open].as(TokenKind::OpenList);
  });
}

}  // namespace ski
