#pragma once

#include "native/ir/routine.h"
#include "native/layout/globals.h"
#include "native/layout/recipes.h"

namespace ski::native {

/// Turns a plan, which is about nodes, into a routine, which is about operands and slots.
class Lowering {
 public:
  Lowering(const Expressions& expressions, ClosureTable& table, Closures& closures,
           Captures& captures, Globals& globals, Constructors& constructors);

  Routine lower(const Closure& closure, std::uint32_t arguments, const Plan& plan);

  /// For the thunk of a global λ that has a recipe.
  Routine lower_recipe(const Closure& closure);

 private:
  /// Adds the recipe's objects to the call's, the whole first.
  void follow(const Recipe& recipe, const Closure& closure, Call& call);
  Operand operand_for(Node node, const Closure& closure);
  Slot known_entry(Node callee, const Call& call);

  const Expressions& expressions_;
  ClosureTable& table_;
  Closures& closures_;
  Captures& captures_;
  Globals& globals_;
  Constructors& constructors_;
  ScratchTable<Operand> operands_;
};

}  // namespace ski::native
