// Goals without unknowns, by the rules alone.
#include <algorithm>

#include "logic/congruence.h"
#include "solve/method.h"

namespace ski::solve {
namespace {

constexpr std::size_t kLongestChain = 20'000;
constexpr std::uint64_t kConversionStepsPerTurn = 1000;
constexpr std::uint64_t kMostStepsToDiffer = 16'000;

logic::Congruence congruence_of(const Rules& rules, Equality sides) {
  return {rules.problem().terms, sides.left, sides.right,
          [&rules](Term term) { return rules.contract(term); }, kMaxLeaves};
}

bool is_writable(const Terms& terms, const Chain& chain) {
  return !chain.empty() && std::all_of(chain.begin(), chain.end(),
                                       [&](Term term) { return terms.leaves(term) <= kMaxLeaves; });
}

class Conversion final : public Method {
 public:
  explicit Conversion(const Rules& rules)
      : rules_(rules), problem_(rules.problem()), is_stuck_(!problem_.unknowns.empty()) {}

  std::optional<Evidence> advance() override {
    if (may_differ()) {
      steps_to_differ_ *= 2;
      if (std::optional<Difference> found = find_difference()) return *std::move(found);
    }
    if (is_stuck_) return std::nullopt;
    if (!congruence_) congruence_.emplace(congruence_of(rules_, problem_.goals[chains_.size()]));
    if (!congruence_->run(kConversionStepsPerTurn)) {
      is_stuck_ = congruence_->is_exhausted();
      return std::nullopt;
    }
    chains_.push_back(congruence_->chain(kLongestChain));
    congruence_.reset();
    is_stuck_ = !is_writable(problem_.terms, chains_.back());
    if (is_stuck_ || chains_.size() < problem_.goals.size()) return std::nullopt;
    return Proof{{}, chains_};
  }

  [[nodiscard]] bool is_exhausted() const override { return is_stuck_ && !may_differ(); }

 private:
  [[nodiscard]] bool may_differ() const {
    return rules_.are_all() && problem_.unknowns.empty() && steps_to_differ_ < kMostStepsToDiffer;
  }

  [[nodiscard]] std::optional<Difference> find_difference() const {
    for (std::size_t i = 0; i < problem_.goals.size(); ++i) {
      const Equality goal = problem_.goals[i];
      const std::optional<Rules::Place> place = rules_.difference(goal, steps_to_differ_);
      if (!place) continue;
      Difference found{i, rules_.expose(goal.left, *place), rules_.expose(goal.right, *place)};
      if (is_writable(problem_.terms, found.left) && is_writable(problem_.terms, found.right))
        return found;
    }
    return std::nullopt;
  }

  const Rules& rules_;
  const Problem& problem_;
  bool is_stuck_;
  std::uint64_t steps_to_differ_ = 500;
  std::optional<logic::Congruence> congruence_;
  /// Of the first goals.
  std::vector<Chain> chains_;
};

}  // namespace

std::unique_ptr<Method> make_conversion(const Rules& rules) {
  return std::make_unique<Conversion>(rules);
}

bool converts(const Rules& rules, Equality sides, std::uint64_t steps) {
  return congruence_of(rules, sides).run(steps);
}

std::optional<Proof> prove_values(const Rules& rules, const std::vector<Term>& values,
                                  std::uint64_t steps) {
  Proof proof{values, {}};
  for (const Equality goal : goals_with(rules.problem(), values)) {
    logic::Congruence congruence = congruence_of(rules, goal);
    if (!congruence.run(steps)) return std::nullopt;
    proof.chains.push_back(congruence.chain(kLongestChain));
    if (!is_writable(rules.problem().terms, proof.chains.back())) return std::nullopt;
  }
  return proof;
}

}  // namespace ski::solve
