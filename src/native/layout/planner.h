#pragma once

#include "native/layout/captures.h"

namespace ski::native {

/// Decides which of a body's expressions become thunks, and which routine allocates each closure.
///
/// A function called with all its arguments computes everything at home in any of its parameters
/// in place, because no partial application exists that could share it. Called with fewer, it
/// allocates that work as thunks, and returns a closure over them.
class Planner {
 public:
  Planner(const Expressions& expressions, Closures& closures, Captures& captures);

  /// For the closure's routine with so many arguments.
  Plan plan(const Closure& closure, std::uint32_t arguments);

 private:
  [[nodiscard]] bool is_local(Node node);
  Range only(Node node);
  Range spine_of(Node node);
  Plan plan_body(Range call);
  ClosureId local_closure(Node node, Range parts, bool may_wait);
  Plan gather(Range call);

  const Expressions& expressions_;
  Closures& closures_;
  Captures& captures_;
  /// For the body being planned: its parameters, with kNotGiven, and its local nodes.
  ScratchTable<ClosureId> locals_;
  bool is_closed_thunk_ = false;
  NeedCounter counter_;
};

}  // namespace ski::native
