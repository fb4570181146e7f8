#pragma once

#include <cstdint>
#include <span>

#include "core/terms.h"

namespace ski {

enum class TokenKind : std::uint8_t {
  Word,
  Text,  ///< A quoted string; the symbol holds its bytes. If whole, a character or an atom.
  Lambda,
  Dot,
  Arrow,
  Comma,
  Colon,
  Caret,  ///< `^` or `%`, which may turn out to be a λ.
  Type,   ///< Of the binder before it; the symbol holds it encoded.
  Open,
  Close,
  OpenSquare,
  OpenList,
  OpenSubstitution,
  CloseSquare,  ///< Of any of the three.
  Slash,
  Backtick,
  Star,
  Equals,
  Semicolon,
  Ampersand,
  Quote,
  Not,
  Bottom,
  Connective,  ///< The symbol is `&`, `|`, `<->` or `|-`, however it was written.
  Let,         ///< A `let` that has an `in`.
  LoneLet,     ///< A `let` without one, which starts a definition.
  In,
  Step,           ///< In a derivation, an arrow or equals sign between two terms.
  Justification,  ///< In a derivation; the symbol holds its text.
  Invalid,        ///< The symbol holds the complaint, which is raised if the token is ever parsed.
  End,
};

/// Eight bytes, because a deep term has tens of millions.
class Token {
 public:
  enum Flag : std::uint8_t {
    kStartsLine = 32,
    kWhole = 64,   ///< A word that is never split into letters.
    kGlued = 128,  ///< No blank comes before it.
  };

  Token(TokenKind kind, std::size_t offset, Symbol symbol = kNoName, unsigned flags = 0)
      : offset_(static_cast<std::uint32_t>(offset)),
        bits_((index_of(symbol) << 8) | flags | static_cast<unsigned>(kind)) {}

  [[nodiscard]] TokenKind kind() const { return static_cast<TokenKind>(bits_ & 31); }
  [[nodiscard]] bool is(TokenKind other) const { return kind() == other; }
  [[nodiscard]] bool starts_line() const { return (bits_ & kStartsLine) != 0; }
  [[nodiscard]] bool is_whole() const { return (bits_ & kWhole) != 0; }
  [[nodiscard]] bool is_glued() const { return (bits_ & kGlued) != 0; }
  [[nodiscard]] Symbol symbol() const { return Symbol{bits_ >> 8}; }
  [[nodiscard]] std::uint32_t offset() const { return offset_; }

  [[nodiscard]] bool ends_operand() const {
    return is(TokenKind::Word) || is(TokenKind::Close) || is(TokenKind::CloseSquare) ||
           is(TokenKind::Text);
  }
  [[nodiscard]] bool starts_operand() const {
    return is(TokenKind::Word) || is(TokenKind::Open) || is(TokenKind::OpenSquare) ||
           is(TokenKind::OpenList) || is(TokenKind::Text) || is(TokenKind::Lambda) ||
           is(TokenKind::Ampersand) || is(TokenKind::Caret) || is(TokenKind::Backtick) ||
           is(TokenKind::Star);
  }

  /// Another token in the same place.
  [[nodiscard]] Token as(TokenKind other, Symbol other_symbol = kNoName) const {
    return {other, offset_, other_symbol, bits_ & (kStartsLine | kGlued)};
  }
  [[nodiscard]] Token made_whole() const {
    return {kind(), offset_, symbol(), (bits_ & 0xE0) | kWhole};
  }

 private:
  std::uint32_t offset_;
  std::uint32_t bits_;
};

using Tokens = std::span<const Token>;

}  // namespace ski
