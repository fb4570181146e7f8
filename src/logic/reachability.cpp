#include <algorithm>

#include "core/binders.h"
#include "core/rules.h"
#include "core/word_map.h"
#include "logic/derivation.h"
#include "step/stepper.h"

namespace ski::logic {
namespace {

/// By the standardisation theorem, `from` reduces to `to` exactly when some head steps lead to a
/// term with the same root as `to`, whose children reduce to its children. With η, a λ may also
/// lead to `to` by way of `λx.to x`.
class StandardSearch {
 public:
  StandardSearch(Terms& terms, const Claim& claim, std::uint64_t head_steps)
      : terms_(terms),
        claim_(claim),
        head_steps_(head_steps),
        goals_(terms.budget()),
        answers_(terms.budget()) {}

  bool run(Term from, Term to) {
    std::optional<bool> answer = ask(from, to, 0);
    while (!goals_.empty()) {
      terms_.budget().step();
      Goal& goal = goals_.back();
      if (answer == true && goal.stage != Stage::Function) {
        finish(true);
      } else if (answer == true) {
        goal.stage = Stage::Argument;
        answer = ask(terms_.argument(goal.current), terms_.argument(goal.to), goal.expansions);
      } else if (answer == false) {
        answer = advance(goal);
      } else {
        answer = match_root(goal);
      }
    }
    return answer == true;
  }

  /// Whether a chain of head steps, or of η-expansions, was given up before its end.
  [[nodiscard]] bool was_cut_short() const { return was_cut_short_; }

 private:
  enum class Stage : std::uint8_t { Function, Argument, Expansion };
  struct Goal {
    Term from;
    Term to;
    Term current;
    std::uint64_t steps;
    /// How many the goals above this one have made.
    std::uint64_t expansions;
    Stage stage;
  };

  /// The answer if it is known, or else nothing, with a new goal.
  std::optional<bool> ask(Term from, Term to, std::uint64_t expansions) {
    const bool may_have_eta = claim_.allows(Claim::kEta) && terms_.has_lambda(from);
    if (from == to || (!terms_.has_redex(from) && !may_have_eta)) return from == to;
    if (const bool* known = answers_.find(pair_key(from, to))) return *known;
    goals_.push({from, to, from, 0, expansions, Stage::Function});
    return std::nullopt;
  }

  bool finish(bool answer) {
    answers_.set(pair_key(goals_.back().from, goals_.back().to), answer);
    goals_.pop();
    return answer;
  }

  std::optional<bool> match_root(Goal& goal) {
    if (goal.current == goal.to) return finish(true);
    goal.stage = Stage::Function;
    if (terms_.kind(goal.current) != terms_.kind(goal.to)) return false;
    if (terms_.is_apply(goal.to)) {
      return ask(terms_.function(goal.current), terms_.function(goal.to), goal.expansions);
    }
    return terms_.kind(goal.to) == Kind::Lambda;
  }

  std::optional<bool> advance(Goal& goal) {
    if (terms_.kind(goal.current) == Kind::Lambda) return expand(goal);
    Stepper stepper(terms_, goal.current, Strategy::Head);
    if (!stepper.find_redex() || !allows(terms_, claim_, stepper.redex())) return finish(false);
    if (goal.steps++ == head_steps_) return give_up();
    const bool has_names = terms_.has_name(stepper.redex());
    stepper.contract_redex();
    // The right side of a declared combinator still has its binders' names.
    goal.current = has_names ? erase_binder_names(terms_, stepper.term()) : stepper.term();
    return goal.current == goal.from ? std::optional(finish(false)) : std::nullopt;
  }

  std::optional<bool> expand(Goal& goal) {
    if (goal.stage == Stage::Expansion || !claim_.allows(Claim::kEta)) return finish(false);
    if (goal.expansions == head_steps_) return give_up();
    goal.stage = Stage::Expansion;
    const Term applied = terms_.apply(shift(terms_, goal.to, 1), terms_.bound(0));
    return ask(terms_.body(goal.current), applied, goal.expansions + 1);
  }

  bool give_up() {
    was_cut_short_ = true;
    return finish(false);
  }

  Terms& terms_;
  const Claim& claim_;
  std::uint64_t head_steps_;
  Buffer<Goal> goals_;
  WordMap<bool> answers_;
  bool was_cut_short_ = false;
};

}  // namespace

bool reduces_to(Terms& terms, Term from, Term to, const Claim& claim) {
  std::vector<Reading> open = readings(terms, from, to, claim);
  // Unfolding on the way finds nothing that unfolding beforehand does not.
  if (open.size() > 1 &&
      open[1] == Reading{erase_binder_names(terms, expand_abbreviations(terms, from)),
                         erase_binder_names(terms, expand_abbreviations(terms, to))}) {
    open.erase(open.begin());
  }
  for (std::uint64_t head_steps = 16; !open.empty(); head_steps *= 4) {
    std::vector<Reading> undecided;
    for (const Reading reading : open) {
      StandardSearch search(terms, claim, head_steps);
      if (search.run(reading.from, reading.to)) return true;
      if (search.was_cut_short()) undecided.push_back(reading);
    }
    open = std::move(undecided);
  }
  return false;
}

}  // namespace ski::logic
