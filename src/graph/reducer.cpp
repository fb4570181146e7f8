#include "graph/reducer.h"

#include <algorithm>
#include <array>
#include <cstddef>

#include "core/short_cuts.h"

namespace ski::graph {
namespace {

/// How far the floor drops when a step needs spine cells below it.
constexpr std::ptrdiff_t kFloorDrop = 64;

/// The heap's hot fields, as locals that the compiler keeps in registers.
struct Registers {
  Cell* cells;
  Ref* top;
  Ref* floor;
  Ref* remembered;
  Ref next;
  Ref nursery_size;

  [[nodiscard]] Ref argument(int index) const { return cells[top[-index]].argument; }

  Ref make(Ref function, Ref argument) {
    cells[next] = {function, argument};
    return next++;
  }

  /// The write barrier, without a branch: a young cell's entry is overwritten by the next.
  void remember(Ref cell) {
    *remembered = cell;
    remembered += cell >= nursery_size ? 1 : 0;
  }

  /// The redex of `arity` arguments becomes `function argument`. Returns the new head.
  Ref become(int arity, Ref function, Ref argument) {
    top -= arity - 1;
    const Ref redex = *top;
    cells[redex] = {function, argument};
    remember(redex);
    return function;
  }

  /// The redex becomes `function first second`.
  Ref become(int arity, Ref function, Ref first, Ref second) {
    const Ref inner = make(function, first);
    become(arity, inner, second);
    *++top = inner;
    return function;
  }

  /// The cell under `arity` arguments applies `value` from now on.
  Ref bypass(int arity, Ref value) {
    top -= arity;
    const Ref parent = *top;
    cells[parent].function = value;
    remember(parent);
    return value;
  }

