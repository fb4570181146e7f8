#include "syntax/tree/parser.h"

#include "syntax/lexing/keywords.h"
#include "syntax/lexing/lexer.h"
#include "syntax/names/letters.h"
#include "syntax/spellings.h"
#include "syntax/tree/statements.h"

namespace ski {
namespace {

class Parser {
 public:
  Parser(const Terms& terms, const Source& source, Tokens tokens)
      : terms_(terms),
        source_(source),
        tokens_(tokens),
        tree_(terms.budget(), tokens),
        open_(terms.budget()) {}

  // statement = "let"? binding | "'"? term
  // term = item+
  SyntaxTree statement() {
    const bool defines = definition_head(without_let(tokens_)) != 0;
    if (next_is(defines ? TokenKind::LoneLet : TokenKind::Quote)) add(NodeKind::Sign);
    if (defines) binding(NodeKind::Definition, Construct::Body);
    while (at_ < tokens_.size()) {
      terms_.budget().tick();
      item();
    }
    close_bodies();
    if (!open_.empty()) reject_unclosed();
    return std::move(tree_);
  }

 private:
  /// A body, as of a λ, extends as far right as it can.
  enum class Construct : std::uint8_t {
    Round,
    Square,
    List,
    ValueForLast,
    ValueForRest,
    LetValue,
    Condition,
    ThenPart,
    Subject,
    Arms,
    Body
  };
  struct Open {
    Construct construct;
    /// The place of its first token.
    std::uint32_t at;
    /// For Arms: where the last of them that starts a line does.
    std::uint32_t column = kNoColumn;
  };
  static constexpr std::uint32_t kNoColumn = UINT32_MAX;

  // item = word | "&" word | text | "`" | "*" | group | list | substitution | lambda | let | if |
  //        case
  void item() {
    const Token token = peek();
    const bool follows_operand = std::exchange(after_operand_, false);
    if (token.is(TokenKind::Word) && token.starts_line() && next_binding()) return;
    if (open_cases_ != 0 && starts_arm(follows_operand)) return next_arm();
    if (token.is(TokenKind::Word) && worded_lambda(follows_operand)) return;
    switch (token.kind()) {
      case TokenKind::Word: return operand(NodeKind::Name);
      case TokenKind::Ampersand: return reference();
      case TokenKind::Text: return operand(NodeKind::Text);
      case TokenKind::Backtick:
      case TokenKind::Star: return add(NodeKind::Prefix);
      case TokenKind::Open: return open(NodeKind::Group, Construct::Round);
      case TokenKind::OpenSquare: return open(NodeKind::Group, Construct::Square);
      case TokenKind::OpenList: return open_list();
      case TokenKind::Comma: return next_item();
      case TokenKind::OpenSubstitution: return open_substitution(follows_operand);
      case TokenKind::Slash: return end_value();
      case TokenKind::Close:
      case TokenKind::CloseSquare: return close_bracket();
      case TokenKind::Lambda: return lambda();
      case TokenKind::Let: return add(NodeKind::Sign), binding(NodeKind::Let, Construct::LetValue);
      case TokenKind::Semicolon:
      case TokenKind::In: return end_binding();
      // if = "if" term "then" term "else" term
      case TokenKind::If:
        open(NodeKind::Part, Construct::Body);
        open_.push({Construct::Condition, at_});
        return add(NodeKind::Sign), add(NodeKind::Part);
      case TokenKind::Then: return next_part(Construct::Condition, Construct::ThenPart);
      case TokenKind::Else: return next_part(Construct::ThenPart, Construct::Body);
      // case = "case" term "of" "|"? arm ("|"? arm)*
      case TokenKind::Case: return open(NodeKind::Case, Construct::Subject), add(NodeKind::Part);
      case TokenKind::Of: return first_arm();
      default: reject(token);
    }
  }

  void add(NodeKind kind) {
    tree_.add(kind);
    if (has_token(kind)) ++at_;
  }
  void operand(NodeKind kind) {
    add(kind);
    after_operand_ = true;
  }
  void open(NodeKind kind, Construct construct) {
    open_.push({construct, at_});
    add(kind);
  }
  void close_bodies() {
    while (!open_.empty() && open_.back().construct >= Construct::Arms) close_body();
  }
  void close_body() {
    if (open_.pop().construct == Construct::Arms) --open_cases_;
    add(NodeKind::End);
  }

