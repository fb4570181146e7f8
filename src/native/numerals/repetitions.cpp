#include "native/numerals/repetitions.h"

#include "core/short_cuts.h"

namespace ski::native {
namespace {

/// The thunk `times f x`.
struct Repetition {
  Natural times;
  Ref f;
  Ref x;
};

bool is_repetition(const Heap& heap, Ref thunk) {
  return heap.slot_of(thunk) == kRepeat || (heap.slot_of(thunk) == kApplication2 &&
                                            heap.role_of(heap.field(thunk, 0)) == Role::Number);
}

Repetition as_repetition(const Heap& heap, Ref thunk) {
  if (heap.slot_of(thunk) == kRepeat)
    return {heap.count_of(thunk), heap.field(thunk, 0), heap.field(thunk, 1)};
  return {heap.number_of(heap.field(thunk, 0)), heap.field(thunk, 1), heap.field(thunk, 2)};
}

bool is_same_object(const Heap& heap, Ref a, Ref b) {
  a = heap.without_indirections(a);
  b = heap.without_indirections(b);
  return a == b || (heap.slot_of(a) == kAtom && heap.slot_of(b) == kAtom &&
                    heap.field(a, 0) == heap.field(b, 0));
}

/// Such a function gives different results for different arguments, so it can be cancelled.
bool is_same_inert(const Heap& heap, Ref a, Ref b) {
  constexpr int kArgumentsLookedAt = 4;
  a = heap.without_indirections(a);
  b = heap.without_indirections(b);
  for (int i = 0; i < kArgumentsLookedAt && a != b && heap.slot_of(a) == kNeutral &&
                  heap.slot_of(b) == kNeutral;
       ++i) {
    if (!is_same_object(heap, heap.field(a, 1), heap.field(b, 1))) return false;
    a = heap.field(a, 0);
    b = heap.field(b, 0);
  }
  return (heap.slot_of(a) == kAtom || heap.slot_of(a) == kNeutral) && is_same_object(heap, a, b);
}

}  // namespace

bool cancel_common(Budget& budget, Heap& heap, Natural& levels) {
  RootStack& roots = heap.roots;
  const auto lower = [&] { return roots[roots.size() - 2]; };
  if (is_repetition(heap, roots.top()) && is_repetition(heap, lower())) {
    heap.reserve_few(4 * (kLeastThunkWords + 1));
    const std::array sides = {as_repetition(heap, lower()), as_repetition(heap, roots.top())};
    if (is_same_inert(heap, sides[0].f, sides[1].f)) {
      took<"repeat: cancel on both sides of an equation">();
      const Arithmetic arithmetic(budget);
      const Natural& common = std::min(sides[0].times, sides[1].times);
      levels = arithmetic.add(levels, common);
      roots.pop();
      roots.pop();
      for (const auto& [times, f, x] : sides)
        roots.push(times == common
                       ? x
                       : heap.make(kApplication2,
                                   {heap.make_number(arithmetic.subtract(times, common)), f, x}));
    }
  }
  return is_same_object(heap, roots.top(), lower());
}

}  // namespace ski::native
