#include "syntax/lexing/lexer.h"

#include <optional>

#include "core/node_map.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "syntax/lexing/quotes.h"
#include "syntax/lexing/remarks.h"
#include "syntax/markup/latex_lines.h"
#include "syntax/names/environment.h"
#include "syntax/names/letters.h"
#include "syntax/spellings.h"
#include "syntax/text/unicode.h"

namespace ski {
namespace {

class Lexer {
 public:
  Lexer(Terms& terms, std::string_view text, Expected expected, Diagnostics* diagnostics,
        bool has_characters = false, Binders binders = Binders::Named)
      : terms_(terms),
        text_(text),
        cursor_(text),
        expected_(expected),
        diagnostics_(diagnostics),
        has_characters_(has_characters),
        is_nameless_(binders == Binders::Nameless),
        result_{Buffer<Token>(terms.budget())},
        open_lets_(terms.budget()) {}

  Lexed run() {
    while (!cursor_.at_end()) {
      terms_.budget().tick();
      scan_token();
    }
    if (first_prompt_ && has_line_without_prompt_) guess(note::kPrompt, *first_prompt_, ">");
    start_ = last_end_;
    emit(TokenKind::End);
    return std::move(result_);
  }

  std::size_t skip_token(std::size_t offset) {
    cursor_.move_to(offset);
    while (tokens_.empty() && !cursor_.at_end()) scan_token();
    return cursor_.offset();
  }

 private:
  void scan_token() {
    while (cursor_.next_byte() == kFiller || cursor_.next_byte() == kRemarkEnd)
      cursor_.move_to(cursor_.offset() + 1);
    start_ = cursor_.offset();
    if (cursor_.next_byte() == kUnknownCommand) return scan_unknown_command();
    if (cursor_.next_byte() == kRemarkStart) return void(scan_remark(RemarkPlace::Marked));
    if (starts_line_ && !has_prompt_ && skip_prompt()) return;
    Cursor after = cursor_;
    const char32_t code = after.take();
    if (is_blank(code) || code == Cursor::kEnd) {
      cursor_ = after;
      skip_blank(code);
    } else if (code == Cursor::kBreak || code == Cursor::kWhole) {
      cursor_ = after;
      is_whole_ = code == Cursor::kWhole;
    } else if (has_margins() && depth_ == 0 && (scan_margin() || scan_step())) {
      return;
    } else if (is_letter(code) || is_digit(code) ||
               (code == '_' && !Cursor(cursor_).accept("_|_"))) {
      scan_word();
    } else if (code == '(' || code == ')') {
      cursor_ = after;
      emit(code == '(' ? TokenKind::Open : TokenKind::Close);
    } else if (!scan_arrow_or_comment() && !scan_quoted(code) && !scan_sign(code)) {
      cursor_ = after;
      refuse(message("unexpected_character", "unexpected character {}", describe_character(code)));
    }
  }

  [[nodiscard]] bool has_margins() const {
    return expected_ == Expected::Derivation || expected_ == Expected::Equations;
  }

  void scan_unknown_command() {
    const std::string_view name = leading_letters(cursor_.rest().substr(1));
    cursor_.move_to(start_ + 1 + name.size());
    refuse(message("unknown_command",
                   "this LaTeX command is not read; write out what \\{} stands for",
                   shortened(name)));
  }

  bool skip_prompt() {
    const std::size_t length = prompt_length(cursor_.rest());
    if (length == 0) return false;
    cursor_.move_to(start_ + length);
    skip(Skip::Prompt);
    has_prompt_ = true;
    first_prompt_ = first_prompt_.value_or(start_);
    return true;
  }

  void skip_blank(char32_t code) {
    gap_ += code == '\t' ? 2 : 1;
    if (code != '\n') return;
    starts_line_ = true;
    has_prompt_ = false;
    in_binders_ = false;
  }

