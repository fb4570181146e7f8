#include "syntax/formula_text.h"

#include "core/formulas.h"
#include "core/text.h"

namespace ski {
namespace {

class FormulaReader {
 public:
  FormulaReader(Terms& terms, const Source& source)
      : terms_(terms), source_(source), formulas_(terms), waiting_(terms.budget()) {}

  // formula = operand ("->" formula)?
  // operand = word | "⊥" | "~" operand | "(" formula ")"
  Term read(Tokens tokens) {
    for (const Token token : tokens) {
      if (operand_ == kNoTerm) {
        start_operand(token);
      } else if (token.is(TokenKind::Arrow)) {
        waiting_.push({token, std::exchange(operand_, kNoTerm)});
      } else if (token.is(TokenKind::Close) || token.is(TokenKind::CloseSquare)) {
        close(token);
      } else {
        reject(token, "an arrow");
      }
    }
    if (operand_ == kNoTerm)
      source_.fail_at(tokens.back().offset(), "expected a formula after this");
    finish_arrows();
    if (!waiting_.empty())
      source_.fail_at(waiting_.back().token.offset(), "this bracket is never closed");
    return operand_;
  }

 private:
  /// An open bracket, a negation, or an arrow with its premise.
  struct Waiting {
    Token token;
    Term premise;
  };

  void start_operand(Token token) {
    const bool is_word = token.is(TokenKind::Word);
    if (token.is(TokenKind::Bottom) || (is_word && terms_.spelling(token.symbol()) == "false")) {
      finish_operand(formulas_.falsehood());
    } else if (is_word) {
      finish_operand(terms_.variable(token.symbol()));
    } else if (token.is(TokenKind::Not) || token.is(TokenKind::Open) ||
               token.is(TokenKind::OpenSquare)) {
      waiting_.push({token, kNoTerm});
    } else {
      reject(token, "a formula");
    }
  }

  void finish_operand(Term formula) {
    for (; waits_for(TokenKind::Not); waiting_.pop())
      formula = formulas_.implies(formula, formulas_.falsehood());
    operand_ = formula;
  }

  void finish_arrows() {
    while (waits_for(TokenKind::Arrow))
      operand_ = formulas_.implies(waiting_.pop().premise, operand_);
  }

  void close(Token token) {
    finish_arrows();
    if (!waits_for(token.is(TokenKind::Close) ? TokenKind::Open : TokenKind::OpenSquare)) {
      source_.fail_at(token.offset(), "this bracket closes nothing");
    }
    waiting_.pop();
    finish_operand(operand_);
  }

  [[nodiscard]] bool waits_for(TokenKind kind) const {
    return !waiting_.empty() && waiting_.back().token.is(kind);
  }

  [[noreturn]] void reject(Token token, std::string_view expected) const {
    source_.fail_at(token.offset(), concat(unexpected(terms_, source_, token), "; expected ",
                                           expected, " (the connectives are ->, ~ and False)"));
  }

  Terms& terms_;
  const Source& source_;
  Formulas formulas_;
  Buffer<Waiting> waiting_;
  Term operand_ = kNoTerm;
};

}  // namespace

Term read_formula(Terms& terms, const Source& source, Tokens tokens) {
  return FormulaReader(terms, source).read(tokens);
}

std::string print_formula(Terms& terms, Term formula) {
  terms.budget().check_output(terms.leaves(formula));
  const Formulas formulas(terms);
  struct Rest {
    Term conclusion;
    bool closes_bracket;
  };
  Buffer<Rest> rests(terms.budget());
  std::string text;
  while (true) {
    for (; formulas.is_implication(formula); formula = formulas.premise(formula)) {
      rests.push(
          {formulas.conclusion(formula), formulas.is_implication(formulas.premise(formula))});
      if (rests.back().closes_bracket) text += '(';
    }
    text += terms.spelling(terms.name(formula));
    terms.budget().tick();
    terms.budget().check_output(text.size());
    if (rests.empty()) return text;
    text += rests.back().closes_bracket ? ") -> " : " -> ";
    formula = rests.pop().conclusion;
  }
}

}  // namespace ski
