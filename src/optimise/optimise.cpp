#include "optimise/optimise.h"

#include <algorithm>

#include "core/rules.h"
#include "optimise/anneal.h"
#include "optimise/constants.h"
#include "optimise/polish.h"
#include "optimise/sharing.h"

namespace ski::optimise {
namespace {

/// About three seconds.
constexpr std::uint64_t kMaxWork = 40'000'000;
constexpr std::uint64_t kWorkPerLeaf = 300'000;
/// A step may add a few bits, or seldom a leaf or two.
constexpr std::uint32_t kHeatForBits = 200;
constexpr std::uint32_t kHeatForLeaves = 85;
/// The search walks terms as trees.
constexpr std::uint32_t kMaxLeavesSearched = 200'000;

class Optimiser {
 public:
  Optimiser(Terms& terms, Goal goal)
      : terms_(terms), goal_(goal), measure_(terms, goal), rewrites_(measure_) {}

  Term run(Term term) {
    const Term found = searched(starting_points(term));
    if (goal_.is_lambda) return smaller(found, expand_to_lambda(terms_, term));
    search::SmallestTerms table(terms_, combinators_of(goal_.basis));
    const auto finished = [&](Term source) {
      return polish(terms_, compile(terms_, source, {Algorithm::Best, goal_.basis}), table);
    };
    const Term ours = finished(found);
    const Term plain = finished(expand_definitions(terms_, term));
    return count_leaves(terms_, plain) <= count_leaves(terms_, ours) ? plain : ours;
  }

 private:
  Term smaller(Term one, Term other) { return measure_(other) < measure_(one) ? other : one; }

  /// With the author's lets, and with ours in their place.
  std::vector<Term> starting_points(Term term) {
    std::vector<Term> starts;
    for (const Term source : {term, without_top_lets(terms_, term)}) {
      if (!starts.empty() && source == term) break;
      const Term compact =
          with_small_constants(measure_, source, rewrites_.fixed_point_combinator());
      starts.push_back(
          with_parts_shared(rewrites_, measure_, simplified(rewrites_, terms_, compact)));
      if (const Term own = simplified(rewrites_, terms_, measure_.in_vocabulary(source));
          own != starts.back() && measure_(own) < measure_(starts.back()) + (measure_(own) / 8)) {
        starts.push_back(own);
      }
    }
    return starts;
  }

  /// Each start gets a short search, and the winner the rest.
  Term searched(const std::vector<Term>& starts) {
    Term best = starts.front();
    for (const Term start : starts) best = smaller(best, start);
    if (terms_.leaves(best) > kMaxLeavesSearched || measure_(best) == kTooCostly) return best;
    const std::uint64_t work = std::min(kMaxWork, kWorkPerLeaf * terms_.leaves(best));
    const std::uint32_t heat = goal_.is_lambda ? kHeatForBits : kHeatForLeaves;
    std::uint64_t seed = 0;
    const auto search_from = [&](Term start, std::uint64_t share) {
      best = smaller(best, anneal(terms_, start, goal_, {++seed, share, heat}));
    };
    for (const Term start : starts) {
      if (terms_.leaves(start) <= kMaxLeavesSearched && measure_(start) != kTooCostly)
        search_from(start, work / 3 / starts.size());
    }
    search_from(best, work / 3);
    search_from(best, work / 3);
    return best;
  }

  Terms& terms_;
  Goal goal_;
  Measure measure_;
  Rewrites rewrites_;
};

}  // namespace

Term smallest_found(Terms& terms, Term term, Goal goal) { return Optimiser(terms, goal).run(term); }

}  // namespace ski::optimise
