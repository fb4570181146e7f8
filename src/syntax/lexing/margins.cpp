#include "syntax/lexing/margins.h"

#include "syntax/names/letters.h"
#include "syntax/spellings.h"
#include "syntax/tree/statements.h"

namespace ski {
namespace {

class Trimmer {
 public:
  Trimmer(Terms& terms, std::string_view text, Lexed& lexed, Expected expected, Binders binders,
          Diagnostics& diagnostics)
      : terms_(terms),
        text_(text),
        signs_(lexed.signs),
        tokens_(lexed.tokens),
        expected_(expected),
        binders_(binders),
        diagnostics_(diagnostics),
        is_numbered_(has_numbered_lines()) {}

  std::vector<Symbol> run() {
    int depth = 0;
    for (std::size_t at = 0; at < tokens_.size();) {
      const Token token = tokens_[at];
      const std::size_t trimmed = depth == 0 ? trim(at) : 0;
      if (trimmed == 0 && !token.is(TokenKind::Dropped)) {
        depth = std::max(0, depth + depth_change(token));
        tokens_[kept_++] = token;
      }
      at += std::max<std::size_t>(trimmed, 1);
    }
    tokens_.drop(tokens_.size() - kept_);
    return std::move(declared_);
  }

 private:
  /// Returns how many tokens it has taken.
  std::size_t trim(std::size_t at) {
    const Token token = tokens_[at];
    const Tokens before(tokens_.data(), kept_);
    if (token.is(TokenKind::End)) return 0;
    if (token.is(TokenKind::Ellipsis) && expected_ == Expected::Derivation && !before.empty())
      return trim_ellipsis(at);
    if (token.is(TokenKind::Dot) || token.is(TokenKind::Comma))
      return is_final_punctuation(at) ? skip(Skip::Punctuation, at, 1) : 0;
    const bool follows_separator = before.empty() || before.back().is(TokenKind::Semicolon) ||
                                   before.back().is(TokenKind::Justification) ||
                                   before.back().is(TokenKind::Step);
    if (!follows_separator && (!token.starts_line() || needs_more(before, binders_))) return 0;
    if (token.is(TokenKind::Word) && tokens_[at + 1].is(TokenKind::Slash) &&
        ends_statement(at + 2) && expected_ != Expected::Formulas) {
      declared_.push_back(token.symbol());
      return skip(Skip::Declaration, at, 2);
    }
    const std::size_t title = token.starts_line() ? title_length(at) : 0;
    const std::size_t length = title != 0 || !token.starts_line() ? title : label_length(at);
    if (length == 0) return 0;
    const bool could_be_term =
        title != 0 ||
        (length == 3 && (expected_ != Expected::Derivation || !has_bracketed_number(at)));
    skip(could_be_term ? Skip::Label : Skip::LineNumber, at, length);
    tokens_[kept_++] = title != 0 ? token.as(TokenKind::Semicolon).with(Token::kWhole)
                                  : token.as(TokenKind::Semicolon);
    return length;
  }

  std::size_t skip(Skip why, std::size_t at, std::size_t count) {
    diagnostics_.skip(why, {tokens_[at].offset(),
                            end_of_token(terms_, text_, tokens_[at + count - 1], expected_)});
    return count;
  }

  [[nodiscard]] bool ends_statement(std::size_t next) const {
    const Token token = tokens_[next];
    return token.starts_line() || token.is(TokenKind::End) || token.is(TokenKind::Semicolon) ||
           token.is(TokenKind::Justification);
  }

  /// As after a formula in a book.
  bool is_final_punctuation(std::size_t at) {
    if (!ends_statement(at + 1) || tokens_[at].starts_line() || kept_ == 0) return false;
    if (tokens_[at].is(TokenKind::Comma) && expected_ != Expected::Derivation &&
        !tokens_[at + 1].is(TokenKind::End))
      return false;
    // Each token is looked at once, or the lines of a long file would be scanned for each stop.
    std::size_t first = kept_;
    const auto may_be_binder = [](Token token) {
      return token.is(TokenKind::Word) || token.is(TokenKind::Type) || token.is(TokenKind::Comma);
    };
    while (first > last_stop_ && may_be_binder(tokens_[first - 1])) --first;
    const bool is_after_stop = first == std::exchange(last_stop_, kept_);
    const bool ends_binders =
        !is_after_stop && tokens_[first - 1].is(TokenKind::Lambda) && binders_ == Binders::Named;
    return !ends_binders &&
           (tokens_[kept_ - 1].ends_operand() || tokens_[kept_ - 1].is(TokenKind::Bottom));
  }

  /// `A -> ... -> B` is `A ->> B`, and `A -> ...` ends at A.
  std::size_t trim_ellipsis(std::size_t at) {
    const Token dots = tokens_[at];
    skip(Skip::Ellipsis, at, 1);
    const bool has_sign = tokens_[kept_ - 1].is(TokenKind::Step);
    if (has_sign) diagnostics_.skip(Skip::Punctuation, {tokens_[--kept_].offset(), dots.offset()});
    const Token next = tokens_[at + 1];
    if (next.is(TokenKind::Step)) {
      Claim& claim = signs_[next.offset()].claim;
      const bool is_equation =
          claim.relation >= Claim::Relation::Equal ||
          (has_sign && signs_[tokens_[kept_].offset()].claim.relation >= Claim::Relation::Equal);
      claim = {is_equation ? Claim::Relation::Convertible : Claim::Relation::Steps};
    } else if (next.starts_operand() && (!has_sign || !next.starts_line())) {
      signs_[dots.offset()] = {.claim = {Claim::Relation::Steps}, .end = dots.offset()};
      tokens_[kept_++] = dots.as(TokenKind::Step);
    }
    return 1;
  }

