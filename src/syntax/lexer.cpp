#include "syntax/lexer.h"

#include <charconv>
#include <optional>

#include "core/failure.h"
#include "core/text.h"
#include "syntax/unicode.h"

namespace ski {
namespace {

std::optional<TokenKind> punctuation(char32_t code) {
  switch (code) {
    case '(': return TokenKind::Open;
    case ')': return TokenKind::Close;
    case '[': return TokenKind::OpenSquare;
    case ']': return TokenKind::CloseSquare;
    case '\\':
    case U'λ': return TokenKind::Lambda;
    case '.': return TokenKind::Dot;
    case U'→':
    case U'⊃':
    case U'↠':
    case U'▷': return TokenKind::Arrow;
    case '~':
    case U'∼':
    case U'¬': return TokenKind::Not;
    case U'⊥':
    case U'⟂': return TokenKind::Bottom;
    case ',': return TokenKind::Comma;
    case '`': return TokenKind::Backtick;
    case '*': return TokenKind::Star;
    case '=': return TokenKind::Equals;
    case ';': return TokenKind::Semicolon;
    case '&': return TokenKind::Ampersand;
    case '\'': return TokenKind::Quote;
    default: return std::nullopt;
  }
}

class Lexer {
 public:
  Lexer(Terms& terms, const Source& source)
      : terms_(terms), text_(source.text()), tokens_(terms.budget()), open_lets_(terms.budget()) {}

  Buffer<Token> run() {
    while (at_ < text_.size()) {
      terms_.budget().tick();
      scan_token();
    }
    start_ = last_end_;
    emit(TokenKind::End);
    return std::move(tokens_);
  }

  std::size_t skip_token(std::size_t offset) {
    at_ = offset;
    scan_token();
    return at_;
  }

 private:
  void scan_token() {
    start_ = at_;
    const char32_t code = take();
    if (code == '\n') starts_line_ = true;
    if (is_blank(code)) return;
    if (code == '#' || code == U'—' || (code == '-' && accept('-'))) {
      at_ = std::min(text_.find('\n', at_), text_.size());
    } else if ((code == '-' || code == '=') && accept('>')) {
      accept('>');
      emit(TokenKind::Arrow);
    } else if (code == ':' && accept('=')) {
      emit(TokenKind::Equals);
    } else if (const std::optional<TokenKind> kind = punctuation(code)) {
      emit(*kind);
    } else if (is_letter(code) || is_digit(code) || code == '_') {
      scan_word(code);
    } else if (code == '"') {
      scan_text();
    } else {
      emit(TokenKind::Invalid, concat("unexpected character ", describe_character(code)));
    }
  }

  void scan_word(char32_t code) {
    word_.clear();
    std::size_t end = at_;
    while (is_letter(code) || is_letter_suffix(code) || code == '_' || code == U'″' ||
           (code == '*' && word_.back() == 'B')) {
      terms_.budget().tick();
      if (code == U'″') {
        word_ += "''";
      } else {
        append_utf8(word_, code);
      }
      end = at_;
      code = take();
    }
    at_ = end;
    if (word_ == "let") {
      open_lets_.push(tokens_.size());
      emit(TokenKind::LoneLet);
    } else if (word_ == "in") {
      if (!open_lets_.empty()) {
        Token& let = tokens_[open_lets_.pop()];
        let = {TokenKind::Let, let.offset(), kNoName, let.starts_line()};
      }
      emit(TokenKind::In);
    } else {
      emit(TokenKind::Word, word_);
    }
  }

  /// Straight quotes keep what is between them exactly, curly quotes included.
  void scan_text() {
    const bool is_straight = text_[start_] == '"';
    word_.clear();
    while (at_ < text_.size() && text_[at_] != '\n') {
      terms_.budget().tick();
      const char32_t code = next_code_point(text_, at_);
      if (code == '"' || (!is_straight && plain_form(code) == '"')) {
        emit(TokenKind::Text, word_);
        return;
      }
      if (code != '\\') {
        append_utf8(word_, code);
      } else if (!scan_escape()) {
        start_ = at_ - 1;
        at_ = std::min(text_.find('\n', at_), text_.size());
        emit(TokenKind::Invalid, R"(unknown escape; use \n, \t, \r, \0, \\, \" or \x41)");
        return;
      }
    }
    emit(TokenKind::Invalid, "this text has no closing quote");
  }

  bool scan_escape() {
    constexpr std::string_view kEscapes = "ntr0\\\"";
    constexpr std::string_view kMeanings{"\n\t\r\0\\\"", kEscapes.size()};
    if (at_ == text_.size()) return false;
    if (const std::size_t index = kEscapes.find(text_[at_]); index != std::string_view::npos) {
      word_ += kMeanings[index];
      ++at_;
      return true;
    }
    if (text_[at_] != 'x' || text_.size() - at_ < 3) return false;
    unsigned char byte = 0;
    const char* digits = text_.data() + at_ + 1;
    if (std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2) return false;
    word_ += static_cast<char>(byte);
    at_ += 3;
    return true;
  }

  /// The next visible character in its plain form, or a blank at the end.
  char32_t take() {
    while (at_ < text_.size()) {
      if (is_ascii_byte(text_[at_])) return static_cast<char32_t>(text_[at_++]);
      const char32_t code = next_code_point(text_, at_);
      if (!is_invisible(code)) return plain_form(code);
    }
    return ' ';
  }

  bool accept(char32_t expected) {
    const std::size_t before = at_;
    if (take() == expected) return true;
    at_ = before;
    return false;
  }

  void emit(TokenKind kind, std::string_view spelling = {}) {
    const Symbol symbol = spelling.empty() ? kNoName : terms_.symbol(spelling);
    tokens_.push({kind, start_, symbol, std::exchange(starts_line_, false)});
    last_end_ = at_;
  }

  Terms& terms_;
  std::string_view text_;
  Buffer<Token> tokens_;
  Buffer<std::size_t> open_lets_;
  std::string word_;
  std::size_t at_ = 0;
  std::size_t start_ = 0;
  std::size_t last_end_ = 0;
  bool starts_line_ = true;
};

}  // namespace

Buffer<Token> tokenise(Terms& terms, const Source& source) { return Lexer(terms, source).run(); }

bool is_one_word(Terms& terms, Symbol name) {
  const Result<Source> source = attempt([&] { return Source("", terms.spelling(name)); });
  if (!source) return false;
  const Token first = tokenise(terms, *source)[0];
  return first.is(TokenKind::Word) && first.symbol() == name;
}

std::size_t end_of_token(Terms& terms, const Source& source, Token token) {
  return Lexer(terms, source).skip_token(token.offset());
}

std::string unexpected(const Terms& terms, const Source& source, Token token) {
  switch (token.kind()) {
    case TokenKind::Invalid: return terms.spelling(token.symbol());
    case TokenKind::End: return "the text ends too early";
    case TokenKind::Word: return concat("unexpected '", terms.spelling(token.symbol()), "'");
    case TokenKind::Arrow: return "unexpected arrow";
    case TokenKind::Let: return "unexpected 'let'";
    case TokenKind::LoneLet: return "this 'let' has no 'in'";
    case TokenKind::In: return "this 'in' has no 'let'";
    default: {
      std::size_t at = token.offset();
      return concat("unexpected ", describe_character(next_code_point(source.text(), at)));
    }
  }
}

}  // namespace ski
