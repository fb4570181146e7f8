#pragma once

#include <functional>
#include <optional>

#include "core/terms.h"
#include "halting/program.h"
#include "search/measure.h"
#include "search/tally.h"

namespace ski::search {

/// What a census does with each term, whether that is of combinators or a λ-term.
struct CensusPlan {
  /// Places in a tally's counts. From kFirstSizeClass on, they count the normal forms of size 1,
  /// 2 to 3, 4 to 7, and so on.
  enum Count : std::uint8_t { kNormal, kHalting, kDiverging, kUnknown, kTypable, kFirstSizeClass };
  static constexpr std::size_t kSizeClasses = 40;
  enum Title : std::uint8_t { kLargestNormalForm, kMostSteps };
  enum List : std::uint8_t { kListed, kToCertify };

  struct Fate {
    /// kHalting, kDiverging or kUnknown.
    Count count;
    Measure measure = {};
  };

  /// For each term.
  std::uint64_t steps;
  /// The count whose terms go into kListed.
  std::optional<Count> listed;
  bool certifies;
  halting::Question question;

  /// The end of a job's identity.
  [[nodiscard]] std::string describe_lists() const;
  [[nodiscard]] Tally empty_tally() const;
  void record(Tally& tally, std::uint64_t rank, Fate fate, bool is_typable) const;

  /// `reduce` is given a number of steps. `build` makes the term in `terms`, if the deciders need
  /// it.
  template <class Reduce, class Build>
  Fate fate_of(Terms& terms, Reduce reduce, Build build) const {
    if (const std::optional<Measure> measure = reduce(std::min(steps, kFirstSteps)))
      return {kHalting, *measure};
    const std::size_t mark = terms.size();
    const Fate fate = later_fate(terms, build(), reduce);
    terms.reclaim(mark);
    return fate;
  }
  /// For a term whose fate is kDiverging.
  [[nodiscard]] std::string certificate(const Terms& terms, Term term) const;

 private:
  /// Nearly every term is done within these.
  static constexpr std::uint64_t kFirstSteps = 1000;

  Fate later_fate(const Terms& terms, Term term,
                  const std::function<std::optional<Measure>(std::uint64_t)>& reduce) const;
};

}  // namespace ski::search
