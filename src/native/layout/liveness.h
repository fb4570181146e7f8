#pragma once

#include "native/ir/routine.h"
#include "native/layout/globals.h"
#include "native/passes/recover.h"

namespace ski::native {

/// Answers ClosureTable::Mentions for one full collection.
class Liveness {
 public:
  Liveness(const Terms& terms, const Expressions& expressions, const Recovery& recovery,
           const Closures& closures, const Globals& globals);

  /// Calls `keep` for each global that the code of this closure, compiled or not, can mention.
  void visit(Slot slot, const std::function<void(std::uint32_t)>& keep);
  /// The same for a call, with the closures that it allocates.
  void visit(const Call& call, const std::function<void(std::uint32_t)>& keep);

 private:
  void reach(Node node);
  void reach_children(Node node);
  void reach_terms(Term root);

  const Terms& terms_;
  const Expressions& expressions_;
  const Recovery& recovery_;
  const Closures& closures_;
  const Globals& globals_;
  NodeTable<bool> is_reached_;
  NodeMap<bool> is_term_reached_;
  /// By the closure being visited, whose object holds those itself.
  ScratchTable<bool> is_captured_;
  Buffer<Node> unvisited_;
};

}  // namespace ski::native
