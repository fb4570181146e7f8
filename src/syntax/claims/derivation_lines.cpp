#include "syntax/claims/derivation_lines.h"

#include "ski/messages.h"
#include "syntax/tree/statements.h"

namespace ski {
namespace {

class Cutter {
 public:
  Cutter(const Terms& terms, TokenisedText& text)
      : terms_(terms), text_(text), tokens_(text.tokens()) {}

  std::vector<WrittenTerm> run() {
    std::ptrdiff_t depth = 0;
    for (std::size_t at = 0; at + 1 < tokens_.size(); ++at) {
      terms_.budget().tick();
      const Token token = tokens_[at];
      if (depth == 0 && token.starts_line() && !continues_term(at)) {
        cut(at, at);
        gap_ = std::max(gap_, follows_blank_line(token) ? Gap::BlankLine : Gap::NewLine);
      }
      depth = std::max<std::ptrdiff_t>(0, depth + depth_change(token));
      if (depth == 0) take_separator(at);
    }
    cut(tokens_.size() - 1, 0);
    if (sign_)
      text_.source().fail_at(sign_->offset(),
                             message("expected_term", "expected a term after this"));
    return std::move(result_);
  }

 private:
  using Gap = WrittenTerm::Gap;

  void take_separator(std::size_t at) {
    const Token token = tokens_[at];
    if (token.is(TokenKind::Semicolon)) {
      cut(at, at + 1);
      gap_ = std::max(gap_, Gap::NewLine);
    } else if (token.is(TokenKind::Justification)) {
      cut(at, at + 1);
      if (!result_.empty()) result_.back().justification += terms_.spelling(token.symbol());
    } else if (token.is(TokenKind::Step)) {
      cut(at, at + 1);
      if (result_.empty())
        text_.source().fail_at(token.offset(),
                               message("expected_term", "expected a term before this"));
      // Some books repeat a sign at the start of the next line, or after a remark.
      const bool follows_remark = tokens_[at - 1].is(TokenKind::Justification);
      if (sign_ && !follows_remark && (!token.starts_line() || !says_the_same(*sign_, token)))
        text_.source().fail_at(sign_->offset(),
                               message("expected_term", "expected a term after this"));
      if (!sign_ || text_.sign(token).claim.relation != Claim::Relation::Equal) sign_ = token;
    }
  }

  void cut(std::size_t end, std::size_t next) {
    if (end > first_) {
      result_.push_back({tokens_.subspan(first_, end - first_), std::exchange(sign_, {}),
                         std::exchange(gap_, Gap::SameLine)});
    }
    first_ = next;
  }

  [[nodiscard]] bool says_the_same(Token first, Token second) const {
    const Claim& a = text_.sign(first).claim;
    const Claim& b = text_.sign(second).claim;
    return a.relation == b.relation && a.rules == b.rules && a.combinator == b.combinator;
  }

  [[nodiscard]] bool continues_term(std::size_t at) const {
    return at > first_ && needs_more(tokens_.subspan(first_, at - first_), text_.binders());
  }

  [[nodiscard]] bool follows_blank_line(Token token) const {
    const std::string_view before =
        std::string_view(text_.source().text()).substr(0, token.offset());
    const std::size_t line_start = before.rfind('\n');
    if (line_start == std::string_view::npos) return false;
    const std::size_t last = before.substr(0, line_start).find_last_not_of(" \t");
    return last != std::string_view::npos && before[last] == '\n';
  }

  const Terms& terms_;
  TokenisedText& text_;
  Tokens tokens_;
  std::vector<WrittenTerm> result_;
  std::size_t first_ = 0;
  std::optional<Token> sign_;
  Gap gap_ = Gap::NewLine;
};

}  // namespace

std::vector<WrittenTerm> cut_into_terms(const Terms& terms, TokenisedText& text) {
  return Cutter(terms, text).run();
}

}  // namespace ski
