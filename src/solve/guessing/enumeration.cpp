// One unknown, by the enumeration of `find`. That compares extensionally, so each of its solutions
// is only a candidate until conversion has proved it.
#include <algorithm>

#include "compile/compile.h"
#include "core/binders.h"
#include "core/rules.h"
#include "search/finder.h"
#include "solve/method.h"

namespace ski::solve {
namespace {

constexpr std::uint64_t kStepsForEachHead = 100;
constexpr std::uint64_t kCandidatesPerTurn = 1024;
constexpr std::uint64_t kStepsToProveCandidate = 3000;

class Enumeration final : public Method {
 public:
  explicit Enumeration(const Rules& rules)
      : rules_(rules), problem_(rules.problem()), terms_(problem_.terms) {
    if (problem_.unknowns.size() != 1 || !problem_.functions.empty()) return;
    declare_combinators();
    std::vector<Term> basis;
    for (const Term bird : problem_.birds) {
      const Term combinator = with_combinators(bird);
      if (!terms_.is_apply(combinator) && birds_.try_emplace(combinator, bird).second)
        basis.push_back(combinator);
    }
    const auto as_function = [&](Term side) {
      return compile(terms_, terms_.lambda(kNoName, with_combinators(side)), {Algorithm::Turner});
    };
    std::vector<search::Equation> equations;
    equations.reserve(problem_.goals.size());
    for (const auto [left, right] : problem_.goals)
      equations.push_back({as_function(left), as_function(right)});
    finder_ = std::make_unique<search::Finder>(terms_, std::move(basis), kStepsForEachHead,
                                               std::move(equations), search::Wanted::Candidates);
    worker_ = finder_->make_worker(terms_.budget());
  }

  std::optional<Evidence> advance() override {
    if (next_ == count_) {
      count_ = finder_->prepare(++leaves_);
      next_ = 0;
      if (count_ == search::Space::kTooMany) return std::nullopt;
    }
    // Candidates that never stop are slow, so turns start small.
    const std::uint64_t end = std::min(count_, next_ + std::min(kCandidatesPerTurn, 4 * ++turns_));
    const search::Tally tally = worker_->run({leaves_, std::exchange(next_, end), end});
    for (const std::uint64_t rank : tally.lists[search::Finder::kSolutions]) {
      const Term value = renamed(terms_, finder_->term({leaves_, rank}), birds_);
      if (std::optional<Proof> proof = prove_values(rules_, {value}, kStepsToProveCandidate))
        return *std::move(proof);
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_exhausted() const override {
    return !finder_ || count_ == search::Space::kTooMany;
  }

 private:
  Term with_combinators(Term term) { return renamed(terms_, term, combinators_); }

  /// A declared combinator can refer only to itself and to earlier ones. So of birds that need one
  /// another, some are taken for given birds, which can only lose solutions.
  void declare_combinators() {
    std::vector<Term> waiting;
    std::copy_if(problem_.birds.begin(), problem_.birds.end(), std::back_inserter(waiting),
                 [&](Term bird) { return rules_.of(bird) != nullptr; });
    const auto is_ready = [&](Term bird) {
      const Rules::Rule& rule = *rules_.of(bird);
      return std::none_of(waiting.begin(), waiting.end(), [&](Term other) {
        return (other != bird || rule.arity == 0) && contains(terms_, rule.right, other);
      });
    };
    for (auto next = waiting.begin();
         (next = std::find_if(waiting.begin(), waiting.end(), is_ready)) != waiting.end();) {
      combinators_[*next] = combinator_for(*next);
      waiting.erase(next);
    }
  }

  Term combinator_for(Term bird) {
    const Rules::Rule& rule = *rules_.of(bird);
    if (rule.arity == 0) return with_combinators(rule.right);
    Renaming renaming = combinators_;
    renaming[bird] = terms_.bound(rule.arity);
    for (std::uint32_t i = 0; i < rule.arity; ++i)
      renaming[terms_.bound(i)] = terms_.bound(rule.arity - 1 - i);
    return terms_.rule(
        terms_.name(bird), rule.arity,
        abstract_over(terms_, rule.arity + 1, renamed(terms_, rule.right, renaming)));
  }

  const Rules& rules_;
  const Problem& problem_;
  Terms& terms_;
  Renaming combinators_;
  Renaming birds_;
  std::unique_ptr<search::Finder> finder_;
  std::unique_ptr<search::Job::Worker> worker_;
  std::uint32_t leaves_ = 0;
  std::uint64_t turns_ = 0;
  std::uint64_t next_ = 0;
  std::uint64_t count_ = 0;
};

}  // namespace

std::unique_ptr<Method> make_enumeration(const Rules& rules) {
  return std::make_unique<Enumeration>(rules);
}

}  // namespace ski::solve