  bool scan_arrow_or_comment() {
    Cursor after_arrow = cursor_;
    Cursor after_comment = cursor_;
    const bool is_arrow = take_arrow(after_arrow).has_value();
    const std::optional<bool> is_closed = skip_comment(after_comment);
    const std::string_view rest = cursor_.rest();
    if (is_arrow && (!is_closed || expected_ >= Expected::Formulas)) {
      const bool is_double = rest.starts_with('=') || rest.starts_with("⇒");
      is_whole_ = !is_listed(rest.substr(0, after_arrow.offset() - start_), kFunctionArrows);
      cursor_ = after_arrow;
      emit(TokenKind::Arrow, rest.starts_with("↦") || rest.starts_with("⟼") ? "↦"
                             : is_double                                    ? "=>"
                                                                            : "");
      return true;
    }
    if (!is_closed) return false;
    cursor_ = after_comment;
    const std::string_view comment = rest.substr(0, cursor_.offset() - start_);
    skip(is_arrow ? Skip::ArrowComment : kind_of_comment(comment));
    starts_line_ |= comment.find('\n') != std::string_view::npos;
    ++gap_;
    result_.has_open_comment = !*is_closed;
    if (!*is_closed) refuse(unclosed_comment());
    return true;
  }

  [[nodiscard]] Skip kind_of_comment(std::string_view text) const {
    const bool is_dash = Cursor(text).accept_any(kArrowShafts);
    if (is_dash && !text.starts_with("--")) return Skip::DashComment;
    // As in `p -- > q`, and `--p` for a double negation.
    const bool may_be_formula =
        text.starts_with("-- >") ||
        (is_dash && text.size() > 2 && (is_letter(text[2]) || text[2] == '('));
    return expected_ == Expected::Formulas && may_be_formula ? Skip::FormulaComment : Skip::Comment;
  }

  bool scan_quoted(char32_t code) {
    const bool is_atom = text_[start_] == '\'' && expected_ == Expected::Formulas;
    if (code != '"' && !is_atom && (code != '\'' || !has_characters_)) return false;
    const std::string_view rest = cursor_.rest();
    const std::optional<Quoted> quoted = code == '"' ? scan_text(rest)
                                         : is_atom   ? scan_quoted_atom(rest)
                                                     : scan_character(rest);
    if (!quoted) return false;
    cursor_.move_to(start_ + quoted->length);
    if (quoted->error.empty()) {
      is_whole_ = code != '"';
      return emit(TokenKind::Text, quoted->text), true;
    }
    start_ += quoted->length;
    cursor_.skip_line();
    return refuse(message("bad_quotation", "{}", quoted->error)), true;
  }

  bool scan_sign(char32_t code) {
    const bool is_formula = expected_ == Expected::Formulas;
    // Its plain form is `=`.
    if (is_formula && cursor_.rest().starts_with("≡"))
      return cursor_.take(), emit(TokenKind::Connective, "<->"), true;
    for (const auto& [written, kind, usual, place] : kSignSpellings) {
      if (!may_start_with(written, code) ||
          (place != SignSpelling::Place::Anywhere && (place == kInFormulas) != is_formula) ||
          !cursor_.accept(written))
        continue;
      if (kind == TokenKind::Semicolon) check_semicolon();

      emit(kind, usual);
      if (is_formula && usual == "|-") skip_subscript();
      return true;
    }
    for (const auto& [written, form] : kLambdaSpellings) {
      // Among indices, one λ follows another directly.
      if (!may_start_with(written, code) ||
          (is_nameless_ && written.size() > 1 && written[0] == written[1]) ||
          !cursor_.accept(written))
        continue;
      return emit(form == LambdaForm::Sign ? TokenKind::Lambda : TokenKind::Caret), true;
    }
    return code == '_' && (scan_word(), true);
  }

  /// As in `⊢_i`, where a book names its system.
  void skip_subscript() {
    start_ = cursor_.offset();
    Cursor ahead = cursor_;
    const bool is_marked = ahead.accept('_') && ahead.peek() != '|';
    if (!is_marked && !(is_letter_suffix(cursor_.peek()) && cursor_.peek() >= 0x80)) return;
    while (ahead.accept(Cursor::kBreak) || ahead.accept(Cursor::kWhole)) {
    }
    take_word(ahead);
    cursor_ = ahead;
    skip(Skip::Subscript);
  }

