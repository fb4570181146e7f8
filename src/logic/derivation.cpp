#include "logic/derivation.h"

#include <algorithm>
#include <optional>

#include "core/binders.h"
#include "core/failure.h"
#include "core/rules.h"
#include "core/walk.h"
#include "core/word_map.h"
#include "graph/graph.h"
#include "step/stepper.h"

namespace ski::logic {
namespace {

bool is_one_contraction(Terms& terms, Term from, Term to) {
  if (from == to) {
    const Buffer<Term> nodes = nodes_of(terms, from, Definitions::Opaque);
    return std::any_of(nodes.begin(), nodes.end(), [&](Term node) {
      return terms.is_redex(node) && contract(terms, node) == node;
    });
  }
  // The redex has to contain every difference, so it is on the way down to them.
  while (!terms.is_redex(from) || contract(terms, from) != to) {
    terms.budget().tick();
    if (terms.kind(from) != terms.kind(to)) return false;
    const bool is_apply = terms.is_apply(from);
    if (!is_apply && terms.kind(from) != Kind::Lambda) return false;
    const bool right = !is_apply || terms.function(from) == terms.function(to);
    if (!right && terms.argument(from) != terms.argument(to)) return false;
    from = right ? terms.argument(from) : terms.function(from);
    to = right ? terms.argument(to) : terms.function(to);
  }
  return true;
}

/// By the standardisation theorem, `from` reduces to `to` exactly when some head steps lead to a
/// term with the same root as `to`, whose children reduce to its children.
class StandardSearch {
 public:
  StandardSearch(Terms& terms, std::uint64_t head_steps)
      : terms_(terms), head_steps_(head_steps), goals_(terms.budget()), answers_(terms.budget()) {}

  bool run(Term from, Term to) {
    std::optional<bool> answer = ask(from, to);
    while (!goals_.empty()) {
      Goal& goal = goals_.back();
      if (answer == true && goal.stage == Stage::Argument) {
        finish(true);
      } else if (answer == true) {
        goal.stage = Stage::Argument;
        answer = ask(terms_.argument(goal.current), terms_.argument(goal.to));
      } else if (answer == false) {
        answer = advance(goal);
      } else {
        answer = match_root(goal);
      }
    }
    return answer == true;
  }

  /// Whether a chain of head steps was given up before its end.
  [[nodiscard]] bool was_cut_short() const { return was_cut_short_; }

 private:
  enum class Stage : bool { Function, Argument };
  struct Goal {
    Term from;
    Term to;
    Term current;
    std::uint64_t steps;
    Stage stage;
  };

  /// The answer if it is known, or else nothing, with a new goal.
  std::optional<bool> ask(Term from, Term to) {
    if (from == to || !terms_.has_redex(from)) return from == to;
    if (const bool* known = answers_.find(pair_key(from, to))) return *known;
    goals_.push({from, to, from, 0, Stage::Function});
    return std::nullopt;
  }

  bool finish(bool answer) {
    answers_.set(pair_key(goals_.back().from, goals_.back().to), answer);
    goals_.pop();
    return answer;
  }

  std::optional<bool> match_root(Goal& goal) {
    if (goal.current == goal.to) return finish(true);
    if (terms_.kind(goal.current) != terms_.kind(goal.to)) return false;
    goal.stage = Stage::Function;
    if (terms_.is_apply(goal.to))
      return ask(terms_.function(goal.current), terms_.function(goal.to));
    return terms_.kind(goal.to) == Kind::Lambda;
  }

  std::optional<bool> advance(Goal& goal) {
    Stepper stepper(terms_, goal.current, Strategy::Head);
    if (terms_.kind(goal.current) == Kind::Lambda || !stepper.find_redex()) return finish(false);
    if (goal.steps++ == head_steps_) {
      was_cut_short_ = true;
      return finish(false);
    }
    stepper.contract_redex();
    goal.current = stepper.term();
    return goal.current == goal.from ? std::optional(finish(false)) : std::nullopt;
  }

  Terms& terms_;
  std::uint64_t head_steps_;
  Buffer<Goal> goals_;
  WordMap<bool> answers_;
  bool was_cut_short_ = false;
};

/// Terms that reduce to one another have the same normal form, or both have none.
bool have_different_normal_forms(Terms& terms, Term from, Term to, std::uint64_t steps) {
  if (terms.has_lambda(from) || terms.has_lambda(to)) return false;
  const auto outcome = [&](Term term) {
    const Budget::Trial trial(terms.budget(), steps);
    const Result<Term> result = attempt([&] { return graph::normalise(terms, term); });
    if (result) return std::optional(*result);
    return result.error().kind == ErrorKind::Diverges ? std::optional(kNoTerm) : std::nullopt;
  };
  const std::optional<Term> first = outcome(from);
  const std::optional<Term> second = outcome(to);
  return first && second && first != second;
}

}  // namespace

bool follows_in_one_step(Terms& terms, Term from, Term to) {
  const auto unchanged = [](Terms&, Term term) { return term; };
  for (Term (*expand)(Terms&, Term) : {+unchanged, &expand_abbreviations, &expand_definitions}) {
    const Term a = erase_binder_names(terms, expand(terms, from));
    const Term b = erase_binder_names(terms, expand(terms, to));
    const bool only_names_differ =
        a == b && erase_binder_names(terms, from) != erase_binder_names(terms, to);
    if (only_names_differ || is_one_contraction(terms, a, b)) return true;
  }
  // Renaming a bound variable is a step of its own in many courses.
  return from != to && erase_binder_names(terms, from) == erase_binder_names(terms, to);
}

bool follows(Terms& terms, Term from, Term to) {
  if (follows_in_one_step(terms, from, to)) return true;
  from = erase_binder_names(terms, expand_abbreviations(terms, from));
  to = erase_binder_names(terms, expand_abbreviations(terms, to));
  for (std::uint64_t head_steps = 16;; head_steps *= 4) {
    StandardSearch search(terms, head_steps);
    if (search.run(from, to)) return true;
    if (!search.was_cut_short() || have_different_normal_forms(terms, from, to, 64 * head_steps))
      return false;
  }
}

}  // namespace ski::logic
