#include "native/speculation.h"

#include "core/short_cuts.h"

namespace ski::native {
namespace {

/// So at most a fifth of the fuel goes on speculations that fail.
constexpr std::uint64_t kPauseForFuel = 4;

}  // namespace

void Speculation::set_fuel_aside() {
  Registers& registers = heap_.registers;
  if (is_under_way()) {
    registers.fuel_set_aside = registers.fuel - fuel_left_;
    registers.fuel = std::min(registers.fuel, fuel_left_);
    return;
  }
  // A low step limit must not be spent on what is not needed.
  const std::uint64_t fuel =
      std::min<std::uint64_t>(tuning_.speculation_fuel, budget_.steps_left() / 4);
  registers.speculation_fuel = pause_ == 0 ? static_cast<std::int32_t>(fuel) : 0;
}

void Speculation::restore_fuel() {
  Registers& registers = heap_.registers;
  if (!is_under_way()) return void(fuel_for_chain_ = 0);
  fuel_left_ = registers.fuel + std::max(-registers.fuel_set_aside, 0);
  registers.fuel += std::max(registers.fuel_set_aside, 0);
}

void Speculation::look_for_chain() {
  if (is_under_way() || pause_for_chains_ != 0 || !chains_.is_due()) return;
  const std::optional<Chain> chain = chains_.search();
  if (!chain) return;
  took<"speculation: on a chain">();
  heap_.operands.push(chain->end);
  const std::uint32_t speculated = table_.global_for(kSpeculated);
  // The value of `add total x` is only a formula, which still holds the rest of the chain.
  const std::uint32_t force = table_.global_for(kForceFormula);
  heap_.add_globals();
  heap_.reserve_few(kLeastThunkWords + 2 + kFrameWords);
  Registers& registers = heap_.registers;
  const Ref forced = heap_.make(kEvaluating, {heap_.operands.pop(), registers.globals[force]});
  heap_.push(std::exchange(registers.node, forced));
  heap_.push(registers.globals[speculated]);
  heap_.push_frame(kReturn);
  registers.speculations = 1;
  fuel_left_ = fuel_for_chain_ = static_cast<std::int32_t>(
      std::min<std::uint64_t>({std::uint64_t{chain->length} * tuning_.speculation_fuel,
                               budget_.steps_left() / 4, INT32_MAX / 2}));
}

void Speculation::suspend() {
  Registers& registers = heap_.registers;
  fuel_left_ < 0 ? took<"speculation: out of fuel">() : took<"speculation: meets a primitive">();
  // The pause is what bounds the share of failed speculations. It is also long enough for the
  // caller to get past the place where it began this one.
  pause_ = tuning_.least_pause +
           (kPauseForFuel * static_cast<std::uint64_t>(registers.speculation_fuel - fuel_left_));
  if (fuel_for_chain_ != 0) {
    took<"speculation: suspend a chain">();
    pause_ = tuning_.least_pause;
    // The rest of the chain is left larger than it was, and will probably fail in the same way.
    last_pause_for_chains_ =
        kPauseForFuel * std::max<std::uint64_t>(last_pause_for_chains_,
                                                std::exchange(fuel_for_chain_, 0) - fuel_left_);
    pause_for_chains_ = last_pause_for_chains_;
  }
  while (is_under_way()) suspend_top();
}

/// Makes `node` stand for one more argument or frame.
void Speculation::suspend_top() {
  heap_.reserve_few(2 * kLeastThunkWords);
  Registers& registers = heap_.registers;
  Ref& node = registers.node;
  if (heap_.slot_of(node) == kSpeculated) {
    // Its frame has gone, and its caller is the argument after the value.
    --registers.top;
    return end_innermost();
  }
  if (registers.top != registers.frame) {
    node = heap_.make(kApplication, {node, *--registers.top});
    return;
  }
  const Ref thunk = heap_.pop_frame();
  if (thunk == kMarker) return;
  if (thunk != kReturn) {
    took<"speculation: suspend a thunk">();
    // An indirection would not do, since `node` may be a primitive.
    heap_.overwrite(thunk, kApplication, {heap_.make(kIdentity, {kUnnamed}), node});
    node = thunk;
  } else if (const Ref waiting = *--registers.top; heap_.slot_of(waiting) != kSpeculated) {
    node = heap_.make(kEvaluating, {node, waiting});
  } else {
    end_innermost();
  }
}

/// Its caller is the next argument, and starts again.
void Speculation::end_innermost() {
  if (--heap_.registers.speculations != 0) took<"speculation: suspend an inner one">();
  heap_.registers.node = heap_.make(kIdentity, {kUnnamed});
}

}  // namespace ski::native
