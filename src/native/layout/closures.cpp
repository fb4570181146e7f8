#include "native/layout/closures.h"

namespace ski::native {

Closures::Closures(const Expressions& expressions, ClosureTable& table)
    : needs(expressions.budget()),
      allocations(expressions.budget()),
      expressions_(expressions),
      table_(table),
      closures_(expressions.budget()),
      owners_(expressions.budget()) {}

ClosureId Closures::add(const Closure& closure) {
  closures_.push(closure);
  return static_cast<ClosureId>(closures_.size() - 1);
}

Slot Closures::slot_of(ClosureId id) {
  Closure& closure = closures_[id];
  if (closure.slot != kNotGiven) return closure.slot;
  std::uint32_t arity = 0;
  for (Node lambda = closure.node; !closure.is_thunk && lambda != kNoNode && arity < kMaxParameters;
       ++arity)
    lambda = expressions_.next_parameter(lambda);
  owners_.resize(table_.slots(), kNotGiven);
  closure.slot = table_.add_closure(closure.plan.captures.size, arity);
  owners_.resize(table_.slots(), id);
  return closure.slot;
}

}  // namespace ski::native
