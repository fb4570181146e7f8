#pragma once

#include "native/ir/expressions.h"
#include "native/runtime/closure_table.h"

namespace ski::native {

/// `count` of the uses of `node` are inside some closure.
struct Need {
  Node node;
  std::uint32_t count;
};

/// A stretch of a ListPool.
struct Range {
  std::uint32_t begin = 0;
  std::uint32_t size = 0;
};

/// Many short lists in one buffer, which is made to be added to at its end.
template <class T>
class ListPool {
 public:
  explicit ListPool(Budget& budget) : items_(budget) {}

  [[nodiscard]] std::uint32_t end() const { return static_cast<std::uint32_t>(items_.size()); }
  void push(T item) { items_.push(item); }
  [[nodiscard]] Range since(std::uint32_t begin) const { return {begin, end() - begin}; }
  /// It lasts until the next `push`.
  std::span<T> operator[](Range range) const { return {items_.begin() + range.begin, range.size}; }

 private:
  Buffer<T> items_;
};

using ClosureId = std::uint32_t;
inline constexpr std::uint32_t kNotGiven = UINT32_MAX;

/// What a routine allocates, what it takes from outside, and what it calls.
struct Plan {
  Range allocations = {};
  Range captures = {};
  /// The callee, then the arguments.
  Range call = {};
};

/// A λ or a thunk that the program may allocate.
struct Closure {
  Node node;
  /// A function has only its captures here. A closed thunk is planned when it is first entered.
  Plan plan;
  bool is_thunk = false;
  /// Given when code first refers to the closure.
  Slot slot = kNotGiven;
};

/// The closures that have been decided on. Those that code refers to are in the runtime's table
/// too.
class Closures {
 public:
  Closures(const Expressions& expressions, ClosureTable& table);

  ClosureId add(const Closure& closure);
  const Closure& operator[](ClosureId id) const { return closures_[id]; }
  Slot slot_of(ClosureId id);
  /// Otherwise it is a built-in's or a constructor's.
  [[nodiscard]] bool owns(Slot slot) const {
    return slot < owners_.size() && owners_[slot] != kNotGiven;
  }
  /// For any of its slots.
  [[nodiscard]] const Closure& at(Slot slot) const { return closures_[owners_[slot]]; }

  ListPool<Need> needs;
  ListPool<ClosureId> allocations;

 private:
  const Expressions& expressions_;
  ClosureTable& table_;
  Buffer<Closure> closures_;
  Buffer<ClosureId> owners_;
};

/// Adds up the uses of the nodes that something needs, in order of first use.
class NeedCounter {
 public:
  explicit NeedCounter(Budget& budget) : places_(budget), needs_(budget) {}

  void clear() {
    places_.clear();
    needs_.clear();
  }
  /// Returns the total for that node.
  std::uint32_t add(Need need) {
    if (const std::optional<std::uint32_t> place = places_.find(need.node))
      return needs_[*place].count += need.count;
    places_.set(need.node, static_cast<std::uint32_t>(needs_.size()));
    needs_.push(need);
    return need.count;
  }
  [[nodiscard]] const Buffer<Need>& needs() const { return needs_; }

 private:
  ScratchTable<std::uint32_t> places_;
  Buffer<Need> needs_;
};

}  // namespace ski::native
