// Each strategy against its big-step definition, which is written out here and shares no table.
#include <array>
#include <deque>
#include <map>

#include "core/binders.h"
#include "core/rules.h"
#include "evaluate/evaluation_tree.h"
#include "evaluate/tracing.h"
#include "marking/strategy_check.h"
#include "marking/verification.h"
#include "step/stepper.h"
#include "support.h"
#include "syntax/names/letters.h"

// NOLINTBEGIN(misc-no-recursion): the definitions are recursive, and count their steps.
namespace ski {
namespace {

constexpr std::uint64_t kMostContractions = 40;
constexpr std::uint32_t kMostLeaves = 400;
struct TooLong {};

/// From P. Sestoft's "Demonstrating Lambda Calculus Reduction".
class PlainDefinitions {
 public:
  explicit PlainDefinitions(Terms& terms) : t_(terms) {}

  Term by(Strategy strategy, Term term) {
    switch (strategy) {
      case Strategy::Name: return name(term);
      case Strategy::Normal: return normal(term);
      case Strategy::Value: return value(term);
      case Strategy::Applicative: return applicative(term);
      case Strategy::HybridApplicative: return hybrid_applicative(term);
      case Strategy::HeadSpine: return head_spine(term);
      case Strategy::HybridNormal: return hybrid_normal(term);
      default: return head(term);
    }
  }

  /// In order.
  std::vector<Term> redexes;

 private:
  Term name(Term e) {
    if (!t_.is_apply(e)) return e;
    const Term f = name(t_.function(e));
    return fires(f) ? name(step(f, t_.argument(e))) : t_.apply(f, t_.argument(e));
  }
  Term normal(Term e) {
    if (!t_.is_apply(e)) return is_lambda(e) ? t_.with_body(e, normal(t_.body(e))) : e;
    Term f = name(t_.function(e));
    if (fires(f)) return normal(step(f, t_.argument(e)));
    f = normal(f);
    return t_.apply(f, normal(t_.argument(e)));
  }
  Term head(Term e) {
    if (!t_.is_apply(e)) return is_lambda(e) ? t_.with_body(e, head(t_.body(e))) : e;
    const Term f = name(t_.function(e));
    return fires(f) ? head(step(f, t_.argument(e))) : t_.apply(f, t_.argument(e));
  }
  Term value(Term e) {
    if (!t_.is_apply(e)) return e;
    const Term f = value(t_.function(e));
    const Term a = value(t_.argument(e));
    return fires(f) ? value(step(f, a)) : t_.apply(f, a);
  }
  Term applicative(Term e) {
    if (!t_.is_apply(e)) return is_lambda(e) ? t_.with_body(e, applicative(t_.body(e))) : e;
    const Term f = applicative(t_.function(e));
    const Term a = applicative(t_.argument(e));
    return fires(f) ? applicative(step(f, a)) : t_.apply(f, a);
  }
  Term hybrid_applicative(Term e) {
    if (!t_.is_apply(e)) return is_lambda(e) ? t_.with_body(e, hybrid_applicative(t_.body(e))) : e;
    Term f = value(t_.function(e));
    if (fires(f)) return hybrid_applicative(step(f, hybrid_applicative(t_.argument(e))));
    f = hybrid_applicative(f);
    return t_.apply(f, hybrid_applicative(t_.argument(e)));
  }
  Term head_spine(Term e) {
    if (!t_.is_apply(e)) return is_lambda(e) ? t_.with_body(e, head_spine(t_.body(e))) : e;
    const Term f = head_spine(t_.function(e));
    return fires(f) ? head_spine(step(f, t_.argument(e))) : t_.apply(f, t_.argument(e));
  }
  Term hybrid_normal(Term e) {
    if (!t_.is_apply(e)) return is_lambda(e) ? t_.with_body(e, hybrid_normal(t_.body(e))) : e;
    Term f = head_spine(t_.function(e));
    if (fires(f)) return hybrid_normal(step(f, t_.argument(e)));
    f = hybrid_normal(f);
    return t_.apply(f, hybrid_normal(t_.argument(e)));
  }

  [[nodiscard]] bool is_lambda(Term e) const { return t_.kind(e) == Kind::Lambda; }
  [[nodiscard]] bool fires(Term function) const { return t_.missing(function) == 1; }
  Term step(Term function, Term argument) {
    redexes.push_back(t_.apply(function, argument));
    if (redexes.size() > kMostContractions || t_.leaves(redexes.back()) > kMostLeaves)
      throw TooLong();
    return contract(t_, redexes.back());
  }

  Terms& t_;
};

/// Call by need, with environments and thunks that are overwritten.
class LazyDefinition {
 public:
  explicit LazyDefinition(Terms& terms) : t_(terms) {}

  /// The weak head normal form, with its thunks written out.
  Term run(Term term) { return written(*force(&thunks_.emplace_back(Thunk{term}))); }
  std::uint64_t contractions = 0;

 private:
  struct Thunk {
    Term term;
    /// The innermost first.
    std::vector<Thunk*> environment = {};
    /// Once it is evaluated, `term` is the head.
    std::vector<Thunk*> arguments = {};
    bool is_evaluated = false;
  };

