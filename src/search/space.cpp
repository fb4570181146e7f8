#include "search/space.h"

#include <algorithm>

namespace ski::search {

Space::Space(std::size_t basis_size) : counts_(kMaxLeaves + 1), selections_(2) {
  counts_[1] = basis_size;
  recount();
}

void Space::recount() {
  for (std::uint32_t leaves = narrowed() + 1; leaves <= kMaxLeaves; ++leaves) {
    std::uint64_t total = 0;
    for (std::uint32_t left = 1; left < leaves; ++left)
      total = plus_product(total, counts_[left], counts_[leaves - left]);
    counts_[leaves] = total;
  }
}

void Space::narrow(const std::vector<std::uint64_t>& ranks) {
  const std::uint32_t leaves = narrowed() + 1;
  std::vector<Selected> selection;
  selection.reserve(ranks.size());
  for (const std::uint64_t rank : ranks) {
    const auto [function, argument] = split({leaves, rank});
    selection.push_back({function.leaves, static_cast<std::uint32_t>(function.rank),
                         static_cast<std::uint32_t>(argument.rank)});
  }
  selections_.push_back(std::move(selection));
  counts_[leaves] = ranks.size();
  recount();
}

Space::Halves Space::split(Id term) const {
  if (term.leaves <= narrowed()) {
    const Selected selected = selections_[term.leaves][term.rank];
    return {{selected.function_leaves, selected.function},
            {term.leaves - selected.function_leaves, selected.argument}};
  }
  for (std::uint32_t left = 1;; ++left) {
    const std::uint64_t arguments = counts_[term.leaves - left];
    if (term.rank < counts_[left] * arguments) {
      return {{left, term.rank / arguments}, {term.leaves - left, term.rank % arguments}};
    }
    term.rank -= counts_[left] * arguments;
  }
}

}  // namespace ski::search
