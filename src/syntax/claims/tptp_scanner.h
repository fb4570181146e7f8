// What the readers of TPTP have in common.
#pragma once

#include <algorithm>

#include "core/budget.h"
#include "ski/messages.h"
#include "syntax/lexing/quotes.h"
#include "syntax/names/letters.h"
#include "syntax/text/cursor.h"
#include "syntax/text/source.h"

namespace ski {

/// Words and signs, without blanks or comments.
class TptpScanner {
 public:
  explicit TptpScanner(std::string_view text) : text_(text) { advance(); }

  /// Empty at the end. A quotation or comment that is never closed is its opening alone.
  [[nodiscard]] std::string_view peek() const { return text_.substr(begin_, end_ - begin_); }
  [[nodiscard]] std::size_t offset() const { return begin_; }
  [[nodiscard]] bool at_word() const { return end_ != begin_ && is_word_part(text_[begin_]); }

  std::string_view take() {
    const std::string_view taken = peek();
    advance();
    return taken;
  }
  bool accept(std::string_view expected) { return peek() == expected && !take().empty(); }

 private:
  static bool is_word_part(char byte) {
    return is_ascii_byte(byte) && (is_letter(byte) || is_digit(byte) || byte == '_' || byte == '$');
  }

  void skip_gap() {
    while (true) {
      Cursor cursor(text_, end_);
      while (is_blank(cursor.peek())) cursor.take();
      end_ = cursor.peek() == Cursor::kEnd ? text_.size() : cursor.offset();
      const std::string_view rest = text_.substr(end_);
      if (rest.starts_with('%')) {
        end_ += std::min(rest.find('\n'), rest.size());
      } else if (rest.starts_with("/*") && rest.find("*/", 2) != std::string_view::npos) {
        end_ += rest.find("*/", 2) + 2;
      } else {
        return;
      }
    }
  }

  void advance() {
    skip_gap();
    begin_ = end_;
    if (end_ == text_.size()) return;
    const std::string_view rest = text_.substr(begin_);
    for (const std::string_view sign : {"<=>", "<~>", "=>", "<=", "~|", "~&", "!=", "/*"}) {
      if (rest.starts_with(sign)) return void(end_ += sign.size());
    }
    if (rest[0] == '\'' || rest[0] == '"') {
      std::size_t at = 1;
      while (at < rest.size() && rest[at] != rest[0] && rest[at] != '\n')
        at += rest[at] == '\\' ? 2 : 1;
      end_ += at < rest.size() && rest[at] == rest[0] ? at + 1 : 1;
    } else if (is_word_part(rest[0])) {
      while (end_ < text_.size() && is_word_part(text_[end_])) ++end_;
    } else {
      next_code_point(text_, end_);
    }
  }

  std::string_view text_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
};

inline bool is_assumed_role(std::string_view word) {
  return is_among(word, {"axiom", "hypothesis", "definition", "assumption", "lemma", "theorem",
                         "corollary", "plain", "negated_conjecture"});
}

inline Diagnostic includes_not_read() {
  return message("include_not_read", "other files are not read; paste in their axioms");
}

/// The base of a reader of one file.
class TptpStatements {
 protected:
  TptpStatements(Budget& budget, const Source& source)
      : budget_(budget), source_(source), scanner_(source.text()) {}

  void skip_to_closing_bracket() {
    for (std::size_t depth = 0; depth != 0 || scanner_.peek() != ")";) {
      budget_.tick();
      if (scanner_.peek().empty()) reject("')'");
      const std::string_view taken = scanner_.take();
      if (taken == "(") ++depth;
      if (taken == ")") --depth;
    }
  }

  std::string take_quoted() {
    Quoted quoted = scan_quoted_atom(std::string_view(source_.text()).substr(scanner_.offset()));
    if (!quoted.error.empty())
      source_.fail_at(scanner_.offset() + quoted.length,
                      message("bad_quotation", "{}", quoted.error));
    scanner_.take();
    return std::move(quoted.text);
  }

  void expect(std::string_view sign) {
    if (!scanner_.accept(sign)) reject(concat('\'', sign, '\''));
  }
  [[noreturn]] void refuse(Diagnostic error) const {
    source_.fail_at(scanner_.offset(), std::move(error));
  }
  [[noreturn]] void reject(std::string_view expected) const {
    const std::string_view found = scanner_.peek();
    if (found == "/*") refuse(unclosed_comment());
    refuse(expected_but_found(expected, found.empty() ? "the end" : quote_word(found)));
  }

  Budget& budget_;
  const Source& source_;
  TptpScanner scanner_;
};

}  // namespace ski