  // reference = "&" word | "&" group
  void reference() {
    add(NodeKind::Sign);
    if (next_is(TokenKind::Word)) return operand(NodeKind::Reference);
    if (!next_is(TokenKind::Open))
      source_.fail_at(peek().offset(),
                      message("expected_name", "expected a name or '(' after '&'"));
  }

  // group = "(" term ")" | "[" term "]"
  void close_bracket() {
    const Token token = peek();
    close_bodies();
    if (open_.empty()) source_.fail_at(token.offset(), unopened_bracket());
    if (is_in(Construct::LetValue)) reject(token);
    if (open_.back().construct > Construct::LetValue) reject_unclosed();
    const Open closed = open_.pop();
    if (token.is(TokenKind::Close) != (closed.construct == Construct::Round))
      source_.fail_at(token.offset(), message("mismatched_bracket",
                                              "this bracket does not match the one it closes"));
    if (closed.construct == Construct::List && closed.at + 1 != at_) add(NodeKind::End);
    operand(NodeKind::Close);
    if (closed.construct == Construct::ValueForLast) add(NodeKind::InLast);
    if (closed.construct != Construct::ValueForRest) return;
    after_operand_ = false;
    open(NodeKind::InRest, Construct::Body);
  }

  // list = "[" (term ("," term)*)? "]"
  void open_list() {
    open(NodeKind::List, Construct::List);
    if (!next_is(TokenKind::CloseSquare)) add(NodeKind::Part);
  }

  void next_item() {
    close_bodies();
    if (!is_in(Construct::List)) reject(peek());
    for (const NodeKind kind : {NodeKind::End, NodeKind::Sign, NodeKind::Part}) add(kind);
  }

  void next_part(Construct ended, Construct begun) {
    close_bodies();
    if (open_.empty()) reject(peek());
    if (!is_in(ended)) reject_unclosed();
    open_.back().construct = begun;
    for (const NodeKind kind : {NodeKind::End, NodeKind::Sign, NodeKind::Part}) add(kind);
  }

  void first_arm() {
    close_bodies();
    if (open_.empty()) reject(peek());
    if (!is_in(Construct::Subject)) reject_unclosed();
    open_.back().construct = Construct::Arms;
    ++open_cases_;
    add(NodeKind::End);
    add(NodeKind::Sign);
    arm();
  }

  [[nodiscard]] bool is_bar(Token token) const {
    return token.is(TokenKind::Connective) && terms_.spelling(token.symbol()) == "|";
  }

  /// An arm that starts a line needs no bar.
  [[nodiscard]] bool starts_arm(bool follows_operand) const {
    if (is_bar(peek())) return true;
    if (!follows_operand || !peek().starts_line() || !next_is(TokenKind::Word) ||
        spells_lambda(terms_.spelling(peek().symbol()), LambdaForm::Keyword))
      return false;
    return starts_with_pattern(tokens_.subspan(at_));
  }

  /// It belongs to the innermost case, unless it lines up with the arms of another.
  void next_arm() {
    const std::uint32_t column = column_of_next();
    std::size_t owner = 0;
    for (std::size_t i = open_.size(); i > 0 && open_[i - 1].construct >= Construct::Arms; --i) {
      terms_.budget().tick();
      if (open_[i - 1].construct != Construct::Arms) continue;
      const bool lines_up = open_[i - 1].column == column;
      if (owner == 0 || lines_up) owner = i;
      if (column == kNoColumn || lines_up) break;
    }
    if (owner == 0) close_bodies(), reject_unclosed();
    while (open_.size() > owner) close_body();
    arm();
  }

  [[nodiscard]] std::uint32_t column_of_next() const {
    return peek().starts_line() ? static_cast<std::uint32_t>(indentation(source_.text(), peek()))
                                : kNoColumn;
  }

