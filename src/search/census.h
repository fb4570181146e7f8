#pragma once

#include "search/enumeration.h"

namespace ski::search {

/// Reduces and types every term of a size.
class Census final : public Enumeration {
 public:
  /// Places in a tally's counts. From kFirstSizeClass on, they count the normal forms with 1 leaf,
  /// 2 to 3, 4 to 7, and so on.
  enum Count : std::uint8_t { kNormal, kHalting, kDiverging, kUnknown, kTypable, kFirstSizeClass };
  static constexpr std::size_t kSizeClasses = 40;
  enum Title : std::uint8_t { kLargestNormalForm, kMostSteps };

  /// The tally's one list has the terms that are counted under `listed`, if that is given.
  Census(Terms& terms, std::vector<Term> basis, std::uint64_t steps, std::optional<Count> listed);

  [[nodiscard]] std::string identity() const override;
  std::uint64_t prepare(std::uint32_t leaves) override { return space_.count(leaves); }
  [[nodiscard]] std::uint64_t unit_size() const override { return 512; }
  [[nodiscard]] Tally empty_tally() const override;
  std::unique_ptr<Worker> make_worker(Budget& budget) override;

 private:
  class Counter;

  std::optional<Count> listed_;
  /// Of the basis; empty for a combinator that has none.
  std::vector<std::string> types_;
};

}  // namespace ski::search