  Thunk* force(Thunk* thunk) {
    if (!thunk->is_evaluated) *thunk = evaluate(thunk->term, thunk->environment);
    return thunk;
  }

  Thunk evaluate(Term e, const std::vector<Thunk*>& environment) {
    if (t_.kind(e) == Kind::Bound) return *force(environment[t_.bound_index(e)]);
    if (!t_.is_apply(e)) return {e, environment, {}, true};
    Thunk f = evaluate(t_.function(e), environment);
    f.arguments.push_back(&thunks_.emplace_back(Thunk{t_.argument(e), environment}));
    if (f.arguments.size() != t_.missing(f.term)) return f;
    if (++contractions > kMostContractions) throw TooLong();
    const bool is_lambda = t_.kind(f.term) == Kind::Lambda;
    f.environment.insert(f.environment.begin(), f.arguments.rbegin(), f.arguments.rend());
    return evaluate(is_lambda ? t_.body(f.term) : open_right_side(t_, f.term), f.environment);
  }

  Term written(const Thunk& thunk) {
    if (++written_ > 100 * kMostLeaves) throw TooLong();
    std::vector<Term> values(t_.reach(thunk.term));
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = written(*thunk.environment[i]);
    Term term = substitute(t_, thunk.term, values);
    for (const Thunk* argument : thunk.arguments) term = t_.apply(term, written(*argument));
    return term;
  }

  Terms& t_;
  std::deque<Thunk> thunks_;
  std::uint64_t written_ = 0;
};

class StrategyTest : public TermTest {
 protected:
  /// λs, combinators and declared rules, alone and mixed.
  Term any_term() {
    const std::size_t kind = below(4);
    const std::vector<Term>& leaves = kind == 0   ? variables_
                                      : kind == 1 ? combinators_
                                                  : everything_;
    Term term = random_term(1 + below(5), leaves, kind != 1);
    for (std::size_t count = 1 + below(3); count != 0; --count)
      term = terms_.apply(term, random_term(1 + below(5), leaves, kind != 1));
    return term;
  }

  Term without_lets(Term term) {
    while (terms_.is_let(term)) term = contract(terms_, term);
    return erase_binder_names(terms_, term);
  }

  std::vector<Term> declared() {
    loader_.adopt(loader_.read(
        {"<test>", "twice f x = f (f x); later a = \\u. a u; loop a b = b a (loop a)"}));
    return atoms("S K I W twice later loop a b");
  }

