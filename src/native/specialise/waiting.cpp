// What to do about an operand that has to be evaluated first. See continuations.h.

#include "native/specialise/partial_evaluator.h"

// NOLINTBEGIN(misc-no-recursion): each level spends some of kMaxWork.
namespace ski::native {
namespace {

constexpr std::size_t kMaxOperandsKept = 16;

}  // namespace

Draft::BlockId Specialiser::wait_for(const Way& way, Operand object, Role role, Demand demand,
                                     BlockId failure) {
  if (demand.caller == nullptr) return failure;
  const Task& caller = *demand.caller;
  if (object.kind == Kind::Fresh) {
    // One that the continuation would make afresh is not worth evaluating.
    const std::vector<Operand> objects = objects_of(way, caller);
    if (std::find(objects.begin(), objects.end(), object) == objects.end()) return failure;
  }
  auto [body, operands] =
      draft_.split(way.replacements, {{}, caller.callee, caller.arguments}, object);
  if (operands.size() > kMaxOperandsKept) return failure;
  const std::optional<std::uint32_t> continuation =
      image_.global_for_continuation(body, 1 + static_cast<std::uint32_t>(operands.size()), slot_);
  if (!continuation) return failure;
  ++inlinings_;
  operands.insert(operands.begin(), {Kind::Global, *continuation});
  if (demand.is_certain && role == Role::Thunk) {
    const auto waiting = static_cast<std::uint32_t>(operands.size());
    return make_call(by<"specialiser: wait for a thunk">(way), {object, operands, 0, waiting});
  }
  // The end of a speculation drops the value, so the continuation gets something else.
  const Operand speculated{Kind::Global, table_.global_for(kSpeculated)};
  operands.insert(operands.begin() + 1, operands[0]);
  operands.insert(operands.begin(), speculated);
  Task task{object, operands, 0, static_cast<std::uint32_t>(operands.size())};
  if (role == Role::Formula) {
    task.arguments.insert(task.arguments.begin(), object);
    task.callee = {Kind::Global, table_.global_for(kForce)};
    task.known_entry = entry_for(table_, kForce, 1);
  }
  const BlockId call =
      make_call(role == Role::Thunk ? by<"specialiser: speculate on a thunk">(way)
                                    : by<"specialiser: speculate on a formula">(way),
                task);
  return draft_.add_branch(BeginSpeculation{}, call, failure);
}

Draft::BlockId Specialiser::wait_if(const Way& way, Operand object, Role role, Demand demand,
                                    BlockId failure) {
  const std::vector<Guesses::Guess> guesses = guesses_.of(object, way.samples);
  if (slot_of(way, object) ||
      std::none_of(guesses.begin(), guesses.end(), [&](const Guesses::Guess& guess) {
        return table_.roles()[guess.slot] == role && guess.slot != kIndirection;
      }))
    return failure;
  BlockId waiting = wait_for(way, object, role, demand, failure);
  // Waiting would not change an indirection, so the continuation might wait for it again.
  if (role == Role::Thunk)
    waiting = draft_.add_branch(HasSlot{object, kIndirection}, failure, waiting);
  return draft_.add_branch(HasRole{object, role}, waiting, failure);
}

}  // namespace ski::native
// NOLINTEND(misc-no-recursion)
