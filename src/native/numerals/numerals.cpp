#include "native/numerals/numerals.h"

#include "core/short_cuts.h"

namespace ski::native {
namespace {

/// A larger power is worked out only if all of it is needed.
constexpr std::uint64_t kBitsOfEagerPower = 1 << 20;

}  // namespace

Numerals::Numerals(Budget& budget, Heap& heap, Iteration& iteration,
                   LazyArithmetic::Definitions definitions)
    : budget_(budget),
      heap_(heap),
      iteration_(iteration),
      arithmetic_(budget),
      lazy_(budget, heap, std::move(definitions)),
      starts_(budget) {}

void Numerals::start() {
  starts_.push(heap_.operands.size());
  lazy_.push_goal(heap_.registers.node, 0);
  // The first goal is the primitive, which is entered once the second has overwritten it.
  if (heap_.slot_of(heap_.registers.node) != kIterating) lazy_.push_goal(heap_.registers.node, 1);
  work();
}

bool Numerals::apply_chain() {
  const Ref primitive = heap_.registers.node;
  const Ref function = heap_.field(primitive, 0);
  if (heap_.slot_of(function) != kIterate) return false;
  const Ref numeral = heap_.field(function, 0);
  if (heap_.slot_of(numeral) != kSum || !lazy_.settle_chain(numeral)) return false;
  heap_.reserve_few(1);
  return go_on(heap_.field(heap_.registers.node, 0), heap_.field(heap_.registers.node, 1));
}

void Numerals::resume() {
  // The value is in its thunk too.
  --heap_.registers.top;
  work();
}

void Numerals::abandon() {
  lazy_.clear();
  starts_.clear();
}

void Numerals::carry_tally() {
  took<"numerals: a tally of over 64 bits">();
  tally_ = arithmetic_.add(tally_, std::exchange(heap_.registers.tally, 0));
}

Natural Numerals::take_tally() {
  if (tally_ == 0) return std::exchange(heap_.registers.tally, 0);
  carry_tally();
  return std::exchange(tally_, 0);
}

void Numerals::work() {
  constexpr int kStepsAtOnce = 1000;
  has_paused_ = false;
  for (int step = 0; step < kStepsAtOnce; ++step) {
    budget_.step();
    heap_.reserve_few(LazyArithmetic::kWordsForStep);
    const Ref goal = heap_.without_indirections(lazy_.goal());
    if (heap_.operands.size() == starts_.back() + 1) {
      const bool is_ready = heap_.slot_of(goal) == kIterating
                                ? apply(heap_.field(goal, 0), heap_.field(goal, 1))
                                : go_on(goal);
      if (!is_ready) continue;
      lazy_.pop_goal();
      return void(starts_.pop());
    }
    if (heap_.role_of(goal) == Role::Thunk) {
      if (lazy_.drop_unneeded_goals()) continue;
      heap_.push(heap_.make(kResume));
      heap_.push_frame(kReturn);
      return void(go_on(goal));
    }
    lazy_.advance();
  }
  took<"numerals: pause">();
  has_paused_ = true;
}

bool Numerals::apply(Ref function, Ref x) {
  function = heap_.without_indirections(function);
  x = heap_.without_indirections(x);
  if (heap_.slot_of(function) == kProduct) return apply_product(function, x);
  return heap_.slot_of(function) == kIterate ? apply_iterate(function, x) : go_on(function, x);
}

bool Numerals::apply_product(Ref product, Ref x) {
  const NumeralView m = lazy_.view(heap_.field(product, 0));
  const NumeralView n = lazy_.view(heap_.field(product, 1));
  if (!is_counting(x, 1) && !(m.is_exact() && n.is_exact())) {
    took<"apply: a product, as it is written">();
    return go_on(m.object, heap_.make(kApplication, {n.object, x}));
  }
  took<"apply: work out a product first">();
  lazy_.push_goal(product, std::nullopt);
  return false;
}

bool Numerals::apply_iterate(Ref iterate, Ref x) {
  const Ref f = heap_.without_indirections(heap_.field(iterate, 1));
  const NumeralView base = lazy_.view(f);
  if (is_counting(x, 1) && !lazy_.view(iterate).is_other()) {
    took<"apply: work out a counted power first">();
    lazy_.push_goal(iterate, std::nullopt);
    return false;
  }
  if (lazy_.simplify_iterate(iterate, is_counting(f, 0) ? Demand() : Demand(1))) return false;
  const Natural times = lazy_.view(heap_.field(iterate, 0)).bound;
  return base.is_other() ? repeat_by_role(times, f, x) : apply_power(iterate, times, base, x);
}

bool Numerals::apply_power(Ref iterate, const Natural& times, const NumeralView& base, Ref x) {
  if (base.is_exact() && Arithmetic::bits_of_power(base.bound, times) <= kBitsOfEagerPower) {
    took<"apply: work out a small power first">();
    lazy_.become(iterate, arithmetic_.power(base.bound, times));
    return false;
  }
  // Only with a further argument is the base applied to two.
  if (arguments_ahead().count != 0 && !lazy_.has(base, 1)) return false;
  took<"apply: a power, one factor at a time">();
  return repeat_once(times, base.object, x);
}

bool Numerals::repeat_by_role(const Natural& times, Ref f, Ref x) {
  if (heap_.slot_of(f) == kCount) {
    took<"repeat: the counter">();
    tally_ = arithmetic_.add(tally_, arithmetic_.subtract(times, 1));
    return go_on(f, x);
  }
  switch (heap_.role_of(f)) {
    case Role::Negation:
      if (heap_.role_of(x) == Role::Thunk) return lazy_.push_goal(x, 0), false;
      if (heap_.slot_of(x) != kTrue && heap_.slot_of(x) != kFalse) break;
      took<"repeat: a negation">();
      return go_on(f, times.bit(0) ? x : heap_.make(kApplication, {f, x}));
    case Role::Predecessor:
      took<"repeat: the predecessor">();
      return go_on(heap_.make(kLowered, {x, heap_.make_number(times)}));
    default: break;
  }
  return iteration_.skip(times, f, x) || repeat_once(times, f, x);
}

bool Numerals::repeat_once(const Natural& times, Ref f, Ref x) {
  if (times == 1) return go_on(f, x);
  const Natural rest = arithmetic_.subtract(times, 1);
  if (const std::optional<std::uint64_t> small = rest.small())
    return go_on(f, heap_.make(kRepeat, {f, x, static_cast<std::uint32_t>(*small),
                                         static_cast<std::uint32_t>(*small >> 32)}));
  took<"repeat: over 64 bits of times">();
  return go_on(f, heap_.make(kApplication2, {heap_.make_number(rest), f, x}));
}

bool Numerals::go_on(Ref callee, std::optional<Ref> argument) {
  if (argument) heap_.push(*argument);
  heap_.registers.node = callee;
  return true;
}

Numerals::ArgumentsAhead Numerals::arguments_ahead() const {
  constexpr int kFramesLookedAt = 16;
  const std::uint32_t* top = heap_.registers.top;
  const std::uint32_t* frame = heap_.registers.frame;
  std::uint32_t count = 0;
  for (int i = 0; i < kFramesLookedAt; ++i) {
    count += static_cast<std::uint32_t>(top - frame);
    if (frame == heap_.registers.bottom) return {count, true};
    if (frame[-2] == kReturn) break;
    top = frame - kFrameWords;
    frame -= frame[-1] / sizeof(Ref);
  }
  return {count, false};
}

bool Numerals::is_counting(Ref f, std::uint32_t arguments_to_come) const {
  if (heap_.slot_of(f) != kCount) return false;
  const auto [count, is_all] = arguments_ahead();
  return is_all && count == arguments_to_come;
}

}  // namespace ski::native
