#include <array>

#include "core/rules.h"
#include "logic/congruence.h"
#include "search/effects.h"
#include "solve/requests.h"
#include "solve/writer.h"
#include "step/stepper.h"
#include "support.h"
#include "syntax/claims/problem_text.h"

namespace ski::solve {
namespace {

class SolveTest : public TermTest {
 protected:
  Problem problem_of(const std::string& text) {
    return first_order_form(terms_,
                            read_problem(terms_, Source("", text), loader_.environment(), {}), {});
  }

  /// Counts turns and not time, so that it does the same on any machine.
  static std::optional<Evidence> within_turns(Method& method, int turns) {
    for (; turns != 0 && !method.is_exhausted(); --turns) {
      if (std::optional<Evidence> evidence = method.advance()) return evidence;
    }
    return std::nullopt;
  }

  std::string random_equation(const std::string& leaves, std::size_t size) {
    const std::vector<Term> parts = atoms(leaves);
    const std::string left = show(random_term(2 + below(size), parts));
    return left + " = " + show(random_term(1 + below(size), parts));
  }

  static bool is_accepted(const std::string& certificate) {
    const auto checks = Session().check_certificates({"", certificate});
    return checks && (*checks)[0].fault.empty();
  }

  Result<Term> normal_form(Term term) {
    return within_steps(2000, [&] { return reduce_by_steps(terms_, term, Strategy::Normal); });
  }
};

TEST_F(SolveTest, CongruenceJoinsExactlyTheTermsWithOneNormalForm) {
  const std::vector<Term> leaves = atoms("S K I W x");
  const auto contraction = [&](Term term) {
    return terms_.is_redex(term) ? contract(terms_, term) : kNoTerm;
  };
  int joined = 0;
  for (int i = 0; i < rounds(8000); ++i) {
    const Term left = random_term(2 + below(5), leaves);
    const Term right = random_term(2 + below(5), leaves);
    const Result<Term> one = normal_form(left);
    const Result<Term> other = normal_form(right);
    if (!one || !other) continue;
    logic::Congruence congruence(terms_, left, right, contraction, 200);
    ASSERT_EQ(congruence.run(2000), *one == *other) << show(left) << " = " << show(right);
    joined += *one == *other && left != right ? 1 : 0;
  }
  EXPECT_GT(joined, 5);
}

// `certified` throws if the checker rejects anything.
TEST_F(SolveTest, EveryMethodGivesCheckedEvidenceAndNoneContradictsAnother) {
  std::array<int, 5> successes{};
  for (int i = 0; i < rounds(240); ++i) {
    const std::string goal =
        i % 2 == 0 ? random_equation("B W K a", 3) : "exists u. " + random_equation("u u C K a", 3);
    const std::string text = i % 3 == 0
                                 ? "forall x y. " + random_equation("x y a", 3) +
                                       " |- exists u. forall v. " + random_equation("u v a b", 3)
                                 : goal;
    SCOPED_TRACE(text);
    const Problem problem = problem_of(text);
    const Rules rules(problem);
    const std::array methods = {make_conversion(rules), make_enumeration(rules),
                                make_guessing(rules), make_completion(problem),
                                make_model_search(problem)};
    std::optional<bool> is_proved;
    for (std::size_t m = 0; m < methods.size(); ++m) {
      const std::optional<Evidence> evidence = within_turns(*methods[m], 3);
      if (!evidence) continue;
      certified(problem, *evidence);
      ++successes[m];
      const bool is_proof = std::holds_alternative<Proof>(*evidence);
      ASSERT_EQ(is_proved.value_or(is_proof), is_proof);
      is_proved = is_proof;
    }
  }
  for (const int count : successes) EXPECT_GT(count, 0);
}

// The evidence for one verdict is offered for a claim that has the other, and then mutated.
TEST_F(SolveTest, NoMutationGetsAFalseClaimAccepted) {
  const std::string mockingbird = "forall x y z. b x y z = x (y z), forall x. m x = x x";
  const std::vector<std::pair<std::string, std::string>> true_and_false = {
      {mockingbird + " |- exists x. a x = x",
       "forall x y z. b x y z = x (y z), forall x. m x = x |- exists x. a x = x"},
      {"S K K a = a", "S K K a = K"},
      {"a = b, b = c |- f a = f c", "a = b, c = c |- f a = f c"},
      {"forall x. g x = x |- exists u. forall v. u v = v",
       "forall x. g x = x |- exists u. forall v. u = v"},
      {"forall x. exists y. f y = x |- exists u. f u = a",
       "forall x. exists y. f x = y |- exists u. f u = a"}};
  Session session;
  session.set_limits({.timeout_seconds = 0});
  for (const auto& [truth, falsehood] : true_and_false) {
    const std::array solutions = {session.solve({"", truth}).value(),
                                  session.solve({"", falsehood}).value()};
    ASSERT_EQ(solutions[0].answer, Answer::Yes) << truth;
    ASSERT_EQ(solutions[1].answer, Answer::No) << falsehood;
    for (std::size_t side = 0; side < 2; ++side) {
      ASSERT_TRUE(is_accepted(solutions[side].certificate));
      const std::string& other = solutions[1 - side].certificate;
      const std::string claim = other.substr(0, other.find('\n', other.find("\ngoal") + 1)) +
                                (side == 0 ? "\nproved\n" : "\nrefuted\n");
      const std::string& evidence = solutions[side].evidence;
      const std::string material = evidence + other;
      for (int i = 0; i < rounds(1200); ++i) {
        std::string mutant = evidence;
        for (int edit = 0; edit < i % 4; ++edit) {
          const std::string piece = material.substr(below(material.size()), below(3));
          mutant.replace(below(mutant.size() + 1), below(3), piece);
        }
        ASSERT_FALSE(is_accepted(claim + mutant)) << claim << mutant;
      }
    }
  }
}

TEST_F(SolveTest, WhatABasisIsSaidToLackNoTermOfItDoes) {
  const std::vector<Term> birds = atoms("S K I B C W");
  const std::vector<Term> parameters = atoms("x y z");
  int proper = 0;
  int lacking = 0;
  for (int i = 0; i < rounds(8000); ++i) {
    const std::vector<Term> basis = {birds[below(6)], birds[below(6)], birds[below(6)]};
    Term call = random_term(1 + below(7), basis);
    for (const Term parameter : parameters) call = terms_.apply(call, parameter);
    if (const Result<Term> body = normal_form(call)) {
      const search::ProperRule rule = search::proper_rule(terms_, parameters, *body);
      proper += rule.body != kNoTerm ? 1 : 0;
      ASSERT_EQ(search::effects_lacking(terms_, basis, rule), "") << show(call);
    }
    const Term wish = random_term(3, parameters);
    lacking += search::effects_lacking(terms_, basis, {parameters, wish}).empty() ? 0 : 1;
  }
  EXPECT_GT(proper, 100);
  EXPECT_GT(lacking, 100);
}

TEST_F(SolveTest, ATermOfAnyBasisDoesWhatItsSourceDoes) {
  loader_.load_prelude();
  const std::vector<Term> parameters = {parse("x"), parse("y"), parse("z")};
  for (const std::string basis : {"B,C,K,W", "iota", "B,T,M,K", "S,B,C,I", "J,I"}) {
    for (int i = 0; i < rounds(12); ++i) {
      // Each variable occurs, since the last two bases cannot drop one.
      Term body = random_term(1 + below(3), parameters);
      for (const Term each : parameters)
        body = below(2) == 0 ? terms_.apply(body, each) : terms_.apply(each, body);
      Term call = express_in_basis(loader_, parse("\\x y z." + show(body)), basis);
      ASSERT_FALSE(terms_.has_lambda(call) || terms_.has_variable(call)) << show(call);
      for (const Term parameter : parameters) call = terms_.apply(call, parameter);
      ASSERT_EQ(reduce_by_steps(terms_, call, Strategy::Normal), body) << basis << show(body);
    }
  }
}

}  // namespace
}  // namespace ski::solve
