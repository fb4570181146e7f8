#include "syntax/claims/formula_text.h"

#include <algorithm>

#include "core/formulas.h"
#include "ski/messages.h"
#include "syntax/latex/latex.h"
#include "syntax/lexing/lexer.h"
#include "syntax/reading/letters.h"

namespace ski {
namespace {

/// Whether a word is a whole formula in Łukasiewicz's notation, such as `CpCqp`.
bool is_polish(std::string_view word) {
  std::size_t wanted = 1;
  for (const char letter : word) {
    if (wanted == 0 || !is_letter(letter)) return false;
    if (std::string_view("CKAED").find(letter) != std::string_view::npos) {
      ++wanted;
    } else if (letter != 'N') {
      --wanted;
    }
  }
  return wanted == 0 && word.size() > 1 && (word[0] == 'C' || word[0] == 'N' || word.size() > 3);
}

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

bool check_atoms(const Terms& terms, Tokens tokens, Remarks& remarks) {
  const auto has_atom = [&](std::string_view name) {
    return std::any_of(tokens.begin(), tokens.end(), [&](Token token) {
      return token.is(TokenKind::Word) && terms.spelling(token.symbol()) == name;
    });
  };
  // In `D -> E -> F` and `R -> S -> T` they are only letters.
  const bool is_f_a_letter = has_atom("E") || has_atom("G");
  const bool is_t_a_letter = has_atom("S") || has_atom("U");
  bool has_guess = false;
  for (const Token token : tokens) {
    if (!token.is(TokenKind::Word)) continue;
    const std::string& word = terms.spelling(token.symbol());
    if (word == "False" || word == "false") continue;
    const std::string lower = to_lower_case(word);
    const auto guess = [&](Guess kind, std::initializer_list<std::string_view> details = {}) {
      has_guess = true;
      remarks.guess(kind, token.offset(), word, details);
    };
    if ((word == "F" && !is_f_a_letter) ||
        is_among(lower, {"false", "0", "bot", "bottom", "falsum", "absurd", "void", "ff", "_"})) {
      guess(Guess::ConstantAtom, {"falsehood", "False"});
    } else if ((word == "T" && !is_t_a_letter) || is_among(lower, {"true", "top", "verum", "tt"})) {
      guess(Guess::ConstantAtom, {"truth", "~False"});
    } else if (is_d_notation(word)) {
      guess(Guess::DNotation, {"one atom"});
    } else if (is_polish(word)) {
      guess(Guess::PolishAtom);
    } else if (letter_length(word) != word.size() && !is_number(word) &&
               (tokens.size() == 1 || lower.starts_with("not") ||
                (word.size() == 3 && word[1] == 'v'))) {
      guess(Guess::LongAtom);
    }
  }
  return has_guess;
}

std::string print_formula(Terms& terms, Term formula, Notation notation) {
  const bool is_latex = notation == Notation::Latex;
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
    const std::string& atom = terms.spelling(terms.name(formula));
    if (is_latex) {
      text += formula == formulas.falsehood() ? "\\bot" : latex_name(atom, LatexFont::Variable);
    } else {
      text += atom;
    }
    terms.budget().tick();
    terms.budget().check_output(text.size());
    if (rests.empty()) return text;
    text += concat(rests.back().closes_bracket ? ")" : "", is_latex ? " \\to " : " -> ");
    formula = rests.pop().conclusion;
  }
}

}  // namespace ski
