// The graph reducer's memory: cells, the spine, and a copying collector with two generations.
//
// Invariants, whenever a collection can happen:
//  - Cells [0, nursery_size) are young and the rest are old. The graph has no cycles.
//  - Every old cell that refers to a young one is in the remembered set.
//  - spine[0] is a holder whose function is the term under evaluation, and the function of
//    spine[i] is spine[i + 1]. So a cell under evaluation holds nothing that it no longer needs,
//    and the spine, whose cells are distinct, is never longer than the heap.
//  - No spine cell is a Link.
//  - spine[0, floor) has not changed since the last collection, and so is old.
#pragma once

#include <cstddef>

#include "core/budget.h"
#include "core/generations.h"
#include "core/pages.h"
#include "graph/cell.h"

namespace ski::graph {

class Heap {
 public:
  Heap(Budget& budget, const HeapTuning& tuning);

  /// Makes room for `count` calls of `make` and a few of `set`. May collect, which invalidates
  /// every Ref that is not in `roots`, `constants` or the spine.
  void reserve(std::size_t count) {
    cursor_ = &next_young;
    if (count > young_left() || remembered_is_full()) make_room(count);
  }
  Ref make(Ref function, Ref argument) {
    cells[*cursor_] = {function, argument};
    return (*cursor_)++;
  }
  void set(Ref cell, Ref function, Ref argument) {
    cells[cell] = {function, argument};
    if (cell >= nursery_size) remembered[remembered_count++] = cell;
  }

  [[nodiscard]] std::size_t young_left() const { return nursery_size - next_young; }
  [[nodiscard]] bool remembered_is_full() const { return remembered_count >= nursery_size; }

  /// What the top of the spine applies.
  [[nodiscard]] Ref head() const { return cells[spine[depth]].function; }
  /// The head's arguments, from 0.
  [[nodiscard]] Ref argument(std::size_t index) const {
    return cells[spine[depth - index]].argument;
  }
  /// Pops spine cells, and makes `function` what the new top applies.
  void replace_head(std::size_t popped, Ref function) {
    depth -= popped;
    floor = std::min(floor, depth);
    set(spine[depth], function, cells[spine[depth]].argument);
  }

  // The inner loop keeps these in registers.
  Cell* cells = nullptr;
  const Ref nursery_size;
  Ref next_young = 0;
  Ref* spine = nullptr;
  std::size_t depth = 0;
  std::size_t floor = 0;
  /// Has room for twice `nursery_size`: a slice of steps may start just short of full.
  Ref* remembered = nullptr;
  std::size_t remembered_count = 0;

  RootStack roots;
  /// The closed parts of declared combinators.
  RootStack constants;

 private:
  void make_room(std::size_t count);
  void collect_young();
  void collect_all(std::size_t wanted);
  void resize_old(std::size_t wanted);
  void set_old_limit(std::size_t limit);
  template <class Move>
  void relocate_roots(bool all, Move move);

  Budget& budget_;
  HeapTuning tuning_;
  Pages space_;
  Pages spare_;
  Pages spine_pages_;
  Pages remembered_pages_;
  Charge space_charge_;
  Charge spine_charge_;
  Ref next_old_;
  /// A full collection is due when the old generation passes this. The space has room for one
  /// nursery more.
  std::size_t old_limit_ = 0;
  Ref* cursor_ = &next_young;
};

}  // namespace ski::graph