  const std::vector<Term> variables_ = atoms("a b");
  const std::vector<Term> combinators_ = atoms("S K I B W a");
  const std::vector<Term> everything_ = declared();
};

constexpr std::array kPlainStrategies = {Strategy::Name,
                                         Strategy::Normal,
                                         Strategy::Value,
                                         Strategy::Applicative,
                                         Strategy::HybridApplicative,
                                         Strategy::HeadSpine,
                                         Strategy::HybridNormal,
                                         Strategy::Head};

TEST_F(StrategyTest, EachContractsTheRedexesOfItsDefinitionInOrder) {
  std::size_t long_runs = 0;
  for (int round = 0; round < rounds(4000); ++round) {
    const Term term = any_term();
    for (const Strategy strategy : kPlainStrategies) {
      PlainDefinitions definition(terms_);
      Term expected = kNoTerm;
      try {
        expected = definition.by(strategy, term);
      } catch (const TooLong&) {
        definition.redexes.pop_back();
      }
      Stepper stepper(terms_, term, strategy);
      for (const Term redex : definition.redexes) {
        // A trace starts afresh at each line, and has to find the same place.
        Stepper afresh(terms_, stepper.term(), strategy);
        ASSERT_TRUE(stepper.find_redex() && afresh.find_redex())
            << name_of(strategy) << ": " << show(term);
        ASSERT_EQ(stepper.redex(), redex) << name_of(strategy) << ": " << show(term);
        ASSERT_EQ(stepper.path(), afresh.path()) << name_of(strategy) << ": " << show(term);
        stepper.contract_redex();
      }
      ASSERT_EQ(stepper.find_redex(), expected == kNoTerm)
          << name_of(strategy) << ": " << show(term);
      if (expected == kNoTerm) continue;
      ASSERT_EQ(stepper.term(), expected) << name_of(strategy) << ": " << show(term);
      long_runs += definition.redexes.size() >= 5 ? 1 : 0;
    }
  }
  EXPECT_GT(long_runs, rounds(4000));
}

TEST_F(StrategyTest, NeedDoesTheWorkOfALazyEvaluator) {
  std::map<std::string, int> rules;
  int savings = 0;
  for (int round = 0; round < rounds(8000); ++round) {
    const Term term = any_term();
    LazyDefinition definition(terms_);
    PlainDefinitions by_name(terms_);
    try {
      const Term expected = erase_binder_names(terms_, definition.run(term));
      by_name.by(Strategy::Name, term);
      std::uint64_t contractions = 0;
      Stepper stepper(terms_, term, Strategy::Need);
      while (stepper.find_redex()) {
        const std::string rule = stepper.rule();
        ++rules[rule];
        const Term before = stepper.term();
        Stepper afresh(terms_, before, Strategy::Need);
        ASSERT_TRUE(afresh.find_redex()) << show(term);
        ASSERT_EQ(afresh.path(), stepper.path()) << show(term);
        ASSERT_NE(subterm_at(terms_, before, stepper.path()), kNoTerm) << show(term);
        afresh.contract_redex();
        stepper.contract_redex();
        ASSERT_EQ(afresh.term(), stepper.term()) << show(term);
        ASSERT_EQ(erase_binder_names(terms_, parse(show(stepper.term()))),
                  erase_binder_names(terms_, stepper.term()))
            << show(stepper.term());
        contractions += is_among(rule, {"deref", "lift", "assoc", "share", "drop"}) ? 0 : 1;
      }
      ASSERT_EQ(contractions, definition.contractions) << show(term);
      ASSERT_EQ(without_lets(stepper.term()), expected) << show(term);
      ASSERT_LE(contractions, by_name.redexes.size()) << show(term);
      savings += contractions < by_name.redexes.size() ? 1 : 0;
    } catch (const TooLong&) {
      continue;
    }
  }
  EXPECT_GT(savings, 20);
  for (const char* rule : {"β", "S", "twice", "deref", "lift", "assoc", "share", "drop"})
    EXPECT_GT(rules[rule], 10) << rule;
}

TEST_F(StrategyTest, ATreeHasANodeForEachStepAndEndsInTheResult) {
  int trees = 0;
  for (int round = 0; round < rounds(600); ++round) {
    const Term term = any_term();
    for (const Strategy strategy : kPlainStrategies) {
      const Result<Term> result =
          within_steps(20, [&] { return reduce_by_steps(terms_, term, strategy); });
      const std::uint64_t steps = workspace_.budget().steps();
      const auto tree = within_steps(20, [&] { return evaluation_tree(terms_, term, {strategy}); });
      if (!result || (!tree && tree.error().kind == ErrorKind::OutputLimit)) continue;
      ASSERT_TRUE(tree) << show(term);
      ASSERT_EQ(workspace_.budget().steps(), steps) << show(term);
      const std::string& root = tree->nodes.back().judgement;
      const Term expected = erase_binder_names(terms_, *result);
      ASSERT_EQ(erase_binder_names(terms_, parse("I (" + root.substr(root.find("⇓") + 4) + ") a")),
                terms_.apply(kI, expected, terms_.variable("a")))
          << root;
      ++trees;
    }
  }
  EXPECT_GT(trees, rounds(3000));
}

TEST_F(StrategyTest, VerifyTakesAStrategysOwnStepAndNoOther) {
  int refusals = 0;
  for (int round = 0; round < rounds(1000); ++round) {
    const Term term = random_term(4 + below(8), variables_, true);
    const Strategy strategy = kPlainStrategies.at(below(kPlainStrategies.size()));
    Stepper stepper(terms_, term, strategy);
    const bool has_step = stepper.find_redex();
    if (has_step) stepper.contract_redex();
    const Term own = has_step ? erase_binder_names(terms_, stepper.term()) : kNoTerm;
    for (const Path& path : redex_paths(terms_, term, 10)) {
      const Term next = contract_at(terms_, term, path);
      const bool is_own = erase_binder_names(terms_, next) == own;
      if (erase_binder_names(terms_, next) == erase_binder_names(terms_, term)) continue;
      ASSERT_EQ(check_step_by(terms_, term, next, {}, strategy).answer,
                is_own ? Answer::Yes : Answer::No)
          << name_of(strategy) << ": " << show(term) << " -> " << show(next);
      refusals += is_own ? 0 : 1;
    }
  }
  EXPECT_GT(refusals, rounds(300));
}

TEST_F(StrategyTest, ATraceByNeedIsADerivationByNeed) {
  int checked = 0;
  for (int round = 0; round < rounds(400); ++round) {
    const TraceOptions options{Strategy::Need};
    std::string text;
    std::optional<Step> step = first_step(loader_, any_term(), options);
    for (; step && step->number < 30; step = next_step(loader_, *step, options))
      text += (text.empty() ? "" : "\n-> ") + show(step->term);
    if (step || text.find('\n') == std::string::npos) continue;
    const Verification verdict = verify(loader_, {"<test>", text}, {.strategy = Strategy::Need});
    ASSERT_EQ(verdict.answer, Answer::Yes) << text;
    ASSERT_TRUE(verdict.stop) << text;
    ++checked;
  }
  EXPECT_GT(checked, rounds(150));
}

TEST_F(StrategyTest, CallByValueLooksAtASharedValueOnce) {
  Term value = parse("\\x. I x");
  for (int i = 0; i < 60; ++i) value = terms_.apply(kS, value, value);
  EXPECT_EQ(reduce_by_steps(terms_, terms_.apply(kI, value), Strategy::Value), value);
}

}  // namespace
}  // namespace ski
// NOLINTEND(misc-no-recursion)