  [[nodiscard]] std::string_view number_at(std::size_t at) const {
    const bool is_word = at < tokens_.size() && tokens_[at].is(TokenKind::Word);
    const std::string_view word =
        is_word ? std::string_view(terms_.spelling(tokens_[at].symbol())) : "";
    return is_number(word) ? word : "";
  }

  /// The tokens of `1.`, `1)` or `1:`, which no term starts with, or else of `1` or `(1)`.
  [[nodiscard]] std::size_t label_length(std::size_t at) const {
    if (const std::size_t length = letter_label_length(at)) return length;
    if (number_at(at).empty()) return is_numbered_ && has_bracketed_number(at) ? 3 : 0;
    const Token next = tokens_[at + 1];
    const bool is_derivation = expected_ == Expected::Derivation;
    if (next.is(TokenKind::Close) || (next.is(TokenKind::Colon) && is_derivation)) return 2;
    if (next.is(TokenKind::Dot)) return is_derivation || !ends_statement(at + 2) ? 2 : 0;
    return is_numbered_ && is_derivation ? 1 : 0;
  }

  /// `a)`, or `(a)` before a blank and a capital, a λ or a bracket.
  [[nodiscard]] std::size_t letter_label_length(std::size_t at) const {
    const bool is_bracketed = tokens_[at].is(TokenKind::Open);
    const std::size_t letter = at + (is_bracketed ? 1 : 0);
    if (!tokens_[letter].is(TokenKind::Word) || !tokens_[letter + 1].is(TokenKind::Close) ||
        !is_listed(terms_.spelling(tokens_[letter].symbol()), kLetterLabels)) {
      return 0;
    }
    if (!is_bracketed) return 2;
    const Token next = tokens_[letter + 2];
    if (next.is_glued() || next.starts_line() || expected_ == Expected::Terms ||
        expected_ == Expected::Indices)
      return 0;
    if (!next.is(TokenKind::Word))
      return next.is(TokenKind::Lambda) || next.is(TokenKind::Open) || next.is(TokenKind::Not) ? 3
                                                                                               : 0;
    // In a formula, only a connective can follow an atom.
    const std::string& word = terms_.spelling(next.symbol());
    return (expected_ == Expected::Formulas
                ? !is_listed(to_lower_case(word), "and or v iff implies")
                : is_capital(word[0]))
               ? 3
               : 0;
  }

  /// `Exercise 1.`, `Step 2:` or `Modus ponens (MP):`. In a formula, one word labels a hypothesis.
  [[nodiscard]] std::size_t title_length(std::size_t at) const {
    constexpr std::size_t kLongestTitle = 8;
    if (expected_ == Expected::Terms || expected_ == Expected::Indices ||
        !tokens_[at].is(TokenKind::Word) || !number_at(at).empty())
      return 0;
    int depth = 0;
    for (std::size_t end = at + 1; end < at + kLongestTitle && !tokens_[end].starts_line(); ++end) {
      const Token token = tokens_[end];
      if (token.is(TokenKind::Dot) && is_listed(terms_.spelling(tokens_[at].symbol()), kHeadings))
        return end + 1 - at;
      if (token.is(TokenKind::Colon) && token.is_glued() && depth == 0)
        return expected_ != Expected::Formulas || end > at + 1 ? end + 1 - at : 0;
      if (!token.is(TokenKind::Word) && !token.is(TokenKind::Open) && !token.is(TokenKind::Close))
        break;
      depth += depth_change(token);
    }
    return 0;
  }

  [[nodiscard]] bool has_bracketed_number(std::size_t at) const {
    return tokens_[at].is(TokenKind::Open) && !number_at(at + 1).empty() &&
           tokens_[at + 2].is(TokenKind::Close);
  }

  /// Whether there are several lines, and they start with numbers that count up from 0 or 1.
  [[nodiscard]] bool has_numbered_lines() const {
    if (expected_ == Expected::Terms || expected_ == Expected::Indices) return false;
    std::size_t next = 0;
    bool counts_up = false;
    for (std::size_t at = 0; at + 1 < tokens_.size(); ++at) {
      if (!tokens_[at].starts_line()) continue;
      const std::size_t place = has_bracketed_number(at) ? at + 1 : at;
      const std::string_view number = number_at(place);
      const Token after = tokens_[place == at ? at + 1 : at + 3];
      // In `1 = succ 0`, and in a line that is only `1`, the number is a term.
      if (after.starts_line() || after.is(TokenKind::End) ||
          (at == 0 && after.is(TokenKind::Step))) {
        return false;
      }
      if (next != 0 && number == std::to_string(next)) {
        counts_up = true;
        ++next;
      } else if (number == "0" || number == "1") {
        next = number == "0" ? 1 : 2;
      } else {
        return false;
      }
    }
    return counts_up;
  }

  Terms& terms_;
  std::string_view text_;
  std::unordered_map<std::uint32_t, StepSign>& signs_;
  /// The first `kept_` are the result so far.
  Buffer<Token>& tokens_;
  std::size_t kept_ = 0;
  /// How many had been kept at the last stop that ended a line.
  std::size_t last_stop_ = 0;
  Expected expected_;
  Binders binders_;
  Diagnostics& diagnostics_;
  bool is_numbered_;
  std::vector<Symbol> declared_;
};

}  // namespace

std::vector<Symbol> trim_margins(Terms& terms, std::string_view text, Lexed& lexed,
                                 Expected expected, Binders binders, Diagnostics& diagnostics) {
  return Trimmer(terms, text, lexed, expected, binders, diagnostics).run();
}

}  // namespace ski
