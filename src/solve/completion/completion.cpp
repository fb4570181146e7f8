// Unfailing completion (Bachmair, Dershowitz and Plaisted). Only equations that have had their
// turn simplify others, as in DISCOUNT.
#include <algorithm>

#include "solve/completion/narrowing.h"

namespace ski::solve {
namespace {

/// For both sides of a derived equation together.
constexpr std::uint32_t kMostLeavesInLemma = 120;
constexpr int kSelectionsPerTurn = 4;

class Completion final : public Method {
 public:
  explicit Completion(const Problem& problem)
      : problem_(problem),
        terms_(problem.terms),
        rewriter_(problem),
        overlaps_(problem, rewriter_.ordering()),
        narrowing_(problem, rewriter_),
        agenda_(terms_.budget()),
        is_proposed_(terms_.budget(), false) {
    for (const Law& law : problem.assumptions) agenda_.add({law.left, law.left, law.right}, 0);
  }

  std::optional<Evidence> advance() override {
    for (int i = 0; i < kSelectionsPerTurn; ++i) {
      if (!agenda_.empty()) select(agenda_.take());
      if (narrowing_.is_exhausted()) continue;
      if (std::optional<Proof> proof = narrowing_.advance()) {
        proof->lemmas = lemmas_;
        return *std::move(proof);
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_exhausted() const override {
    return agenda_.empty() && narrowing_.is_exhausted();
  }

 private:
  /// Each side is at most one step from the peak.
  struct CriticalPair {
    Term peak;
    Term left;
    Term right;
  };

  void select(CriticalPair pair) {
    Chain chain = rewriter_.normalising(pair.left);
    std::reverse(chain.begin(), chain.end());
    chain.push_back(pair.peak);
    for (const Term term : rewriter_.normalising(pair.right)) chain.push_back(term);
    if (rewriter_.subsumes({chain.front(), chain.back()})) return;
    if (rewriter_.ordering().is_greater(chain.back(), chain.front()))
      std::reverse(chain.begin(), chain.end());

    Substitution numbering(problem_);
    const Equality equation{numbering.renumbered(chain.front()),
                            numbering.renumbered(chain.back())};
    for (Term& term : chain) term = numbering.instance(term, problem_.birds.front());
    lemmas_.push_back(std::move(chain));

    std::vector<Direction>& directions = rewriter_.directions();
    const std::size_t older = directions.size();
    rewriter_.add(equation);
    for (std::size_t i = older; i < directions.size(); ++i) retire_by(directions[i], older);
    for (std::size_t i = older; i < directions.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        if (directions[j].is_retired) continue;
        superpose(directions[i], directions[j]);
        if (i != j) superpose(directions[j], directions[i]);
      }
      narrowing_.take_in(directions[i]);
    }
  }

  void retire_by(const Direction& direction, std::size_t count) {
    for (Direction& old : std::span(rewriter_.directions()).first(count)) {
      if (old.is_retired) continue;
      old.is_retired =
          rewriter_.simplifies(direction, old.left) || rewriter_.simplifies(direction, old.right);
      if (old.is_retired) agenda_.add({old.left, old.left, old.right}, 0);
    }
  }

  void superpose(const Direction& inner, const Direction& outer) {
    const std::uint32_t variables = std::max(terms_.reach(outer.left), terms_.reach(outer.right));
    overlaps_.find(inner, outer.left, variables, [&](Substitution& unifier, Term replaced) {
      const CriticalPair pair{unifier.unified(outer.left), unifier.unified(replaced),
                              unifier.unified(outer.right)};
      if (pair.peak == kNoTerm || pair.left == kNoTerm || pair.right == kNoTerm) return;
      if (outer.is_oriented || !rewriter_.ordering().is_greater(pair.right, pair.peak))
        propose(pair);
    });
  }

  void propose(CriticalPair pair) {
    const Term left = rewriter_.normal_form(pair.left);
    const Term right = rewriter_.normal_form(pair.right);
    const std::uint32_t weight = terms_.leaves(left) + terms_.leaves(right);
    if (left == right || weight > kMostLeavesInLemma) return;
    const Term key = Substitution(problem_).renumbered(terms_.apply(left, right));
    if (is_proposed_[key]) return;
    is_proposed_.set(key, true);
    agenda_.add(pair, weight);
  }

  const Problem& problem_;
  Terms& terms_;
  Rewriter rewriter_;
  Overlaps overlaps_;
  Narrowing narrowing_;
  Agenda<CriticalPair> agenda_;
  NodeMap<bool> is_proposed_;
  std::vector<Chain> lemmas_;
};

}  // namespace

std::unique_ptr<Method> make_completion(const Problem& problem) {
  return std::make_unique<Completion>(problem);
}

}  // namespace ski::solve
