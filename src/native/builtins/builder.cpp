#include "native/builtins/builder.h"

#include <algorithm>

namespace ski::native {

Operand RoutineBuilder::field(Operand object, std::uint32_t index) {
  routine_.fields.push_back({object, index});
  return {Operand::Kind::Field, static_cast<std::uint32_t>(routine_.fields.size() - 1)};
}

Operand RoutineBuilder::make(Allocation allocation) {
  allocations_.push_back(std::move(allocation));
  return {Operand::Kind::Fresh, static_cast<std::uint32_t>(allocations_.size() - 1)};
}

void RoutineBuilder::enter(Operand callee, std::vector<Operand> arguments,
                           const std::vector<Operand>& waiting) {
  arguments.insert(arguments.end(), waiting.begin(), waiting.end());
  Call made = call(callee, std::move(arguments));
  made.waiting = static_cast<std::uint32_t>(waiting.size());
  if (callee.kind == Operand::Kind::Fresh) {
    const Slot slot = made.allocations[made.callee.index].slot;
    if (slot != kNumber) made.known_entry = entry_for(table_, slot, made.given());
  } else if (callee.kind == Operand::Kind::Global) {
    made.known_entry = entry_for(table_, table_.globals()[callee.index].slot, made.given());
  }
  add(std::move(made));
}

void RoutineBuilder::keep_arguments() {
  Operand partial = kSelf;
  for (std::uint32_t i = 0; i < routine_.arguments; ++i)
    partial = make(kPartial, {partial, argument(i)});
  enter(partial);
  counts_as<"built-in: keep several arguments">();
}

std::uint32_t RoutineBuilder::add(Block block) {
  for (const std::uint32_t index : std::exchange(pending_, {})) {
    auto& branch = std::get<Branch>(routine_.blocks[index]);
    (branch.if_so == kPending ? branch.if_so : branch.otherwise) = next();
  }
  routine_.blocks.push_back(std::move(block));
  return next() - 1;
}

/// Here an object is made after what it captures, and a call lists it before.
Call RoutineBuilder::call(Operand callee, std::vector<Operand> arguments) {
  Call made{std::exchange(allocations_, {}), callee, std::move(arguments)};
  std::reverse(made.allocations.begin(), made.allocations.end());
  for_each_operand(made, [&](Operand& operand) {
    if (operand.kind == Operand::Kind::Fresh)
      operand.index = made.allocations.size() - 1 - operand.index;
  });
  return made;
}

}  // namespace ski::native
