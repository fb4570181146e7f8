#include "search/census.h"

#include <cmath>

#include "core/word_map.h"
#include "logic/flat_types.h"
#include "ski/messages.h"

namespace ski::search {
namespace {

/// Nearly every term is done within the first budget. The few others are searched for a loop, and
/// only then get the rest of their steps.
constexpr std::uint64_t kFirstSteps = 1000;
constexpr std::size_t kCachedTypes = 1 << 14;

}  // namespace

class Census::Counter final : public Worker {
 public:
  Counter(const Census& census, Budget& budget)
      : census_(census), bench_(census, budget), cache_(kCachedTypes) {}

  Tally run(Unit unit) override {
    Tally tally = census_.empty_tally();
    for (std::uint64_t rank = unit.begin; rank < unit.end; ++rank) {
      const auto count = [&](Count place) {
        ++tally.counts[place];
        if (census_.listed_ == place) tally.lists[0].push_back(rank);
      };
      ScratchReducer::Measure measure{};
      const Count fate = reduce({unit.leaves, rank}, measure);
      count(fate);
      if (!type_of({unit.leaves, rank}).empty()) count(kTypable);
      if (fate != kHalting) continue;
      if (measure.steps == 0) count(kNormal);
      ++tally.counts[kFirstSizeClass +
                     std::min<std::size_t>(std::ilogb(measure.leaves), kSizeClasses - 1)];
      tally.challenge(kLargestNormalForm, {measure.leaves, rank});
      tally.challenge(kMostSteps, {measure.steps, rank});
    }
    return tally;
  }

 private:
  Count reduce(Space::Id id, ScratchReducer::Measure& measure) {
    const std::uint64_t first_steps = std::min(kFirstSteps, census_.steps_);
    bench_.reducer.forget(first_steps);
    if (bench_.reducer.measure(bench_.node(id), measure)) return kHalting;
    if (loops(id)) return kDiverging;
    if (first_steps == census_.steps_) return kUnknown;
    bench_.reducer.forget(census_.steps_);
    return bench_.reducer.measure(bench_.node(id), measure) ? kHalting : kUnknown;
  }

  bool loops(Space::Id id) {
    const std::size_t mark = bench_.terms.size();
    const Result<Term> result = bench_.glance_at(bench_.term(id));
    bench_.terms.reclaim(mark);
    return !result && result.error().kind == ErrorKind::Diverges;
  }

  /// Neighbouring ranks share nearly all their parts, so a small cache has most of them.
  // NOLINTNEXTLINE(misc-no-recursion): at most Space::kMaxLeaves deep.
  const std::string& type_of(Space::Id id) {
    if (id.leaves == 1) return census_.types_[id.rank];
    Cached& cached = cache_[mix_bits((id.rank * 64) + id.leaves) % kCachedTypes];
    if (cached.id.leaves == id.leaves && cached.id.rank == id.rank) return cached.type;
    const Space::Halves halves = census_.space_.split(id);
    const std::string function = type_of(halves.function);
    const std::string argument = function.empty() ? "" : type_of(halves.argument);
    cached.id = id;
    if (argument.empty() || !types_.apply(function, argument, cached.type)) cached.type.clear();
    return cached.type;
  }

  struct Cached {
    Space::Id id{};
    std::string type;
  };

  const Census& census_;
  Bench bench_;
  logic::FlatTypes types_;
  std::vector<Cached> cache_;
};

Census::Census(Terms& terms, std::vector<Term> basis, std::uint64_t steps,
               std::optional<Count> listed)
    : Enumeration(terms, std::move(basis), steps), listed_(listed) {
  for (const Term combinator : basis_) types_.push_back(logic::FlatTypes::of(terms, combinator));
}

std::string Census::identity() const {
  return concat("census, ", describe(),
                listed_ ? concat(", list ", static_cast<int>(*listed_)) : "");
}

Tally Census::empty_tally() const {
  return {std::vector<std::uint64_t>(kFirstSizeClass + kSizeClasses),
          std::vector<Tally::Champion>(2), std::vector<std::vector<std::uint64_t>>(1)};
}

std::unique_ptr<Job::Worker> Census::make_worker(Budget& budget) {
  return std::make_unique<Counter>(*this, budget);
}

}  // namespace ski::search
