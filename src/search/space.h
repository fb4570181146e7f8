#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace ski::search {

/// The terms over a basis, numbered from 0 within each size: first by the size of the function,
/// then by its rank, then by the argument's. A size can be narrowed to a selection of its terms,
/// and larger terms are then built only from those.
class Space {
 public:
  /// Ranks are 64 bits, and no search gets near that.
  static constexpr std::uint64_t kTooMany = std::uint64_t{1} << 62;
  static constexpr std::uint32_t kMaxLeaves = 40;

  struct Id {
    std::uint32_t leaves;
    std::uint64_t rank;
  };

  /// a + b × c, up to kTooMany.
  static std::uint64_t plus_product(std::uint64_t a, std::uint64_t b, std::uint64_t c) {
    return c != 0 && b > kTooMany / c ? kTooMany : std::min(kTooMany, a + (b * c));
  }

  explicit Space(std::size_t basis_size);

  /// Up to kTooMany.
  [[nodiscard]] std::uint64_t count(std::uint32_t leaves) const {
    return leaves <= kMaxLeaves ? counts_[leaves] : kTooMany;
  }
  /// The largest size that has been narrowed, or 1.
  [[nodiscard]] std::uint32_t narrowed() const {
    return static_cast<std::uint32_t>(selections_.size() - 1);
  }
  /// Keeps only these ranks of the next size, and numbers them afresh.
  void narrow(const std::vector<std::uint64_t>& ranks);

  struct Halves {
    Id function;
    Id argument;
  };
  /// For more than one leaf.
  [[nodiscard]] Halves split(Id term) const;

  /// Folds a term: `leaf(index in the basis)` and `apply(function, argument)`.
  template <class Leaf, class Apply>
  // NOLINTNEXTLINE(misc-no-recursion): at most kMaxLeaves deep.
  auto build(Id term, const Leaf& leaf, const Apply& apply) const -> decltype(leaf(0)) {
    if (term.leaves == 1) return leaf(static_cast<std::size_t>(term.rank));
    const Halves halves = split(term);
    const auto function = build(halves.function, leaf, apply);
    return apply(function, build(halves.argument, leaf, apply));
  }

 private:
  struct Selected {
    std::uint32_t function_leaves;
    std::uint32_t function;
    std::uint32_t argument;
  };

  void recount();

  std::vector<std::uint64_t> counts_;
  std::vector<std::vector<Selected>> selections_;
};

}  // namespace ski::search
