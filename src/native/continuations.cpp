#include "native/continuations.h"

#include "core/terms.h"
#include "native/builtins/builder.h"

namespace ski::native {
namespace {

/// Without a limit, a loop would be unrolled into ever more of them.
constexpr std::uint32_t kDeepest = 6;

std::vector<std::uint32_t> key_of(const Call& body, std::uint32_t parameters, Term owner) {
  std::vector<std::uint32_t> key = {index_of(owner), parameters,
                                    static_cast<std::uint32_t>(body.allocations.size())};
  for (const Allocation& allocation : body.allocations) key.push_back(allocation.slot);
  for_each_operand(body, [&](Operand operand) {
    key.insert(key.end(), {static_cast<std::uint32_t>(operand.kind), operand.index});
  });
  return key;
}

}  // namespace

std::optional<Slot> Continuations::slot_for(const Call& body, std::uint32_t parameters, Term owner,
                                            Slot origin) {
  std::vector<std::uint32_t> key = key_of(body, parameters, owner);
  if (const auto found = slots_.find(key); found != slots_.end()) return found->second;
  const Continuation* earlier = find(origin);
  const std::uint32_t depth = earlier != nullptr ? earlier->depth + 1 : 1;
  if (depth > kDeepest) return std::nullopt;
  const Slot slot = table_.add_closure(0, parameters);
  continuations_.emplace(slot, Continuation{body, owner, depth});
  return slots_[std::move(key)] = slot;
}

const Continuations::Continuation* Continuations::find(Slot slot) const {
  if (slot >= table_.slots()) return nullptr;
  const auto found = continuations_.find(table_.first_slot(slot));
  return found != continuations_.end() ? &found->second : nullptr;
}

Routine Continuations::routine(Slot slot, std::uint32_t arguments) const {
  if (arguments == table_.arity(slot)) return {slot, arguments, {continuations_.at(slot).body}};
  // The collector may put a marker among its arguments, and a suspended speculation gives it one at
  // a time.
  RoutineBuilder builder(table_, slot, arguments);
  builder.keep_arguments();
  return builder.finish();
}

}  // namespace ski::native
