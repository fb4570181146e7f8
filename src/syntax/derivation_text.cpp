#include "syntax/derivation_text.h"

#include "syntax/reader.h"
#include "syntax/statements.h"

namespace ski {
namespace {

/// Whether there are several lines, and they start with consecutive numbers from 0 or 1.
bool has_numbered_lines(const Terms& terms, Tokens tokens) {
  std::size_t lines = 0;
  std::size_t first = 0;
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    if (!tokens[i].starts_line()) continue;
    const std::string& word = terms.spelling(tokens[i].symbol());
    if (lines == 0 && word == "1") first = 1;
    if (!tokens[i].is(TokenKind::Word) || word != std::to_string(first + lines++)) return false;
  }
  return lines > 1;
}

std::vector<Tokens> split_terms(const Terms& terms, Tokens tokens) {
  const bool is_numbered = has_numbered_lines(terms, tokens);
  std::vector<Tokens> pieces;
  std::size_t first = 0;
  const auto cut = [&](std::size_t end, std::size_t next) {
    if (end > first) pieces.push_back(tokens.subspan(first, end - first));
    first = next;
  };
  std::ptrdiff_t depth = 0;
  bool in_binders = false;
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    const Token token = tokens[i];
    if (depth <= 0 && token.starts_line()) {
      depth = 0;
      if (is_numbered) {
        const bool has_mark =
            tokens[i + 1].is(TokenKind::Dot) || tokens[i + 1].is(TokenKind::Close);
        cut(i, i + (has_mark ? 2 : 1));
        i = first - 1;
        continue;
      }
      cut(i, i);
    }
    const bool separates = token.is(TokenKind::Equals) || token.is(TokenKind::Semicolon) ||
                           (token.is(TokenKind::Arrow) && !in_binders);
    if (depth == 0 && separates) cut(i, i + 1);
    depth += depth_change(token);
    in_binders = token.is(TokenKind::Lambda) ||
                 (in_binders && (token.is(TokenKind::Word) || token.is(TokenKind::Comma)));
  }
  cut(tokens.size() - 1, 0);
  return pieces;
}

}  // namespace

Document read_derivation(Terms& terms, const Source& source, const Environment& environment,
                         Names names) {
  const Buffer<Token> tokens = tokenise(terms, source);
  return read_related_terms(terms, source, split_terms(terms, tokens), environment, names);
}

}  // namespace ski
