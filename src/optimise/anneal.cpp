#include "optimise/anneal.h"

#include "core/walk.h"
#include "core/word_map.h"
#include "optimise/rewrites.h"

namespace ski::optimise {
namespace {

/// Where a search has got to. It outlasts the arenas, which are replaced before they outgrow the
/// cache.
struct Progress {
  Term current;
  Term best;
  /// Of `current` over `best`.
  Cost excess = 0;
  std::uint64_t work = 0;
  std::uint64_t random;
};

class Annealer {
 public:
  Annealer(Terms& home, Goal goal, const Schedule& schedule, Progress& progress)
      : home_(home),
        terms_(home.budget()),
        measure_(terms_, goal),
        rewrites_(measure_),
        schedule_(schedule),
        progress_(progress),
        path_(home.budget()) {}

  void run() {
    constexpr std::size_t kArenaNodes = 100'000;
    constexpr std::uint64_t kWorkForAMove = 12;
    root_ = copy_term(home_, progress_.current, terms_);
    const std::size_t end = kArenaNodes + (std::size_t{40} * terms_.leaves(root_));
    while (progress_.work < schedule_.work && terms_.size() < end) {
      const std::size_t before = terms_.size();
      try_move();
      progress_.work += kWorkForAMove + terms_.size() - before;
    }
    progress_.current = copy_term(terms_, root_, home_);
    if (best_ != kNoTerm) progress_.best = copy_term(terms_, best_, home_);
  }

 private:
  struct Frame {
    Term term;
    /// Which child the path goes on to.
    bool goes_right;
  };

  std::uint64_t below(std::uint64_t count) { return mix_bits(++progress_.random) % count; }

  /// Every node is about as likely as any other.
  void choose_place() {
    path_.clear();
    for (Term term = root_;;) {
      const std::uint64_t leaves = terms_.leaves(term);
      const std::uint64_t choice = below((2 * leaves) + 1);
      const bool goes_right = !terms_.is_apply(term) ||
                              choice > 2 * std::uint64_t{terms_.leaves(terms_.function(term))};
      path_.push({term, goes_right});
      if (is_atom(terms_, term) || choice == 0) return;
      term = goes_right ? terms_.argument(term) : terms_.function(term);
    }
  }

  /// A replacement for the end of the path, which it may shorten.
  Term propose() {
    const Term term = path_.back().term;
    const bool is_let = rewrites_.is_let(term);
    Term result = kNoTerm;
    if (terms_.applies(term, rewrites_.fixed_point_combinator()))
      result = rewrites_.untied(term, below(2) == 0);
    if (result == kNoTerm && is_let && below(4) == 0) result = rewrites_.tied(term);
    if (result == kNoTerm) result = rewrites_.eta(term);
    if (result != kNoTerm) return result;
    switch (below(is_let ? 6 : 3)) {
      case 0: return propose_sharing();
      case 1: return rewrites_.reduce_head(term);
      case 2: return below(4) == 0 ? propose_expansion(term) : propose_sharing();
      case 3: return rewrites_.beta(term);
      case 4: return rewrites_.sunk(term);
      default: return propose_floating();
    }
  }

  Term propose_expansion(Term term) {
    const Term expanded = rewrites_.eta_expanded(term);
    const Term reduced = rewrites_.reduce_head(terms_.body(expanded));
    return reduced != kNoTerm ? terms_.lambda(kNoName, reduced) : kNoTerm;
  }

  Term propose_floating() {
    if (path_.size() < 2) return kNoTerm;
    path_.pop();
    return rewrites_.floated(path_.back().term, path_.back().goes_right);
  }

  /// Binds the chosen subterm further up.
  Term propose_sharing() {
    const Term value = path_.back().term;
    const std::uint32_t nearest = rewrites_.nearest_in(value);
    std::uint32_t binders = 0;
    const std::uint64_t distance = 1 + below(std::uint64_t{2} << below(6));
    for (std::uint64_t i = 0; i < distance && path_.size() > 1; ++i) {
      const bool is_lambda = terms_.kind(path_[path_.size() - 2].term) == Kind::Lambda;
      if (is_lambda && binders == nearest) break;
      binders += is_lambda ? 1 : 0;
      path_.pop();
    }
    const Term scope = path_.back().term;
    if (scope == value) return kNoTerm;
    progress_.work += terms_.leaves(scope);
    const Term let = rewrites_.abstracted(scope, rewrites_.lowered(value, binders));
    // Binding a single occurrence seldom pays.
    const bool is_shared =
        let != kNoTerm &&
        (rewrites_.uses_in(terms_.body(terms_.function(let))) > 1 || below(8) == 0);
    return is_shared ? let : kNoTerm;
  }

  /// Pops the end of the path, and returns its parent with `child` in its place.
  Term climb(Term child) {
    path_.pop();
    const auto [parent, is_right] = path_.back();
    if (!terms_.is_apply(parent)) return terms_.lambda(kNoName, child);
    return is_right ? terms_.apply(terms_.function(parent), child)
                    : terms_.apply(child, terms_.argument(parent));
  }

  Cost allowed_growth() {
    const std::uint64_t heat = schedule_.heat *
                               (schedule_.work - std::min(schedule_.work, progress_.work)) /
                               schedule_.work;
    Cost growth = 0;
    while (below(256) < heat) ++growth;
    return growth;
  }

  void try_move() {
    choose_place();
    progress_.work += path_.size() / 4;
    Term changed = propose();
    if (changed == kNoTerm || changed == path_.back().term) return;
    // The size of a closed term hardly depends on what is around it, and in bits not at all.
    while (!measure_.goal().is_lambda && terms_.reach(path_.back().term) != 0)
      changed = climb(changed);
    const Cost growth = measure_(changed) - measure_(path_.back().term);
    if (growth > allowed_growth()) return;
    while (path_.size() > 1) changed = climb(changed);
    root_ = changed;
    progress_.excess += growth;
    if (progress_.excess >= 0) return;
    best_ = root_;
    progress_.excess = 0;
  }

  Terms& home_;
  Terms terms_;
  Measure measure_;
  Rewrites rewrites_;
  const Schedule& schedule_;
  Progress& progress_;
  Buffer<Frame> path_;
  Term root_ = kNoTerm;
  Term best_ = kNoTerm;
};

}  // namespace

Term anneal(Terms& terms, Term term, Goal goal, Schedule schedule) {
  Progress progress{.current = term, .best = term, .random = mix_bits(schedule.seed + 1)};
  while (progress.work < schedule.work) Annealer(terms, goal, schedule, progress).run();
  return progress.best;
}

}  // namespace ski::optimise
