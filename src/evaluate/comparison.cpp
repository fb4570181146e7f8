#include "evaluate/comparison.h"

#include "core/rules.h"
#include "core/trial.h"
#include "evaluate/scheduler.h"
#include "evaluate/thresholds.h"
#include "graph/graph.h"
#include "logic/conversion.h"
#include "run/beta_normal.h"
#include "run/digits.h"
#include "run/lockstep.h"

namespace ski {

namespace {

std::optional<Term> tidied_result(Terms& terms, Term term) {
  if (term == kNoTerm) return std::nullopt;
  return try_for_steps(terms.budget(), threshold::kQuickSteps,
                       [&] { return graph::normalise(terms, term); })
      .value_or(term);
}

/// Levels at which nothing is applied are folded into the way to the next.
std::vector<Comparison::Observation> folded_evidence(
    Terms& terms, const std::vector<logic::Observation>& levels) {
  std::vector<Comparison::Observation> evidence;
  std::vector<std::uint32_t> way;
  for (const logic::Observation& level : levels) {
    const bool is_first = &level == &levels.front();
    if (!is_first) way.push_back(level.position);
    if (!is_first && level.arguments.empty() && &level != &levels.back()) continue;
    evidence.push_back({std::exchange(way, {}), level.arguments, tidied_result(terms, level.left),
                        tidied_result(terms, level.right)});
  }
  return evidence;
}

Comparison with_evidence(Terms& terms, const logic::Comparison& found) {
  if (found.answer != Answer::No) return {found.answer, {}, found.reason, found.advice};
  return {Answer::No, folded_evidence(terms, found.evidence)};
}

/// Tries one method after another. Those that rewrite trees see what is shared, and go past parts
/// that have no normal form, but are slow and keep all that they have compared.
class Comparer {
 public:
  Comparer(Terms& terms, Term left, Term right, Engine engine)
      : terms_(terms), budget_(terms.budget()), sides_{left, right}, engine_(engine) {}

  logic::Comparison run() {
    const std::optional<logic::Comparison> quick =
        try_for_steps(budget_, threshold::kQuickSteps, [&] { return lazily(); });
    if (quick && quick->answer != Answer::Unknown) return *quick;
    const auto converts = [&] {
      return logic::have_common_reduct(terms_, prepared(sides_[0]), prepared(sides_[1]));
    };
    if (try_for_steps(budget_, threshold::kQuickSteps, converts).value_or(false))
      return {Answer::Yes};
    // A quick Unknown has shown that there is no normal form, where a machine would never finish.
    if (const std::optional<bool> are_equal = quick ? std::nullopt : in_lockstep())
      return {*are_equal ? Answer::Yes : Answer::No};
    normalise_sides(Engine::Graph, UINT64_MAX);
    return lazily();
  }

  /// For what `run` has found.
  Comparison explain(const logic::Comparison& found) {
    const Budget::Overtime overtime(budget_);
    if (!difference_) return with_evidence(terms_, found);
    const auto in_full = [&] {
      return normalise_sides(engine_, threshold::kLargestExplained)
                 ? lazily()
                 : logic::Comparison{Answer::Unknown};
    };
    const std::optional<logic::Comparison> full = try_for_steps(
        budget_, 4 * threshold::kNormalisingSteps, in_full, budget_.seconds_left() / 2);
    if (full && full->answer == Answer::No) return with_evidence(terms_, *full);
    Comparison comparison{Answer::No, {observation_of(difference_->top)}};
    if (difference_->levels == 0) return comparison;
    comparison.evidence.push_back(observation_of(difference_->different));
    comparison.evidence.back().levels = digits_of(budget_, difference_->levels);
    return comparison;
  }

 private:
  Term prepared(Term term) {
    return expand_abbreviations(terms_, compile_for_reduction(terms_, term, Eta::Reduce));
  }
  logic::Comparison lazily() {
    return logic::compare(terms_, prepared(sides_[0]), prepared(sides_[1]));
  }

  /// It gets half of the time, since it may be stuck where the lazy comparison would not be.
  std::optional<bool> in_lockstep() {
    const auto compare_on_machine = [&] {
      const Term both = terms_.apply(terms_.variable(kNoName), sides_[0], sides_[1]);
      difference_ = read_value(terms_, both, {Question::Kind::Value, engine_, Eta::Reduce},
                               [&](Machine& machine) {
                                 machine.evaluate();
                                 return pop_difference(budget_, machine);
                               });
      return !difference_;
    };
    return try_for_steps(budget_, UINT64_MAX, compare_on_machine,
                         std::min(budget_.seconds_left() / 2, threshold::kMostSecondsInLockstep));
  }

  /// Replaces each side that soon has a normal form of so many leaves, and says whether both have.
  bool normalise_sides(Engine engine, std::uint64_t max_leaves) {
    bool are_normal = true;
    for (Term& side : sides_) {
      const Terms::Extent mark = terms_.extent();
      const std::optional<Term> normal = try_for_steps(budget_, threshold::kNormalisingSteps, [&] {
        return read_value(terms_, side, {Question::Kind::Value, engine}, [&](Machine& machine) {
          return pop_beta_normal_form(terms_, machine, 0, max_leaves);
        });
      });
      if (normal && terms_.leaves(*normal) <= max_leaves) {
        side = *normal;
      } else {
        are_normal = false;
        terms_.shrink_to(mark);
      }
    }
    return are_normal;
  }

  Comparison::Observation observation_of(const HeadPair& heads) {
    logic::FreshVariables fresh(terms_, terms_.apply(sides_[0], sides_[1]));
    const auto result = [&](const Machine::Head& head) {
      Term term = head.atom < kMaxSymbols ? terms_.variable(Symbol{head.atom})
                                          : fresh[Machine::kMaxAtom - head.atom];
      for (std::uint32_t i = 0; i < head.arguments; ++i)
        term = terms_.apply(term, terms_.variable(kLeftOut));
      return term;
    };
    return {{},
            fresh.between(heads.first_variable, heads.end_variable),
            result(heads.left),
            result(heads.right)};
  }

  Terms& terms_;
  Budget& budget_;
  std::array<Term, 2> sides_;
  Engine engine_;
  std::optional<Difference> difference_;
};

}  // namespace

logic::Comparison compare(Terms& terms, Term left, Term right, Engine engine) {
  return Comparer(terms, left, right, engine).run();
}

Comparison compare_with_evidence(Terms& terms, Term left, Term right, Engine engine) {
  Comparer comparer(terms, left, right, engine);
  const Result<logic::Comparison> found = attempt([&] { return comparer.run(); });
  if (found) return comparer.explain(*found);
  const Error& error = found.error();
  if (error.kind == ErrorKind::Interrupted || error.kind == ErrorKind::BadInput)
    throw Failure(error);
  terms.budget().allow_time_to_report();
  return {Answer::Unknown, {}, error.message(), error.diagnostics[0].advice};
}

}  // namespace ski
