// Words that are keywords unless the text binds or defines them.
#pragma once

#include "syntax/lexing/token.h"

namespace ski {

/// `word` is kNoName if no text has had it.
inline bool is_keyword(Token token, Symbol word) {
  return word != kNoName && token.is(TokenKind::Word) && token.symbol() == word &&
         !token.is_whole();
}

/// Whether `word` is ever in a row of words that follows a λ, or comes before a definition's `=`.
bool is_bound_anywhere(Tokens tokens, Symbol word);

/// Whether the line has an arrow before anything that no pattern has, even a mistaken one.
bool starts_with_pattern(Tokens tokens);

/// Marks the keywords of each `case M of pattern ->`.
void find_cases(Terms& terms, std::span<Token> tokens);

}  // namespace ski
