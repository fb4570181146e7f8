#pragma once

#include "native/ir/routine.h"
#include "native/layout/globals.h"

namespace ski::native {

/// Turns a plan, which is about nodes, into a routine, which is about operands and slots.
class Lowering {
 public:
  Lowering(const Expressions& expressions, const ClosureTable& table, Closures& closures,
           Captures& captures, Globals& globals);

  Routine lower(const Closure& closure, std::uint32_t arguments, const Plan& plan);

 private:
  Operand operand_for(Node node, const Closure& closure);
  Slot known_entry(Node callee, const Call& call);

  const Expressions& expressions_;
  const ClosureTable& table_;
  Closures& closures_;
  Captures& captures_;
  Globals& globals_;
  ScratchTable<Operand> operands_;
};

}  // namespace ski::native