  /// In Lisp it starts a comment. Between `let` and `in`, it may well start a line.
  void check_semicolon() {
    Cursor ahead = cursor_;
    const bool is_doubled = ahead.accept(';');
    ahead.skip_blanks();
    const bool follows_gap = gap_ >= 2 || (starts_line_ && open_lets_.empty());
    if (is_letter(ahead.peek()) && (is_doubled || (follows_gap && open_lets_.empty()))) {
      guess(note::kSemicolonComment, start_, ";");
    }
  }

  bool scan_margin() {
    if (starts_line_ && skip_heading(cursor_)) return skip(Skip::Heading), true;
    if (cursor_.accept_any(kEndOfProofMarks)) return skip(Skip::Punctuation), true;
    if (tokens_.empty() || (in_binders_ && gap_ < 2)) return false;
    if (starts_line_ || tokens_.back().is(TokenKind::Step))
      return expected_ == Expected::Derivation && scan_remark(RemarkPlace::AfterSign);
    const bool is_wide = gap_ >= 2 && expected_ == Expected::Derivation;
    return gap_ != 0 && (follows_term() || tokens_.back().is(TokenKind::Justification)) &&
           scan_remark(is_wide ? RemarkPlace::AfterWideGap : RemarkPlace::AfterTerm);
  }

  bool scan_remark(RemarkPlace place) {
    if (place == RemarkPlace::Marked) cursor_.move_to(start_ + 1);
    Cursor after = cursor_;
    const std::optional<Remark> remark = take_remark(after, place);
    if (!remark || (place != RemarkPlace::Marked && is_of_own_words(remark->text))) return false;
    cursor_ = after;
    // Only a derivation has the rule that it names checked.
    const bool is_checked = expected_ == Expected::Derivation && depth_ == 0;
    skip(remark->kind == Skip::Justification && !is_checked ? Skip::Remark : remark->kind);
    if (is_checked) emit(TokenKind::Justification, remark->text);
    return true;
  }

  /// As the `beta` of `I beta -> f  beta` is, since the terms above have that word.
  [[nodiscard]] bool is_of_own_words(std::string_view remark) const {
    const std::vector<std::string_view> words = words_in(remark);
    return count_remark_words(remark) != 0 &&
           std::all_of(words.begin(), words.end(),
                       [&](std::string_view word) { return is_seen_[terms_.find_symbol(word)]; });
  }

  bool scan_step() {
    if (expected_ != Expected::Derivation) return false;
    if (Cursor ahead = cursor_; in_binders_ && take_arrow(ahead) == Claim::Relation::Step)
      return false;
    context_.follows_blank = gap_ != 0 || starts_line_;
    context_.starts_later_line = starts_line_ && !tokens_.empty();
    const std::optional<StepSign> sign = take_step_sign(cursor_, context_);
    if (!sign) return false;
    if (!sign->unknown_tag.empty()) {
      refuse(message("unknown_tag", "'{}' is no kind of step; use w, β, η, α, δ or a combinator",
                     sign->unknown_tag));
      return true;
    }
    if (!sign->ambiguous_tag.empty()) guess(note::kStepTag, start_, sign->ambiguous_tag);
    (result_.signs[static_cast<std::uint32_t>(start_)] = *sign).end = cursor_.offset();
    emit(TokenKind::Step);
    return true;
  }

  [[nodiscard]] bool is_label(Token token) const {
    return token.starts_line() && token.is(TokenKind::Word) &&
           is_number(terms_.spelling(token.symbol()));
  }

  /// A number that starts a line is not one.
  [[nodiscard]] bool follows_term() const {
    const bool has_stop =
        tokens_.size() > 1 &&
        (tokens_.back().is(TokenKind::Dot) || tokens_.back().is(TokenKind::Comma)) &&
        !stop_ends_binders_;
    const Token last = tokens_[tokens_.size() - (has_stop ? 2 : 1)];
    return last.ends_operand() && !is_label(last) &&
           !(last.is(TokenKind::Close) && tokens_.size() > 1 &&
             is_label(tokens_[tokens_.size() - 2]));
  }

