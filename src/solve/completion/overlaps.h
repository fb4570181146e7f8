// What completion and narrowing have in common.
#pragma once

#include <functional>
#include <queue>

#include "solve/completion/rewriter.h"

namespace ski::solve {

/// Finds the parts of a term that unify with the left side of a direction.
class Overlaps {
 public:
  /// Gets the unifier, and the term with the right side in the part's place, not yet unified.
  using Found = std::function<void(Substitution& unifier, Term replaced)>;

  Overlaps(const Problem& problem, Ordering& ordering)
      : terms_(problem.terms), ordering_(ordering), unifier_(problem) {}

  /// `variables` is how many the term and its surroundings have. Steps that increase are left out.
  void find(const Direction& direction, Term term, std::uint32_t variables, const Found& found);

 private:
  void visit(Term part, const Found& found);

  Terms& terms_;
  Ordering& ordering_;
  Substitution unifier_;
  Direction direction_{};
  /// The applications around the part, and whether the way goes into the function of each.
  std::vector<std::pair<Term, bool>> around_;
};

/// Gives out the lightest item, but now and then the oldest, so that each has its turn.
template <class Item>
class Agenda {
 public:
  explicit Agenda(Budget& budget) : items_(budget), is_taken_(budget), heap_(budget) {}

  [[nodiscard]] bool empty() const { return taken_ == items_.size(); }

  void add(Item item, std::uint32_t weight) {
    heap_.push((std::uint64_t{weight} << 32) | items_.size());
    std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
    items_.push(item);
    is_taken_.push(false);
  }

  Item take() {
    const bool wants_oldest = ++taken_ % kTurnsForEachOldest == 0;
    std::uint32_t index = 0;
    do {
      if (!wants_oldest) std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
      index = wants_oldest ? oldest_++ : static_cast<std::uint32_t>(heap_.pop());
    } while (std::exchange(is_taken_[index], true));
    return items_[index];
  }

 private:
  static constexpr std::size_t kTurnsForEachOldest = 8;

  Buffer<Item> items_;
  Buffer<bool> is_taken_;
  /// A weight above an item's index.
  Buffer<std::uint64_t> heap_;
  std::size_t taken_ = 0;
  std::uint32_t oldest_ = 0;
};

}  // namespace ski::solve