  /// The redex becomes a link to `value`.
  Ref link(int arity, Ref value) {
    become(arity, kLink, value);
    return bypass(1, value);
  }
};

}  // namespace

// Each rule ends in its own copy of the dispatch, so that each has its own branch history.
#define SKI_DISPATCH()             \
  while (is_cell(head)) {          \
    *++r.top = head;               \
    head = r.cells[head].function; \
  }                                \
  goto* kRules[static_cast<std::size_t>(op_of(head))]  // NOLINT(bugprone-macro-parentheses)

#define SKI_STEP(op)                                               \
  if (r.top - r.floor < std::ptrdiff_t{arity_of(op)}) [[unlikely]] \
    goto short_of_arguments;                                       \
  if (--steps_left < 0) [[unlikely]]                               \
    goto out_of_fuel;                                              \
  took<"graph: " #op>()

// NOLINTNEXTLINE(readability-function-cognitive-complexity): threaded code is one function.
Pause reduce(Heap& heap, std::uint32_t& fuel, std::uint64_t& tally) {
  static const std::array<const void*, static_cast<std::size_t>(Op::Moved)> kRules = {
      &&link,    &&i,      &&k,       &&s,          &&b,       &&c,       &&w,      &&iota,
      &&s_prime, &&b_star, &&c_prime, &&false_rule, &&t,       &&pair,    &&m,      &&owl,
      &&numeral, &&count,  &&known,   &&outside,    &&outside, &&outside, &&outside};

  Registers r{heap.cells,
              heap.spine + heap.depth,
              heap.spine + heap.floor,
              heap.remembered + heap.remembered_count,
              heap.next_young,
              heap.nursery_size};
  auto steps_left = static_cast<std::int32_t>(fuel);
  Pause pause = Pause::Normal;
  Ref head = heap.head();
  SKI_DISPATCH();

link:
  if (r.top == r.floor) [[unlikely]]
    goto short_of_arguments;
  head = r.argument(0);
  if (is_cell(head) && r.cells[head].function == kLink) {
    // Shortening the chain as it is walked keeps repeated walks from taking quadratic time.
    const Ref target = r.cells[head].argument;
    took<"graph: shorten a chain of links">();
    r.become(1, kLink, target);
    head = target;
  }
  r.bypass(1, head);
after_free_move:
  if (r.remembered >= heap.remembered + r.nursery_size) [[unlikely]] {
    pause = Pause::NeedsRoom;
    goto leave;
  }
  SKI_DISPATCH();
i:
  SKI_STEP(Op::I);
  head = r.link(1, r.argument(0));
  SKI_DISPATCH();
k:
  SKI_STEP(Op::K);
  head = r.link(2, r.argument(0));
  SKI_DISPATCH();
false_rule:
  SKI_STEP(Op::False);
  head = r.link(2, r.argument(1));
  SKI_DISPATCH();
s: {
  SKI_STEP(Op::S);
  const Ref x = r.argument(2);
  head = r.become(3, r.argument(0), x, r.make(r.argument(1), x));
  SKI_DISPATCH();
}
b:
  SKI_STEP(Op::B);
  head = r.become(3, r.argument(0), r.make(r.argument(1), r.argument(2)));
  SKI_DISPATCH();
c:
  SKI_STEP(Op::C);
  head = r.become(3, r.argument(0), r.argument(2), r.argument(1));
  SKI_DISPATCH();
w:
  SKI_STEP(Op::W);
  head = r.become(2, r.argument(0), r.argument(1), r.argument(1));
  SKI_DISPATCH();
iota:
  SKI_STEP(Op::Iota);
  head = r.become(1, r.argument(0), immediate(Op::S), immediate(Op::K));
  SKI_DISPATCH();
s_prime: {
  SKI_STEP(Op::SPrime);
  const Ref x = r.argument(3);
  head = r.become(4, r.argument(0), r.make(r.argument(1), x), r.make(r.argument(2), x));
  SKI_DISPATCH();
}
b_star:
  SKI_STEP(Op::BStar);
  head = r.become(4, r.argument(0), r.make(r.argument(1), r.make(r.argument(2), r.argument(3))));
  SKI_DISPATCH();
c_prime:
  SKI_STEP(Op::CPrime);
  head = r.become(4, r.argument(0), r.make(r.argument(1), r.argument(3)), r.argument(2));
  SKI_DISPATCH();
t:
  SKI_STEP(Op::T);
  head = r.become(2, r.argument(1), r.argument(0));
  SKI_DISPATCH();
pair:
  SKI_STEP(Op::Pair);
  head = r.become(3, r.argument(2), r.argument(0), r.argument(1));
  SKI_DISPATCH();
m:
  SKI_STEP(Op::M);
  head = r.become(1, r.argument(0), r.argument(0));
  SKI_DISPATCH();
owl:
  SKI_STEP(Op::Owl);
  head = r.become(2, r.argument(1), r.make(r.argument(0), r.argument(1)));
  SKI_DISPATCH();
numeral: {
  SKI_STEP(Op::Numeral);
  const std::uint32_t value = payload_of(head);
  const Ref f = r.argument(0);
  const Ref x = r.argument(1);
  if (f == immediate(Op::Count) && r.top == heap.spine + 2) {
    took<"graph: count an input numeral at once">();
    tally += value;
    head = r.bypass(2, x);
  } else if (value == 0) {
    head = r.link(2, x);
  } else {
    head = r.become(2, f, r.make(r.make(immediate(Op::Numeral, value - 1), f), x));
  }
  SKI_DISPATCH();
}
count:
  if (r.top > heap.spine + 1) goto outside;
  SKI_STEP(Op::Count);
  ++tally;
  head = r.bypass(1, r.argument(0));
  SKI_DISPATCH();
known:
  if (r.top - r.floor < 3) goto short_of_arguments;
  took<"graph: apply a known normal form">();
  head = r.bypass(2, r.argument(1));
  goto after_free_move;

short_of_arguments:
  if (r.floor == heap.spine) goto leave;
  r.floor -= std::min(kFloorDrop, r.floor - heap.spine);
  SKI_DISPATCH();
out_of_fuel:
  steps_left = 0;
  pause = Pause::NoFuel;
  goto leave;
outside:
  pause = Pause::Outside;
leave:
  heap.depth = static_cast<std::size_t>(r.top - heap.spine);
  heap.floor = static_cast<std::size_t>(r.floor - heap.spine);
  heap.remembered_count = static_cast<std::size_t>(r.remembered - heap.remembered);
  heap.next_young = r.next;
  fuel = static_cast<std::uint32_t>(steps_left);
  return pause;
}

#undef SKI_STEP
#undef SKI_DISPATCH

}  // namespace ski::graph
