#pragma once

#include <cstdint>
#include <string>

#include "core/buffer.h"
#include "core/terms.h"
#include "syntax/source.h"

namespace ski {

enum class TokenKind : std::uint8_t {
  Word,
  Text,  ///< A quoted string; the symbol holds its bytes.
  Lambda,
  Dot,
  Arrow,
  Comma,
  Open,
  Close,
  OpenSquare,
  CloseSquare,
  Backtick,
  Star,
  Equals,
  Semicolon,
  Ampersand,
  Quote,
  Not,
  Bottom,
  Let,      ///< A `let` that has an `in`.
  LoneLet,  ///< A `let` without one, which starts a definition.
  In,
  Invalid,  ///< The symbol holds the complaint, which is raised if the token is ever parsed.
  End,
};

/// Eight bytes, because a deep term has tens of millions.
class Token {
 public:
  Token(TokenKind kind, std::size_t offset, Symbol symbol, bool starts_line)
      : offset_(static_cast<std::uint32_t>(offset)),
        bits_((index_of(symbol) << 6) | (starts_line ? 32U : 0U) | static_cast<unsigned>(kind)) {}

  [[nodiscard]] TokenKind kind() const { return static_cast<TokenKind>(bits_ & 31); }
  [[nodiscard]] bool is(TokenKind other) const { return kind() == other; }
  [[nodiscard]] bool starts_line() const { return (bits_ & 32) != 0; }
  [[nodiscard]] Symbol symbol() const { return Symbol{bits_ >> 6}; }
  [[nodiscard]] std::uint32_t offset() const { return offset_; }

 private:
  std::uint32_t offset_;
  std::uint32_t bits_;
};

/// The last token is End.
Buffer<Token> tokenise(Terms& terms, const Source& source);

/// Whether `name` is read as exactly the word that it is.
bool is_one_word(Terms& terms, Symbol name);

/// The offset just after a token.
std::size_t end_of_token(Terms& terms, const Source& source, Token token);

/// What to say when a token is out of place.
std::string unexpected(const Terms& terms, const Source& source, Token token);

}  // namespace ski
