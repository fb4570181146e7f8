#include "syntax/claims/tptp.h"

#include <algorithm>

#include "core/formulas.h"
#include "syntax/claims/tptp_scanner.h"

namespace ski {
namespace {

bool is_tptp_language(std::string_view word) {
  return is_among(word, {"fof", "cnf", "tff", "thf"});
}

class TptpReader : TptpStatements {
 public:
  TptpReader(Terms& terms, const Source& source)
      : TptpStatements(terms.budget(), source),
        terms_(terms),
        formulas_(terms),
        groups_(terms.budget()),
        operands_(terms.budget()),
        axioms_(terms.budget()) {}

  TptpProblem read() {
    do read_statement();
    while (!scanner_.peek().empty());
    if (goals_.empty()) {
      notes_.push_back(
          message(
              "no_conjecture",
              "there is no conjecture, so the question is whether the axioms contradict each other")
              .in(source_.name()));
      goals_.push_back(formulas_.falsehood());
    }
    while (!axioms_.empty()) {
      const Term axiom = axioms_.pop();
      for (Term& goal : goals_) goal = formulas_.implies(axiom, goal);
    }
    return {std::move(goals_), std::move(notes_)};
  }

 private:
  /// What is read of a formula in brackets. Only & and | may be repeated, and none mixed.
  struct Group {
    std::size_t negations;
    std::size_t first_operand;
    std::string_view connective;
  };

  // statement = language "(" name "," role "," formula ("," annotations)? ")" "."
  void read_statement() {
    if (scanner_.peek() == "include") refuse(includes_not_read());
    if (!is_tptp_language(scanner_.peek())) reject("fof( or cnf(");
    scanner_.take();
    expect("(");
    if (!scanner_.at_word() && !is_quoted(scanner_.peek())) reject("a name");
    scanner_.take();
    expect(",");
    const std::string_view role = scanner_.peek();
    if (!is_assumed_role(role) && !is_among(role, {"conjecture", "type"})) {
      reject("a role, such as axiom or conjecture");
    }
    scanner_.take();
    expect(",");
    if (role == "conjecture") {
      goals_.push_back(read_formula());
    } else if (role != "type") {
      axioms_.push(read_formula());
    }
    if (role == "type" || scanner_.accept(",")) skip_to_closing_bracket();
    expect(")");
    expect(".");
  }

  Term read_formula() {
    groups_.push({0, 0, {}});
    while (true) {
      terms_.budget().tick();
      std::size_t negations = 0;
      while (scanner_.accept("~")) ++negations;
      if (scanner_.accept("(")) {
        groups_.push({negations, operands_.size(), {}});
        continue;
      }
      operands_.push(negated(read_atom(), negations));
      while (!take_connective()) {
        const Term formula = close_group();
        if (groups_.empty()) return formula;
        if (!scanner_.accept(")")) reject("a connective or ')'");
        operands_.push(formula);
      }
    }
  }

  bool take_connective() {
    const std::string_view sign = scanner_.peek();
    if (sign == "=" || sign == "!=") refuse_first_order("equality");
    if (!is_among(sign, {"&", "|", "=>", "<=", "<=>", "<~>", "~|", "~&"})) return false;
    const std::string_view before = std::exchange(groups_.back().connective, sign);
    if (!before.empty() && (before != sign || sign.size() > 1))
      refuse(message("mixed_connectives", "TPTP needs brackets between {} and {}", before, sign));
    scanner_.take();
    return true;
  }

  Term close_group() {
    const Group group = groups_.pop();
    Term formula = operands_.pop();
    while (operands_.size() > group.first_operand)
      formula = joined(group.connective, operands_.pop(), formula);
    return negated(formula, group.negations);
  }

  Term joined(std::string_view sign, Term left, Term right) {
    if (sign == "=>") return formulas_.implies(left, right);
    if (sign == "<=") return formulas_.implies(right, left);
    const Connective connective = sign.back() == '&' ? Connective::And : Connective::Or;
    const Term plain = sign.size() == 3 ? formulas_.equivalence(left, right)
                                        : formulas_.join(connective, left, right);
    return sign.find('~') != std::string_view::npos ? formulas_.negation(plain) : plain;
  }

  Term negated(Term formula, std::size_t times) {
    for (; times != 0; --times) formula = formulas_.negation(formula);
    return formula;
  }

  static bool is_quoted(std::string_view word) { return word.size() > 2 && word[0] == '\''; }

  Term read_atom() {
    std::string word(scanner_.peek());
    if (scanner_.accept("$true")) return formulas_.truth();
    if (scanner_.accept("$false")) return formulas_.falsehood();
    if (word == "!" || word == "?" || word == "^") refuse_first_order("a quantifier");
    if (word.starts_with('\'')) {
      word = take_quoted();
    } else if (!scanner_.at_word() || word[0] < 'a') {
      if (scanner_.at_word() && is_capital(word[0])) refuse_first_order("a variable");
      reject("a formula");
    } else {
      if (is_among(word, {"true", "false"}) && notes_.empty()) {
        notes_.push_back(source_.at(
            scanner_.offset(),
            message("constant_atom", "read '{}' as an atom; the constant is ${}", word, word)));
      }
      scanner_.take();
    }
    if (scanner_.peek() == "(" || scanner_.peek() == "@") refuse_first_order("an argument");
    return atom_called(terms_, word);
  }

  [[noreturn]] void refuse_first_order(std::string_view what) const {
    refuse(
        message("not_propositional", "this is {}, and only propositional problems are read", what));
  }

  Terms& terms_;
  Formulas formulas_;
  Buffer<Group> groups_;
  Buffer<Term> operands_;
  Buffer<Term> axioms_;
  std::vector<Term> goals_;
  std::vector<Diagnostic> notes_;
};

}  // namespace

bool looks_like_tptp(std::string_view text) {
  TptpScanner scanner(text);
  const std::string_view word = scanner.take();
  return (is_tptp_language(word) || word == "include") && scanner.peek() == "(";
}

TptpProblem read_tptp(Terms& terms, const Source& source) {
  return TptpReader(terms, source).read();
}

}  // namespace ski
