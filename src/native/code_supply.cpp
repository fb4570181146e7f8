#include "native/code_supply.h"

#include <deque>

#include "core/short_cuts.h"
#include "native/specialise/specialiser.h"

namespace ski::native {

CodeSupply::CodeSupply(Budget& budget, ClosureTable& table, Image& image, Heap& heap,
                       Backend& backend, const Tuning& tuning)
    : table_(table),
      image_(image),
      heap_(heap),
      backend_(backend),
      tuning_(tuning),
      profile_(budget, table, tuning),
      states_(budget) {}

void CodeSupply::supply(Slot entry) {
  states_.resize(table_.slots(), State::New);
  if (may_run_once(entry)) {
    took<"machine: run a closed thunk without code">();
    states_[entry] = State::HasRun;
    return run_closed_thunk(image_.routine(entry));
  }
  compile(entry);
  if (tuning_.samples_first_call) take_sample();
}

/// A table of constants may have a hundred thousand of these.
bool CodeSupply::may_run_once(Slot entry) const {
  return states_[entry] == State::New && table_.arity(entry) == 0 &&
         table_.shape(entry).references == 0;
}

void CodeSupply::run_closed_thunk(const Routine& routine) {
  const Call& call = std::get<Call>(routine.blocks[0]);
  heap_.add_globals();
  heap_.reserve(fuel_of(table_, routine));
  Registers& registers = heap_.registers;
  std::vector<Ref> objects;
  objects.reserve(call.allocations.size());
  for (const Allocation& allocation : call.allocations)
    objects.push_back(heap_.make(allocation.slot));
  const auto value = [&](Operand operand) {
    return operand.kind == Operand::Kind::Fresh ? objects[operand.index]
                                                : registers.globals[operand.index];
  };
  for (std::size_t i = 0; i < objects.size(); ++i) {
    const std::vector<Operand>& captures = call.allocations[i].captures;
    std::transform(captures.begin(), captures.end(), registers.words + objects[i] + 1, value);
  }
  heap_.push_frame(registers.node);
  registers.words[registers.node] = kBlackHole;
  for (auto argument = call.arguments.rbegin(); argument != call.arguments.rend(); ++argument)
    heap_.push(value(*argument));
  registers.node = value(call.callee);
}

void CodeSupply::compile(Slot needed) {
  std::deque<Slot> wanted = {needed};
  for (std::size_t count = 0; count < tuning_.routines_at_once && !wanted.empty();
       wanted.pop_front()) {
    const Slot slot = wanted.front();
    states_.resize(table_.slots(), State::New);
    if (states_[slot] == State::HasCode || may_run_once(slot)) continue;
    ++count;
    const Routine& routine = pending_.emplace_back(image_.routine(slot));
    states_[routine.entry()] = State::HasCode;
    if (routine.arguments == table_.arity(routine.slot)) states_[routine.slot] = State::HasCode;
    for (const Slot next : image_.successors(routine)) wanted.push_back(next);
  }
  add_pending();
}

std::uint32_t CodeSupply::take_sample() {
  const std::optional<Slot> entry = profile_.next_routine(heap_);
  // Fuel also runs out in other ways, before a closure that has no code yet.
  if (entry && *entry < states_.size() && states_[*entry] == State::HasCode &&
      (image_.is_programs(*entry) || *entry == kRepeat)) {
    const std::vector<Sample> samples = profile_.record(heap_, *entry);
    std::optional<Routine> routine =
        samples.empty() ? std::nullopt : specialise(image_, table_, heap_, *entry, samples);
    if (routine) pending_.push_back(std::move(*routine));
  }
  // The more batches there have been, the longer the next one waits.
  if (!pending_.empty() && ++samples_while_pending_ > std::min(batches_, tuning_.longest_wait)) {
    ++batches_;
    add_pending();
  }
  return profile_.next_interval();
}

void CodeSupply::add_pending() {
  for (const Routine& routine : pending_)
    largest_fuel_ = std::max(largest_fuel_, fuel_of(table_, routine));
  backend_.add(pending_);
  heap_.add_globals();
  pending_.clear();
  samples_while_pending_ = 0;
}

}  // namespace ski::native
