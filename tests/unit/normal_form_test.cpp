// Whatever the engine, a weak normal form is the graph reducer's.

#include <set>

#include "core/encodings.h"
#include "core/rules.h"
#include "graph/graph.h"
#include "run/beta_normal.h"
#include "support.h"

namespace ski {
namespace {

class NormalFormTest : public TermTest {
 protected:
  NormalFormTest() { loader_.load_prelude(); }

  Result<Term> normal_form(Term term, Engine engine, std::uint64_t max_steps = 100'000'000) {
    return within_steps(max_steps, [&] { return weak_normal_form(terms_, term, engine); });
  }
  std::uint64_t steps_for(Term term, Engine engine) {
    EXPECT_TRUE(normal_form(term, engine));
    return workspace_.budget().steps();
  }

  /// The same term, after more steps than the graph reducer's first turn has.
  Term delayed(const std::string& text) { return parse("300000 I (" + text + ")"); }
};

TEST_F(NormalFormTest, RandomTermsGetTheGraphReducersResult) {
  const std::vector<Term> leaves = atoms("S K I B C W f x 2 3 pair true succ pred");
  const std::vector<Term> arguments = atoms("f x y");
  int with_only_variables = 0;
  int with_functions = 0;
  for (int i = 0; i < rounds(600); ++i) {
    Term term = random_term(1 + below(8), leaves, i % 2 == 0);
    for (std::size_t count = below(5); count != 0; --count)
      term = terms_.apply(term, arguments[below(arguments.size())]);
    const Result<Term> expected = normal_form(term, Engine::Graph, 3000);
    if (!expected) continue;
    const bool has_function = terms_.has_combinator(*expected) || terms_.has_name(*expected);
    ++(has_function ? with_functions : with_only_variables);
    for (const Engine engine : compiling_engines()) {
      const Result<Term> actual = normal_form(term, engine);
      ASSERT_TRUE(actual) << show(term) << ": " << actual.error().message();
      ASSERT_EQ(*actual, *expected) << show(term);
    }
  }
  EXPECT_GT(with_only_variables, rounds(100));
  EXPECT_GT(with_functions, rounds(100));
}

TEST_F(NormalFormTest, EtaRedexesAndSharedResultsAreTheGraphReducers) {
  for (const char* text : {R"(f (\y. g y))", "f (S (K g) I)", "f (B g I) x", "S (K f) I", "1 f",
                           "f (S (K g) (K x))", R"(40 (\t. f t t) x)", "f (g x) (h y z)"}) {
    const Term term = delayed(text);
    EXPECT_EQ(normal_form(term, Engine::Auto).value(), normal_form(term, Engine::Graph).value())
        << text;
  }
}

TEST_F(NormalFormTest, OnlyALongReductionLeavesTheGraphReducer) {
  const Term quick = parse("1000 I x");
  EXPECT_EQ(steps_for(quick, Engine::Auto), steps_for(quick, Engine::Graph));
  EXPECT_NE(steps_for(quick, Engine::Portable), steps_for(quick, Engine::Graph));
  EXPECT_NE(steps_for(delayed("x"), Engine::Auto), steps_for(delayed("x"), Engine::Graph));
}

TEST_F(NormalFormTest, TheGraphReducerGoesOnFromWhereItPaused) {
  // The native engine meets the function at once, and gives up.
  const Term term = parse("x K (300000 I y)");
  const std::uint64_t alone = steps_for(term, Engine::Graph);
  EXPECT_GT(steps_for(term, Engine::Auto), alone);
  EXPECT_LT(steps_for(term, Engine::Auto), alone + 1000);
}

TEST_F(NormalFormTest, AllEnginesTogetherStayWithinTheLimit) {
  // The step tests a number, so the native engine has to take each one.
  const Term term = parse("x (300000 (\\y. iszero (pred y) 1 y) 1 I K) K");
  const std::uint64_t together = steps_for(term, Engine::Auto);
  EXPECT_GT(together, steps_for(term, Engine::Graph) + 100'000);
  for (const std::uint64_t limit : {together / 8, together / 2}) {
    EXPECT_EQ(normal_form(term, Engine::Auto, limit).error().kind, ErrorKind::StepLimit);
    EXPECT_LE(workspace_.budget().steps(), limit);
  }
}

TEST_F(NormalFormTest, RandomTurnsChangeNoResult) {
  const std::vector<Term> leaves = atoms("S K I B C W f x 2 3 pair true succ pred add");
  int pauses = 0;
  for (int i = 0; i < rounds(400); ++i) {
    const Term term = random_term(2 + below(9), leaves, i % 2 == 0);
    const Term compiled = compile(terms_, term);
    const Result<Term> weak = normal_form(term, Engine::Graph, 3000);
    const Result<Term> beta =
        within_steps(3000, [&] { return beta_normal_form(terms_, term, Engine::Graph); });
    if (!weak || !beta) continue;

    const auto normaliser = graph::make_normaliser(terms_, compiled);
    Term result = kNoTerm;
    while (result == kNoTerm) result = normaliser->run(1 + below(3));
    ASSERT_EQ(result, *weak) << show(term);

    const auto read = [&](Machine& machine, Term loaded) {
      machine.take_turns([&] { return ++pauses, 1 + below(3); });
      machine.push(loaded);
      return pop_beta_normal_form(terms_, machine);
    };
    ASSERT_EQ(read(*graph::make_loop_proving_machine(terms_),
                   compile_for_reduction(terms_, term, Eta::Keep)),
              *beta)
        << show(term);
    for (const Engine engine : compiling_engines())
      ASSERT_EQ(read(*native::make_machine(terms_, engine, any_tuning()), term), *beta)
          << show(term);
  }
  EXPECT_GT(pauses, rounds(2000));
}

TEST_F(NormalFormTest, RandomResultsHaveTheGraphReducersName) {
  loader_.adopt(loader_.read({"", "yes a b = a; no a b = b; same a = a; neg b = b no yes"}));
  const std::vector<Term> leaves = atoms(
      "true false nil id const yes no same neg not and or if K I 0 1 2 3 eq leq lt sub mul add div "
      "mod pred iszero even min null head tail [nil,0,false] fst (pair id no)");
  const auto name_on = [&](Machine& machine, Term term) {
    machine.push(term);
    const Term name = machine.evaluate().is_atom ? kNoTerm : machine.name_of_top();
    return name == kNoTerm || is_numeral(terms_, name) ? "" : terms_.label(name);
  };
  const std::set<std::string> selectors = {"const", "false", "id",   "nil",
                                           "no",    "same",  "true", "yes"};
  std::set<std::string> names;
  for (int i = 0; i < rounds(6000); ++i) {
    Term term = random_term(2 + below(7), leaves);
    // So that no name is left to luck.
    if (const auto turn = static_cast<std::size_t>(i); turn < leaves.size())
      term = terms_.apply(kK, leaves[turn], term);
    const Result<std::string> expected = within_steps(3000, [&] {
      return name_on(*graph::make_loop_proving_machine(terms_), compile(terms_, term));
    });
    if (!expected) continue;
    for (const Engine engine : compiling_engines()) {
      const std::string name =
          name_on(*native::make_machine(terms_, engine, any_tuning(), Eta::Reduce), term);
      // Any other function may have lost its name.
      if (name.empty() && !selectors.contains(*expected)) continue;
      ASSERT_EQ(name, *expected) << show(term);
      names.insert(name);
    }
  }
  EXPECT_TRUE(std::includes(names.begin(), names.end(), selectors.begin(), selectors.end()));
  EXPECT_TRUE(names.contains("if") && names.contains("not"));
}

TEST_F(NormalFormTest, ALateLoopIsStillProved) {
  EXPECT_EQ(normal_form(delayed("omega x"), Engine::Auto, 5'000'000).error().kind,
            ErrorKind::Diverges);
}

}  // namespace
}  // namespace ski