  // arm = word+ "->" term
  void arm() {
    if (peek().starts_line()) open_.back().column = column_of_next();
    if (at_ < tokens_.size() && is_bar(peek())) add(NodeKind::Sign);
    std::size_t end = at_;
    while (is_at(end, TokenKind::Word)) ++end;
    if (end == at_ || !is_at(end, TokenKind::Arrow)) {
      const bool has_arrow = starts_with_pattern(tokens_.subspan(at_));
      Diagnostic error = message("expected_arm", "expected a pattern and ->, as in cons h t -> M");
      source_.fail_at(tree_.token(has_arrow ? end : at_).offset(),
                      has_arrow && end != at_ ? nested_pattern() : error);
    }
    open(NodeKind::Arm, Construct::Body);
    binders_until(end, NodeKind::Field);
  }

  // substitution = "[" term "/" word "]" | "[" word ":=" term "]"
  void open_substitution(bool follows_operand) {
    open(NodeKind::Value,
         follows_operand && !peek().is_whole() ? Construct::ValueForLast : Construct::ValueForRest);
    if (!next_is(TokenKind::Word) || !is_at(at_ + 1, TokenKind::Equals)) return;
    add(NodeKind::Replaced);
    add(NodeKind::Sign);
  }

  void end_value() {
    close_bodies();
    if (!is_in_value() || is_at(open_.back().at + 2, TokenKind::Equals) ||
        !is_at(at_ + 1, TokenKind::Word) || !is_at(at_ + 2, TokenKind::CloseSquare)) {
      reject(peek());
    }
    add(NodeKind::Sign);
    add(NodeKind::Replaced);
  }

  // lambda = "λ" binders ("." | "->") term | "λ" word term
  void lambda() {
    add(NodeKind::Sign);
    if (next_is(TokenKind::Invalid)) reject(peek());
    if (!next_is(TokenKind::Word))
      source_.fail_at(peek().offset(), message("expected_binder", "expected a variable after λ"));
    const std::size_t end = end_of_binders(at_);
    if (is_at(end, TokenKind::Invalid) && is_at(at_ + 1, TokenKind::Type)) reject(tokens_[end]);
    if (is_at(end, TokenKind::Dot) || is_at(end, TokenKind::Arrow))
      return binders_until(end, NodeKind::Binder);
    if (is_number(terms_.spelling(peek().symbol())) && at_ + 1 == tokens_.size()) {
      source_.fail_at(peek().offset(), message("no_body", "this λ has no body")
                                           .with(set_option("format", "debruijn", "for indices")));
    }
    open(NodeKind::DotlessBinder, Construct::Body);
  }

  // lambda = ("fun" | "fn") binders "->" term | word "->" term
  bool worded_lambda(bool follows_operand) {
    if (is_at(at_ + 1, TokenKind::Arrow)) {
      if (follows_operand) {
        source_.fail_at(
            tokens_[at_ + 1].offset(),
            message("unclear_arrow",
                    "it is unclear what this arrow binds; write \\x y -> M, or add brackets")
                .with(use_command("verify", "to check a step")));
      }
      return binders_until(at_ + 1, NodeKind::ArrowBinder), true;
    }
    if (!is_at(at_ + 1, TokenKind::Word) ||
        !spells_lambda(terms_.spelling(peek().symbol()), LambdaForm::Keyword))
      return false;
    const std::size_t end = end_of_binders(at_ + 1);
    if (!is_at(end, TokenKind::Arrow)) return false;
    add(NodeKind::Sign);
    return binders_until(end, NodeKind::Binder), true;
  }

  // binders = word type? (","? word type?)*
  std::size_t end_of_binders(std::size_t from) {
    // Remembering the answer keeps a long row of `fn` from being scanned once for each.
    if (from < binders_end_) return binders_end_;
    while (is_at(from, TokenKind::Word) || is_at(from, TokenKind::Type) ||
           (is_at(from, TokenKind::Comma) && is_at(from + 1, TokenKind::Word))) {
      if (open_cases_ != 0 && tokens_[from].starts_line()) break;
      ++from;
    }
    return binders_end_ = from;
  }

  /// Takes the sign at `end` too.
  void binders_until(std::size_t end, NodeKind kind) {
    while (at_ <= end) next_is(TokenKind::Word) ? open(kind, Construct::Body) : add(NodeKind::Sign);
  }

