// Where statements begin and end.
#pragma once

#include <cstddef>
#include <vector>

#include "syntax/lexing/lexer.h"
#include "syntax/text/source.h"

namespace ski {

struct StatementList {
  /// None is empty, and each is followed in memory by at least the End token.
  std::vector<Tokens> statements;
  /// The last one has an open bracket, or stops where more must follow.
  bool is_unfinished = false;
};

/// `plain` is the source's text without its markup.
StatementList split_statements(const Source& source, std::string_view plain, Tokens tokens,
                               Binders binders);

/// Whether `statement` stops where more must follow.
bool needs_more(Tokens statement, Binders binders = Binders::Named);
/// The width of what comes before `token` on its line.
std::size_t indentation(std::string_view text, Token token);

/// 1 for an opening bracket, `let`, `if` or `case`, -1 for what closes one, and otherwise 0.
[[gnu::always_inline]] inline int depth_change(Token token) {
  switch (token.kind()) {
    case TokenKind::Open:
    case TokenKind::OpenSquare:
    case TokenKind::OpenList:
    case TokenKind::OpenSubstitution:
    case TokenKind::If:
    case TokenKind::Case:
    case TokenKind::Let: return 1;
    case TokenKind::Close:
    case TokenKind::CloseSquare:
    case TokenKind::Else:
    case TokenKind::Of:
    case TokenKind::In: return -1;
    default: return 0;
  }
}

/// Where the first `=` outside any bracket or `let` is, or the end.
std::size_t equals_sign(Tokens tokens);

/// Less the `let` of `let name = M`.
inline Tokens without_let(Tokens statement) {
  return statement.subspan(!statement.empty() && statement[0].is(TokenKind::LoneLet) ? 1 : 0);
}

/// How many words come before the `=` if `tokens` start with `name parameters… =`; else 0.
std::size_t definition_head(Tokens tokens);

}  // namespace ski
