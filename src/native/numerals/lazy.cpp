#include "native/numerals/lazy.h"

#include "core/short_cuts.h"
#include "native/builtins/operators.h"

namespace ski::native {
namespace {

using ViewKind = NumeralView::Kind;

const Demand kHead = Natural(1);
constexpr std::nullopt_t kWhole = std::nullopt;

bool meets(const NumeralView& numeral, const Demand& demand) {
  if (numeral.kind == ViewKind::AtLeast) return demand && numeral.bound >= *demand;
  return numeral.kind != ViewKind::Unevaluated;
}

/// Going back to a definition is a short cut of its own for each formula.
std::string name_of_fallback(Slot formula) { return slot_name(formula) + ": of no numeral"; }

void list_fallbacks() {
  for (const OperatorRow& row : kOperators) {
    short_cut_named(name_of_fallback(row.formula));
    short_cut_named(name_of_fallback(row.later_formula));
  }
}

}  // namespace

LazyArithmetic::LazyArithmetic(Budget& budget, Heap& heap, Definitions definitions)
    : heap_(heap), arithmetic_(budget), definitions_(std::move(definitions)), charge_(budget) {
  if (kIsChecking) list_fallbacks();
}

void LazyArithmetic::push_goal(Ref object, Demand demand) {
  if (demands_.size() == demands_.capacity()) {
    charge_.set(2 * (demands_.size() + 8) * sizeof(Demand));
    demands_.reserve(2 * (demands_.size() + 8));
  }
  heap_.operands.push(object);
  demands_.push_back(std::move(demand));
}

void LazyArithmetic::pop_goal() {
  heap_.operands.pop();
  demands_.pop_back();
  if (needed_goals_ == demands_.size()) needed_goals_.reset();
}

void LazyArithmetic::clear() {
  while (has_goal()) pop_goal();
}

bool LazyArithmetic::is_exact_number(Ref object) const {
  return heap_.role_of(object) == Role::Number || heap_.slot_of(object) == kFalse;
}

bool LazyArithmetic::starts_with_number(Ref object) const {
  return (heap_.slot_of(object) == kSum || heap_.slot_of(object) == kRest) &&
         heap_.role_of(heap_.without_indirections(heap_.field(object, 0))) == Role::Number;
}

NumeralView LazyArithmetic::view(Ref object) const {
  object = heap_.without_indirections(object);
  const Slot slot = heap_.slot_of(object);
  if (is_exact_number(object)) return {ViewKind::Exact, object, heap_.number_of(object)};
  if (slot == kIdentity) return {ViewKind::Exact, object, 1};
  const auto field = [&](std::size_t index) {
    return heap_.without_indirections(heap_.field(object, index));
  };
  if (starts_with_number(object)) {
    const Ref rest = field(1);
    // What is evaluated already is first added up, so that no chain is walked twice.
    if (is_exact_number(rest) || starts_with_number(rest)) return {ViewKind::Unevaluated, object};
    return {ViewKind::AtLeast, object, heap_.number_of(field(0)), rest};
  }
  const auto may_be_numeral = [&](Ref each) {
    const Role own = heap_.role_of(each);
    return (own >= Role::Thunk && own <= Role::Identity) || heap_.slot_of(each) == kFalse;
  };
  const bool is_other = slot == kIterate
                            ? heap_.role_of(field(0)) == Role::Number && !may_be_numeral(field(1))
                            : !may_be_numeral(object);
  return {is_other ? ViewKind::Other : ViewKind::Unevaluated, object};
}

bool LazyArithmetic::has(const NumeralView& numeral, const Demand& demand) {
  if (meets(numeral, demand)) return true;
  push_goal(numeral.object, demand);
  return false;
}

/// Two numerals that are compared ask each other for a little at a time. Their evaluated parts may
/// be far too many to go through so, and therefore are first added up.
bool LazyArithmetic::has_in_turn(const NumeralView& numeral, const Natural& demand) {
  if (has(numeral, demand)) return true;
  if (numeral.kind != ViewKind::AtLeast) return false;
  took<"comparison: first add up what is evaluated">();
  needed_goals_ = demands_.size();
  push_goal(numeral.object, kWhole);
  return false;
}

bool LazyArithmetic::drop_unneeded_goals() {
  if (!needed_goals_) return false;
  took<"comparison: stop adding up at a thunk">();
  for (const std::size_t needed = *needed_goals_; demands_.size() > needed;) pop_goal();
  return true;
}

void LazyArithmetic::advance() {
  const Ref object = heap_.without_indirections(goal());
  const Demand demand = demands_.back();
  if (demand == Natural(0)) return pop_goal();
  switch (heap_.slot_of(object)) {
    case kSum:
    case kRest: return advance_sum(object, demand);
    case kProduct: return advance_product(object, demand);
    case kIterate: return advance_power(object, demand);
    case kUnflipping: return unflip(object);
    case kRetallied: return advance_retallied(object, demand);
    case kLowered:
    case kDifference:
    case kQuotient:
    case kRemainder:
    case kComparing:
    case kEquating: return advance_binary(object, demand);
    case kDividing:
    case kReducing: return check_divisor(object);
    default: return pop_goal();
  }
}

void LazyArithmetic::advance_sum(Ref sum, const Demand& demand) {
  const NumeralView m = view(heap_.field(sum, 0));
  const Ref n = heap_.field(sum, 1);
  if (lean_right(sum)) return;
  if (!has(m, demand)) return;
  if (m.is_other()) {
    took<"sum: the first is no numeral">();
    return heap_.overwrite(sum, kPlainSum, {m.object, n});
  }
  if (!m.is_exact()) {
    took<"sum: the first is partly known">();
    return become_sum(sum, m.bound, heap_.make(kRest, {m.rest, n}));
  }
  if (heap_.slot_of(m.object) == kIdentity) {
    took<"sum: the first is the identity">();
    return become_sum(sum, 1, n);
  }
  absorb_rest(sum, m, demand);
}

/// The sum takes over its rest's number and rest, so a long one is added up in constant space.
void LazyArithmetic::absorb_rest(Ref sum, const NumeralView& first, const Demand& demand) {
  const NumeralView n = view(heap_.field(sum, 1));
  if (n.is_exact()) {
    took<"sum: both are known">();
    return become(sum, arithmetic_.add(first.bound, n.bound));
  }
  if (n.kind == ViewKind::AtLeast) {
    took<"sum: the second is partly known">();
    return become_sum(sum, arithmetic_.add(first.bound, n.bound), n.rest);
  }
  // A chain that is evaluated already is being used again, so each of its links is added up.
  if (starts_with_number(n.object)) {
    took<"sum: add up an evaluated chain">();
    return push_goal(n.object, kHead);
  }
  if (demand && first.bound >= *demand) return pop_goal();
  if (n.is_other()) {
    took<"sum: the second is no numeral">();
    return heap_.overwrite(sum, kPlainSum, {first.object, n.object});
  }
  const Demand left = demand ? Demand(arithmetic_.subtract(*demand, first.bound)) : kWhole;
  const Slot slot = heap_.slot_of(n.object);
  if (slot != kSum && slot != kRest) return push_goal(n.object, left);
  const NumeralView part = view(heap_.field(n.object, 0));
  if (part.is_zero()) {
    took<"sum: the second starts with 0">();
    return heap_.overwrite(sum, heap_.slot_of(sum), {first.object, heap_.field(n.object, 1)});
  }
  if (!lean_right(n.object) && has(part, left)) push_goal(n.object, kHead);
}

/// Makes `(a + b) + c` into `a + (b + c)`, so that a long sum gives up each next part at once. Only
/// rests are rearranged, so the program's own sums still remember their values.
bool LazyArithmetic::lean_right(Ref sum) {
  const Ref left = heap_.without_indirections(heap_.field(sum, 0));
  if (heap_.slot_of(sum) != kRest || heap_.slot_of(left) != kRest) return false;
  took<"sum: lean right">();
  heap_.overwrite(
      sum, kRest,
      {heap_.field(left, 0), heap_.make(kRest, {heap_.field(left, 1), heap_.field(sum, 1)})});
  return true;
}

bool LazyArithmetic::settle_chain(Ref sum) {
  // A chain that fails is tried again from each of its links. So after a long walk in vain, the
  // next few stop early.
  constexpr std::uint32_t kShortWalk = 256;
  const std::uint32_t longest = short_walks_ != 0 ? (--short_walks_, kShortWalk) : UINT32_MAX;
  const auto first = [&](Ref link) { return heap_.without_indirections(heap_.field(link, 0)); };
  const auto next = [&](Ref link) { return heap_.without_indirections(heap_.field(link, 1)); };
  std::uint64_t total = 0;
  const auto add = [&](Ref number) {
    return heap_.slot_of(number) == kNumber &&
           !__builtin_add_overflow(total, heap_.small_number_of(number), &total);
  };
  Ref end = sum;
  std::uint32_t length = 0;
  for (; heap_.slot_of(end) == kSum && length != longest && add(first(end)); ++length)
    end = next(end);
  if (heap_.slot_of(end) != kFalse && !add(end)) {
    if (length > kShortWalk) short_walks_ = length / kShortWalk;
    return false;
  }
  length > kShortWalk ? took<"sum: settle a long chain">() : took<"sum: settle a chain">();
  while (sum != end) {
    const std::uint64_t part = heap_.small_number_of(first(sum));
    heap_.set_small_number(std::exchange(sum, next(sum)), total);
    total -= part;
  }
  return true;
}

void LazyArithmetic::advance_product(Ref product, const Demand& demand) {
  const NumeralView m = view(heap_.field(product, 0));
  const NumeralView n = view(heap_.field(product, 1));
  const auto give_up = [&] { heap_.overwrite(product, kComposition, {m.object, n.object}); };
  if (!has(m, kHead)) return;
  if (m.is_other()) {
    took<"product: the first is no numeral">();
    return give_up();
  }
  if (m.is_zero()) {
    took<"product: the first is 0">();
    return become(product, 0);
  }
  if (!has(n, demand)) return;
  if (n.is_other()) {
    took<"product: the second is no numeral">();
    return give_up();
  }
  if (heap_.slot_of(m.object) == kIdentity) {
    took<"product: the first is the identity">();
    // A product is not called what its factor is.
    if (has_name(heap_.slot_of(n.object)))
      return heap_.overwrite(product, heap_.slot_of(n.object), {kUnnamed});
    return heap_.update(product, n.object);
  }
  if (!n.is_exact()) {
    took<"product: the second is partly known">();
    const Ref fewer = heap_.make_number(arithmetic_.subtract(m.bound, 1));
    const Ref others =
        heap_.make(kProduct, {m.is_exact() ? fewer : heap_.make(kRest, {fewer, m.rest}), n.object});
    return become_sum(product, n.bound, heap_.make(kRest, {n.rest, others}));
  }
  Demand of_m = kWhole;
  if (demand && !n.is_zero())
    of_m =
        arithmetic_.add(arithmetic_.divide(arithmetic_.subtract(*demand, 1), n.bound).quotient, 1);
  if (!has(m, of_m)) return;
  const Natural known = arithmetic_.multiply(m.bound, n.bound);
  if (m.is_exact()) {
    took<"product: both are known">();
    return become(product, known);
  }
  took<"product: the first is partly known">();
  become_sum(product, known, heap_.make(kProduct, {m.rest, n.object}));
}

// NOLINTNEXTLINE(misc-no-recursion): once, for an inner iterate whose numeral is not exact.
bool LazyArithmetic::simplify_iterate(Ref iterate, const Demand& of_numeral) {
  const NumeralView n = view(heap_.field(iterate, 0));
  const Ref f = heap_.without_indirections(heap_.field(iterate, 1));
  if (!has(n, of_numeral)) return true;
  if (n.is_other()) {
    took<"iterate: no numeral">();
    heap_.overwrite(iterate, kApplication, {n.object, f});
  } else if (n.is_zero() || (n.is_exact() && heap_.slot_of(f) == kIdentity)) {
    n.is_zero() ? took<"iterate: 0 times">() : took<"iterate: the identity">();
    heap_.overwrite(iterate, kIdentity, {kUnnamed});
  } else if (!n.is_exact()) {
    took<"iterate: a partly known number of times">();
    const Ref known = heap_.make(kIterate, {heap_.field(n.object, 0), f});
    heap_.overwrite(iterate, kProduct, {known, heap_.make(kApplication, {n.rest, f})});
  } else if (heap_.role_of(f) == Role::Thunk) {
    push_goal(f, 0);
  } else if (heap_.slot_of(f) == kIterate) {
    const NumeralView m = view(heap_.field(f, 0));
    if (!m.is_exact()) return simplify_iterate(f, kHead);
    took<"iterate: an iterate">();
    heap_.overwrite(iterate, kIterate,
                    {heap_.make_number(arithmetic_.multiply(n.bound, m.bound)), heap_.field(f, 1)});
  } else {
    return false;
  }
  return true;
}

/// `n m` is mⁿ. Unless m is 0, its very first application waits for all of n.
void LazyArithmetic::advance_power(Ref iterate, const Demand& demand) {
  const NumeralView n = view(heap_.field(iterate, 0));
  const NumeralView m = view(heap_.field(iterate, 1));
  if (!has(n, kHead)) return;
  if (n.kind == ViewKind::AtLeast) {
    if (!has(m, kHead)) return;
    if (m.is_zero()) {
      took<"power: of 0">();
      return become(iterate, 0);
    }
  }
  if (simplify_iterate(iterate, m.is_other() ? kHead : kWhole) || !has(m, demand)) return;
  if (m.is_other()) return pop_goal();
  if (m.is_exact()) {
    took<"power: both are known">();
    return become(iterate, arithmetic_.power(m.bound, n.bound));
  }
  if (n.bound == 1) {
    took<"power: the exponent is 1">();
    return heap_.update(iterate, m.object);
  }
  const auto [half, odd] = arithmetic_.divide(n.bound, 2);
  odd == 0 ? took<"power: an even one is a square">()
           : took<"power: an odd one has a further factor">();
  const Ref root = heap_.make(kIterate, {heap_.make_number(half), m.object});
  heap_.overwrite(iterate, kProduct,
                  {root, odd == 0 ? root : heap_.make(kProduct, {root, m.object})});
}

/// Three flips are one, whatever is flipped.
void LazyArithmetic::unflip(Ref primitive) {
  const auto inner = [&](Ref each) { return heap_.without_indirections(heap_.field(each, 0)); };
  const auto is_flipped = [&](Ref each) { return heap_.slot_of(each) == kFlipped; };
  const Ref flipped = inner(primitive);
  Ref function = inner(flipped);
  while (is_flipped(function) && is_flipped(inner(function))) function = inner(inner(function));
  if (function != heap_.field(flipped, 0)) {
    took<"flips: drop them in pairs">();
    return heap_.overwrite(flipped, kFlipped, {function});
  }
  heap_.update(primitive, flipped);
  pop_goal();
}

/// The prelude takes m apart a step at a time, for as long as n goes on. So each is needed as far
/// as the other is known, and n is one step ahead. In `eq` it is m that leads.
void LazyArithmetic::advance_binary(Ref formula, const Demand& demand) {
  const Slot slot = heap_.slot_of(formula);
  const NumeralView m = view(heap_.field(formula, 0));
  const NumeralView n = view(heap_.field(formula, 1));
  const bool m_leads = slot == kEquating;
  const NumeralView& leader = m_leads ? m : n;
  const NumeralView& follower = m_leads ? n : m;
  if (leader.is_other() || (follower.is_other() && leader.kind != ViewKind::Unevaluated)) {
    become_definition();
    // What a comparison has become is for the machine to run, and no numeral.
    if (slot == kComparing || slot == kEquating) pop_goal();
    return;
  }
  if (!has_in_turn(leader, arithmetic_.add(follower.bound, 1))) return;
  if (!m_leads && n.is_exact()) return advance_by_exact(formula, m, n, demand);
  if (!has_in_turn(follower, arithmetic_.add(leader.bound, leader.is_exact() ? 1 : 0))) return;
  if (m_leads) {
    const bool are_known = m.is_exact() && n.is_exact();
    are_known ? took<"equality: both are known">() : took<"equality: one is partly known">();
    return become_boolean(formula, are_known && m.bound == n.bound);
  }
  if (slot == kComparing) {
    took<"comparison: with a larger, partly known number">();
    return become_boolean(formula, true);
  }
  if (slot == kRemainder) {
    took<"remainder: by a larger, partly known number">();
    return become(formula, m.bound);
  }
  slot == kQuotient ? took<"quotient: by a larger, partly known number">()
                    : took<"difference: of a larger, partly known number">();
  become(formula, 0);
}

void LazyArithmetic::advance_by_exact(Ref formula, const NumeralView& m, const NumeralView& n,
                                      const Demand& demand) {
  const Slot slot = heap_.slot_of(formula);
  if (slot == kComparing) {
    if (!has(m, arithmetic_.add(n.bound, 1))) return;
    m.is_exact() ? took<"comparison: both are known">()
                 : took<"comparison: the first is partly known">();
    return become_boolean(formula, m.bound <= n.bound);
  }
  if (slot == kRemainder) {
    if (!has(m, kWhole)) return;
    took<"remainder: both are known">();
    return become(formula, arithmetic_.divide(m.bound, n.bound).remainder);
  }
  const bool divides = slot == kQuotient;
  if (!has(m, divides && demand ? arithmetic_.multiply(*demand, n.bound) : beyond(demand, n.bound)))
    return;
  const auto [known, unused] =
      divides ? arithmetic_.divide(m.bound, n.bound)
              : Arithmetic::Division{arithmetic_.subtract(m.bound, n.bound), n.bound};
  if (m.is_exact()) {
    divides ? took<"quotient: both are known">() : took<"difference: both are known">();
    return become(formula, known);
  }
  if (slot == kLowered) return become_sum(formula, known, lowered_rest(m.rest, n.bound));
  if (slot == kDifference) return become_sum(formula, known, retallied_rest(m.rest, 1));
  took<"quotient: partly known">();
  const Ref remaining = heap_.make(kRest, {heap_.make_number(unused), m.rest});
  become_sum(formula, known, heap_.make(slot, {remaining, n.object}));
}

/// predⁿ (n + rest), which is `rest` only if that is a numeral. Two of these make one, or a
/// countdown from a number that is still being computed would go through all its earlier values.
Ref LazyArithmetic::lowered_rest(Ref rest, Natural times) {
  if (heap_.slot_of(rest) == kLowered) {
    const NumeralView operand = view(heap_.field(rest, 0));
    if (operand.kind == ViewKind::AtLeast && operand.bound == view(heap_.field(rest, 1)).bound) {
      took<"predecessor: join two rests">();
      times = arithmetic_.add(times, operand.bound);
      rest = operand.rest;
    }
  }
  took<"predecessor: partly known">();
  const Ref number = heap_.make_number(times);
  return heap_.make(kLowered, {heap_.make(kRest, {number, rest}), number});
}

/// The same for `sub (n + rest) n`, which is `sub rest 0`.
Ref LazyArithmetic::retallied_rest(Ref rest, Natural times) {
  if (heap_.slot_of(rest) == kRetallied) {
    took<"difference: join two rests">();
    times = arithmetic_.add(times, view(heap_.field(rest, 1)).bound);
    rest = heap_.field(rest, 0);
  }
  took<"difference: partly known">();
  return heap_.make(kRetallied, {rest, heap_.make_number(times)});
}

void LazyArithmetic::advance_retallied(Ref formula, const Demand& demand) {
  const NumeralView m = view(heap_.field(formula, 0));
  if (m.is_other()) return become_definition();
  if (!has(m, demand)) return;
  if (m.is_exact()) {
    took<"difference of 0: known">();
    return become(formula, m.bound);
  }
  took<"difference of 0: partly known">();
  become_sum(formula, m.bound, retallied_rest(m.rest, view(heap_.field(formula, 1)).bound));
}

/// `div` and `mod` test for 0 as soon as they are evaluated, and do the rest only when applied.
void LazyArithmetic::check_divisor(Ref division) {
  const bool is_div = heap_.slot_of(division) == kDividing;
  const Ref m = heap_.field(division, 0);
  const NumeralView n = view(heap_.field(division, 1));
  if (!has(n, kHead)) return;
  if (n.is_other()) {
    become_definition();
  } else if (!n.is_zero()) {
    heap_.overwrite(division, is_div ? kQuotient : kRemainder, {m, n.object});
  } else if (is_div) {
    took<"quotient: by 0">();
    become(division, 0);
  } else {
    took<"remainder: by 0">();
    heap_.update(division, m);
  }
  pop_goal();
}

void LazyArithmetic::become(Ref object, const Natural& number) {
  const Ref value = heap_.make_number(number);
  if (heap_.slot_of(value) == kLarge) {
    took<"numerals: a result of over 64 bits">();
    return heap_.update(object, value);
  }
  heap_.overwrite(object, heap_.slot_of(value), {heap_.field(value, 0), heap_.field(value, 1)});
}

void LazyArithmetic::become_sum(Ref object, const Natural& number, Ref rest) {
  heap_.overwrite(object, heap_.slot_of(object) == kRest ? kRest : kSum,
                  {heap_.make_number(number), rest});
}

void LazyArithmetic::become_boolean(Ref object, bool value) {
  heap_.overwrite(object, value ? kTrue : kFalse, {kResultOfComparison});
}

/// For the top goal.
void LazyArithmetic::become_definition() {
  const Slot slot = heap_.slot_of(heap_.without_indirections(goal()));
  if (kIsChecking) ++short_cut_named(name_of_fallback(slot));
  heap_.operands.push(definitions_(operator_with(slot)->slot));
  heap_.reserve(kWordsForStep);
  Ref function = heap_.operands.pop();
  if (slot == kRetallied)
    function = heap_.make(kPartial, {heap_.make(kFlipped, {function}), heap_.make_number(0)});
  const Ref formula = heap_.without_indirections(goal());
  const Ref m = heap_.field(formula, 0);
  const Ref n = heap_.field(formula, 1);
  const bool repeats = slot == kLowered || slot == kRetallied;
  heap_.update(formula, repeats ? heap_.make(kApplication2, {n, function, m})
                                : heap_.make(kApplication2, {function, m, n}));
}

Demand LazyArithmetic::beyond(const Demand& demand, const Natural& more) const {
  return demand ? Demand(arithmetic_.add(*demand, more)) : kWhole;
}

}  // namespace ski::native