  void scan_word() {
    word_.clear();
    Cursor end = cursor_;
    for (char32_t code = cursor_.take(); continues_word(code); code = cursor_.take()) {
      terms_.budget().tick();
      if (code == ':') {
        cursor_.take();
        word_ += kQualifier;
        is_whole_ = true;
      } else if (code == U'″') {
        word_ += "''";
      } else {
        append_utf8(word_, code);
      }
      end = cursor_;
    }
    cursor_ = end;
    const std::string_view word = word_;
    if (word == "let") {
      open_lets_.push(tokens_.size());
      emit(TokenKind::LoneLet);
    } else if (word == "in") {
      if (!open_lets_.empty()) {
        Token& let = tokens_[open_lets_.pop()];
        let = let.as(TokenKind::Let);
      }
      emit(TokenKind::In);
    } else {
      emit(TokenKind::Word, word_);
    }
  }

  [[nodiscard]] bool continues_word(char32_t code) const {
    if (!word_.empty() && word_.back() == '?') return false;
    if (is_letter(code) || is_letter_suffix(code) || code == '_' || code == U'″') return true;
    if (code == '*') return word_.back() == 'B';
    if (expected_ == Expected::Formulas) return false;
    if (code == ':') {
      Cursor ahead = cursor_;
      return ahead.accept(':') && (is_letter(ahead.peek()) || ahead.peek() == '_');
    }
    // `is-nil` and `add-1` are names, but `n-1` is arithmetic.
    const bool has_next_part = code == '-' && (is_letter(cursor_.peek()) ||
                                               (is_digit(cursor_.peek()) && word_.size() > 2));
    return has_next_part || code == '?';
  }

  void refuse(const Diagnostic& error) {
    emit(TokenKind::Invalid);
    tokens_.back() = invalid_token(terms_, tokens_.back(), error);
  }

  void emit(TokenKind kind, std::string_view spelling = {}) {
    has_line_without_prompt_ |= starts_line_ && !has_prompt_;
    const unsigned flags = (std::exchange(starts_line_, false) ? Token::kStartsLine : 0) |
                           (std::exchange(is_whole_, false) ? Token::kWhole : 0) |
                           (std::exchange(gap_, 0) == 0 ? Token::kGlued : 0);
    tokens_.push({kind, start_, spelling.empty() ? kNoName : terms_.symbol(spelling), flags});
    result_.kinds |= std::uint64_t{1} << static_cast<unsigned>(kind);
    last_end_ = cursor_.offset();
    if (has_margins()) follow_derivation(kind, spelling);
  }

  /// An arrow is a step unless it is inside brackets, or among a λ's binders.
  void follow_derivation(TokenKind kind, std::string_view spelling) {
    if (kind == TokenKind::Open || kind == TokenKind::OpenSquare || kind == TokenKind::OpenBrace)
      ++depth_;
    if ((kind == TokenKind::Close || kind == TokenKind::CloseSquare ||
         kind == TokenKind::CloseBrace) &&
        depth_ != 0)
      --depth_;
    const bool is_word = kind == TokenKind::Word;
    for (std::size_t at = 0; is_word && spelling.size() <= 4 && at < spelling.size();) {
      const char32_t code = next_code_point(spelling, at);
      const bool may_be_tag = code == 'b' || code == 'w' || (code >= U'α' && code <= U'η');
      if (may_be_tag && context_.variables.find(code) == std::u32string::npos)
        context_.variables += code;
    }
    if (is_word) is_seen_.set(tokens_.back().symbol(), true);
    stop_ends_binders_ = in_binders_;
    if (kind == TokenKind::Lambda || kind == TokenKind::Caret ||
        (is_word && (spells_lambda(spelling, LambdaForm::Word) ||
                     spells_lambda(spelling, LambdaForm::Keyword)))) {
      context_.has_lambda = true;
      in_binders_ = !is_nameless_;
      in_type_ = false;
    } else if (kind == TokenKind::Colon) {
      in_type_ = true;
    } else if (kind == TokenKind::Dot || kind == TokenKind::Step ||
               (!in_type_ && !is_word && kind != TokenKind::Comma)) {
      in_binders_ = false;
    }
  }

  /// From the start of the token in hand to the cursor.
  void skip(Skip why) {
    if (diagnostics_ != nullptr) diagnostics_->skip(why, {start_, cursor_.offset()});
  }

  void guess(const Note& note, std::size_t offset, std::string_view word) {
    if (diagnostics_ != nullptr) diagnostics_->guess(note, offset, word);
  }