  // let = "let" binding (";" binding)* ";"? "in" term
  // binding = word+ "=" term
  void binding(NodeKind kind, Construct construct) {
    const std::size_t words = definition_head(tokens_.subspan(at_));
    if (words == 0)
      source_.fail_at(peek().offset(),
                      message("expected_definition", "expected a definition, as in name = term"));
    open(kind, construct);
    binders_until(at_ + words - 1, NodeKind::Parameter);
  }

  void finish_value() {
    close_bodies();
    if (open_.empty()) reject(peek());
    if (!is_in(Construct::LetValue)) reject_unclosed();
    open_.back().construct = Construct::Body;
    add(NodeKind::LetBody);
  }

  void end_binding() {
    finish_value();
    const bool is_last = next_is(TokenKind::In);
    add(NodeKind::Sign);
    if (is_last) return;
    next_is(TokenKind::In) ? add(NodeKind::Sign) : binding(NodeKind::Let, Construct::LetValue);
  }

  /// Between `let` and `in`, a line that starts a definition needs no `;` before it.
  bool next_binding() {
    if (definition_head(tokens_.subspan(at_)) == 0) return false;
    finish_value();
    binding(NodeKind::Let, Construct::LetValue);
    return true;
  }

  /// May be the token after the statement.
  [[nodiscard]] Token peek() const { return tokens_.data()[at_]; }
  [[nodiscard]] bool is_at(std::size_t index, TokenKind kind) const {
    return index < tokens_.size() && tokens_[index].is(kind);
  }
  [[nodiscard]] bool next_is(TokenKind kind) const { return is_at(at_, kind); }
  [[nodiscard]] bool is_in(Construct construct) const {
    return !open_.empty() && open_.back().construct == construct;
  }

  [[nodiscard]] bool is_in_value() const {
    return is_in(Construct::ValueForLast) || is_in(Construct::ValueForRest);
  }

  [[noreturn]] void reject_unclosed() const {
    const bool is_if = is_in(Construct::Condition) || is_in(Construct::ThenPart);
    source_.fail_at(tokens_[open_.back().at].offset(), is_if ? missing_keyword("if", "else")
                                                       : is_in(Construct::Subject)
                                                           ? missing_keyword("case", "of")
                                                           : unclosed_bracket());
  }

  [[noreturn]] void reject(Token token) const {
    Diagnostic error = unexpected(terms_, source_, token);
    const char sign = source_.text()[token.offset()];
    const bool is_in_square = is_in(Construct::Square) || is_in_value();
    if (is_in_square && (token.is(TokenKind::Equals) || sign == '/')) {
      error.message += "; a substitution is M[L/y] or M[y := L], for one variable at a time";
    } else if (token.is(TokenKind::Comma)) {
      error.message +=
          is_in(Construct::Square)
              ? "; arguments come one at a time, and a list stands apart, as in f [a, b]"
              : "; arguments come one at a time, as in f a b";
    } else if (token.is(TokenKind::Quote)) {
      error.message += "; text is \"ab\", and a character 'a'";
    } else if (token.is(TokenKind::Equals)) {
      error.message += "; a definition has only names before it, and case takes a value apart";
      error.advice = {use_command("verify", "for an equation"),
                      use_command("equiv", "for an equation")};
    } else if (token.is(TokenKind::Arrow)) {
      error.advice = {use_command("verify", "for a step"), use_command("prove", "for a formula")};
    } else if (sign == '%' || sign == '$') {
      error.message += sign == '%' ? "; a comment starts with #, and a remainder is mod m n"
                                   : "; use brackets, or for LaTeX a $ on each side";
    }
    source_.fail_at(token.offset(), std::move(error));
  }

  const Terms& terms_;
  const Source& source_;
  Tokens tokens_;
  SyntaxTree tree_;
  Buffer<Open> open_;
  std::uint32_t at_ = 0;
  std::size_t binders_end_ = 0;
  std::size_t open_cases_ = 0;
  bool after_operand_ = false;
};

}  // namespace

SyntaxTree parse_statement(const Terms& terms, const Source& source, Tokens tokens) {
  return Parser(terms, source, tokens).statement();
}

}  // namespace ski
