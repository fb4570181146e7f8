#include "syntax/tree/statements.h"

#include <array>

#include "syntax/text/cursor.h"
#include "syntax/text/unicode.h"

namespace ski {

std::size_t indentation(std::string_view text, Token token) {
  constexpr std::size_t kTabWidth = 8;
  const std::string_view before = text.substr(0, token.offset());
  std::size_t width = 0;
  const std::size_t start = before.rfind('\n') + 1;
  for (std::size_t at = start + prompt_length(before.substr(start)); at < before.size();) {
    const bool is_markup = is_marker(before[at]);
    const char32_t code = next_code_point(before, at);
    if (!is_markup && !is_invisible(code))
      width += code == '\t' ? kTabWidth - (width % kTabWidth) : 1;
  }
  return width;
}

bool needs_more(Tokens statement, Binders binders) {
  switch (statement.back().kind()) {
    case TokenKind::Word:
      return binders == Binders::Named && statement.size() > 1 &&
             statement[statement.size() - 2].is(TokenKind::Lambda);
    case TokenKind::Colon: return statement.front().is(TokenKind::Test);
    case TokenKind::Text:
    case TokenKind::Bottom:
    case TokenKind::Close:
    case TokenKind::CloseSquare:
    case TokenKind::OpenBrace:
    case TokenKind::CloseBrace:
    case TokenKind::Invalid:
    case TokenKind::Caret:
    case TokenKind::Quote: return false;
    default: return true;
  }
}

namespace {

/// Whether the line that `rest` starts is a new statement rather than more of `statement`.
bool starts_afresh(Tokens statement, Tokens rest, bool is_indented, bool has_lone_let,
                   Binders binders) {
  const Token next = rest.front();
  // A `let` that has lost its `in` is one error, and not one for each of its lines.
  const auto is_lone_let = [](Token token) { return token.is(TokenKind::LoneLet); };
  if (is_indented && (is_lone_let(next) ? needs_more(statement, binders) : has_lone_let))
    return false;
  if (is_lone_let(next) || next.is(TokenKind::Test)) return true;
  // A test's equation looks like a definition.
  if (statement.front().is(TokenKind::Test) && is_indented) return false;
  if (definition_head(rest) != 0) return !statement.back().is(TokenKind::LoneLet);
  const bool joins = next.is(TokenKind::Dot) || next.is(TokenKind::Arrow) ||
                     next.is(TokenKind::Equals) || (next.is(TokenKind::Connective));
  return !is_indented && !joins && !needs_more(statement, binders);
}

}  // namespace

StatementList split_statements(const Source& source, std::string_view plain, Tokens tokens,
                               Binders binders) {
  StatementList list;
  std::size_t first = 0;
  std::size_t last_lone_let = 0;
  std::ptrdiff_t depth = 0;
  // A line is indented only if it is so both as written and without its markup.
  using Indentation = std::array<std::size_t, 2>;
  Indentation line_indentation{};
  Indentation first_indentation{};
  const auto finish = [&](std::size_t end) {
    if (end > first) list.statements.push_back(tokens.subspan(first, end - first));
    first = end;
  };
  const std::size_t end = tokens.size() - 1;
  for (std::size_t i = 0; i < end; ++i) {
    if (depth == 0 && tokens[i].starts_line()) {
      const std::size_t start = plain.rfind('\n', tokens[i].offset()) + 1;
      const Token token(TokenKind::End, tokens[i].offset() - start);
      line_indentation = {indentation(std::string_view(source.text()).substr(start), token),
                          indentation(plain.substr(start), token)};
      const bool is_indented =
          line_indentation[0] > first_indentation[0] && line_indentation[1] > first_indentation[1];
      if (i > first && starts_afresh(tokens.subspan(first, i - first), tokens.subspan(i),
                                     is_indented, last_lone_let > first, binders)) {
        finish(i);
      }
    }
    if (i == first) first_indentation = line_indentation;
    if (tokens[i].is(TokenKind::LoneLet)) last_lone_let = i;
    depth = std::max<std::ptrdiff_t>(0, depth + depth_change(tokens[i]));
    if (depth == 0 && tokens[i].is(TokenKind::Semicolon)) {
      finish(i);
      ++first;
    }
  }
  list.is_unfinished =
      first < end && (depth > 0 || needs_more(tokens.subspan(first, end - first), binders));
  finish(end);
  return list;
}

std::size_t equals_sign(Tokens tokens) {
  int depth = 0;
  std::size_t at = 0;
  for (; at < tokens.size() && (depth != 0 || !tokens[at].is(TokenKind::Equals)); ++at) {
    depth += depth_change(tokens[at]);
  }
  return at;
}

std::size_t definition_head(Tokens tokens) {
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].is(TokenKind::Equals)) return i;
    if (!tokens[i].is(TokenKind::Word) || (i > 0 && tokens[i].starts_line())) break;
  }
  return 0;
}

}  // namespace ski
