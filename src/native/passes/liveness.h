#pragma once

#include <functional>

#include "native/passes/layout.h"

namespace ski::native {

/// Finds the globals that live code can still reach. Without this, a closed term that evaluates
/// to a stream would keep all of it. One instance serves one full collection.
class Liveness {
 public:
  explicit Liveness(Layout& layout);

  /// An object with this slot is alive. Calls `keep` for each global that its code, compiled or
  /// not, can mention.
  void mark(Slot slot, const std::function<void(std::uint32_t)>& keep);
  [[nodiscard]] bool is_marked(Slot slot) const { return is_marked_[slot]; }

 private:
  void reach(Node node);
  void reach_terms(Term root);

  Layout& layout_;
  Expressions& expressions_;
  Buffer<bool> is_marked_;
  NodeMap<bool, Node> is_reached_;
  NodeMap<bool> is_term_reached_;
  /// The captures of the closure being marked: the object holds those itself.
  std::uint32_t captured_mark_ = 0;
  Buffer<Node> unvisited_;
};

}  // namespace ski::native
