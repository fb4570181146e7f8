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
  Arrow,  ///< The symbol is `↦` or `=>` for those, which no type has. Whole if no function has it.
  Comma,
  Colon,
  Caret,  ///< `^` or `%`, which may turn out to be a λ.
  Type,   ///< Of the binder before it; the symbol holds it encoded.
  Open,
  Close,
  OpenSquare,
  OpenList,
  OpenSubstitution,  ///< If whole, it applies to what follows it, whatever comes before.
  CloseSquare,       ///< Of any of the three.
  OpenBrace,
  CloseBrace,
  Slash,
  Backtick,
  Star,
  Equals,
  Semicolon,  ///< It also stands for a label. Whole for one in words, such as `Answer:`.
  Ampersand,
  Quote,
  Not,
  Bottom,
  Connective,  ///< The symbol is `&`, `|`, `<->`, `<-` or `|-`, however it was written.
  Let,         ///< A `let` that has an `in`.
  LoneLet,     ///< A `let` without one, which starts a definition.
  In,
  If,
  Then,
  Else,
  Case,
  Of,
  Test,  ///< The keyword, which its name and a colon follow.
  Ellipsis,
  Step,           ///< In a derivation, an arrow or equals sign between two terms.
  Justification,  ///< In a derivation; the symbol holds its text.
  Invalid,        ///< The symbol holds the complaint, which is raised if the token is ever parsed.
  Dropped,        ///< By one of the passes over the tokens, until the last removes it.
  End,
};

/// Eight bytes, because a deep term has tens of millions.
class Token {
 public:
  enum Flag : std::uint8_t {
    kStartsLine = 1,
    kWhole = 2,  ///< A word that is never split into letters.
    kGlued = 4,  ///< No blank comes before it.
  };

  Token(TokenKind kind, std::size_t offset, Symbol symbol = kNoName, unsigned flags = 0)
      : offset_(offset),
        kind_(static_cast<unsigned>(kind)),
        flags_(flags),
        symbol_(index_of(symbol)) {}

  [[nodiscard]] TokenKind kind() const { return static_cast<TokenKind>(kind_); }
  [[nodiscard]] bool is(TokenKind other) const { return kind() == other; }
  [[nodiscard]] bool starts_line() const { return (flags_ & kStartsLine) != 0; }
  [[nodiscard]] bool is_whole() const { return (flags_ & kWhole) != 0; }
  [[nodiscard]] bool is_glued() const { return (flags_ & kGlued) != 0; }
  [[nodiscard]] Symbol symbol() const { return static_cast<Symbol>(symbol_); }
  [[nodiscard]] std::uint32_t offset() const { return offset_; }

  [[nodiscard]] bool ends_operand() const {
    return is(TokenKind::Word) || is(TokenKind::Close) || is(TokenKind::CloseSquare) ||
           is(TokenKind::Text) || is(TokenKind::CloseBrace);
  }
  [[nodiscard]] bool starts_operand() const {
    return is(TokenKind::Word) || is(TokenKind::Open) || is(TokenKind::OpenSquare) ||
           is(TokenKind::OpenList) || is(TokenKind::Text) || is(TokenKind::Lambda) ||
           is(TokenKind::Ampersand) || is(TokenKind::Caret) || is(TokenKind::Backtick) ||
           is(TokenKind::Star) || is(TokenKind::If) || is(TokenKind::Case);
  }

  /// Another token in the same place.
  [[nodiscard]] Token as(TokenKind other, Symbol other_symbol = kNoName) const {
    return {other, offset(), other_symbol, static_cast<unsigned>(flags_) & (kStartsLine | kGlued)};
  }
  [[nodiscard]] Token with(Flag flag) const {
    return {kind(), offset(), symbol(), static_cast<unsigned>(flags_) | flag};
  }

 private:
  std::uint64_t offset_ : 31;
  std::uint64_t kind_ : 6;
  std::uint64_t flags_ : 3;
  std::uint64_t symbol_ : 24;
};

using Tokens = std::span<const Token>;

}  // namespace ski