  Terms& terms_;
  std::string_view text_;
  Cursor cursor_;
  Expected expected_;
  Diagnostics* diagnostics_;
  bool has_characters_;
  bool is_nameless_;
  Lexed result_;
  Buffer<Token>& tokens_ = result_.tokens;
  Buffer<std::size_t> open_lets_;
  std::string word_;
  std::size_t start_ = 0;
  std::size_t last_end_ = 0;
  /// Blanks since the last token. A tab counts as two.
  std::size_t gap_ = 0;
  bool starts_line_ = true;
  bool is_whole_ = false;
  bool has_prompt_ = false;
  bool has_line_without_prompt_ = false;
  std::optional<std::size_t> first_prompt_;
  // Only for derivations and equations.
  std::size_t depth_ = 0;
  bool in_binders_ = false;
  bool in_type_ = false;
  /// If the last token is a dot or a comma.
  bool stop_ends_binders_ = false;
  SignContext context_;
  SymbolMap<bool> is_seen_{terms_.budget(), false};
};

}  // namespace

Lexed lex(Terms& terms, std::string_view text, Expected expected, Diagnostics& diagnostics,
          bool has_characters, Binders binders) {
  return Lexer(terms, text, expected, &diagnostics, has_characters, binders).run();
}

std::size_t end_of_token(Terms& terms, std::string_view text, Token token, Expected expected) {
  const std::string_view rest = text.substr(token.offset());
  const std::string& word = terms.spelling(token.symbol());
  if (token.is(TokenKind::Word) && rest.starts_with(word)) return token.offset() + word.size();
  if (rest.starts_with(')') || token.is(TokenKind::CloseSquare))
    return Cursor(text, token.offset()).after_next();
  return Lexer(terms, text, expected == Expected::Formulas ? expected : Expected::Terms, nullptr,
               token.is(TokenKind::Text))
      .skip_token(token.offset());
}

bool is_one_word(Terms& terms, Symbol name, Expected expected) {
  const Result<Source> source = attempt([&] { return Source("", terms.spelling(name)); });
  if (!source) return false;
  const Token first = Lexer(terms, source->text(), expected, nullptr).run().tokens[0];
  return first.is(TokenKind::Word) && first.symbol() == name && !is_qualified(source->text());
}

Token invalid_token(Terms& terms, Token place, const Diagnostic& error) {
  const std::string_view argument =
      error.arguments.empty() ? std::string_view() : error.arguments[0];
  return place.as(TokenKind::Invalid,
                  terms.symbol(concat(error.code, '\n', argument, '\n', error.message)));
}

Diagnostic missing_keyword(std::string_view present, std::string_view missing) {
  return message("missing_keyword", "this '{}' has no '{}'", present, missing);
}

Diagnostic unexpected(const Terms& terms, const Source& source, Token token) {
  const std::string& spelling = terms.spelling(token.symbol());
  switch (token.kind()) {
    case TokenKind::Invalid: {
      const std::size_t first = spelling.find('\n');
      const std::size_t last = spelling.rfind('\n');
      Diagnostic error = message(spelling.substr(0, first), spelling.substr(last + 1));
      if (last > first + 1) error.arguments = {spelling.substr(first + 1, last - first - 1)};
      return error;
    }
    case TokenKind::End: return message("unexpected_end", "the text ends too early");
    case TokenKind::Word: return message("unexpected", "unexpected '{}'", spelling);
    case TokenKind::Arrow:
    case TokenKind::Step: return message("unexpected", "unexpected arrow");
    case TokenKind::Caret:
    case TokenKind::OpenBrace:
    case TokenKind::CloseBrace:
    case TokenKind::Slash:
      return message("unexpected_character", "unexpected character {}",
                     describe_character(Cursor(source.text(), token.offset()).peek()));
    case TokenKind::Let: return message("unexpected", "unexpected '{}'", "let");
    case TokenKind::Of: return missing_keyword("of", "case");
    case TokenKind::LoneLet: return missing_keyword("let", "in");
    case TokenKind::In: return missing_keyword("in", "let");
    default: {
      std::size_t at = token.offset();
      return message("unexpected", "unexpected {}",
                     describe_character(next_code_point(source.text(), at)));
    }
  }
}

}  // namespace ski
