#pragma once

#include "native/layout/closures.h"

namespace ski::native {

/// What each λ captures: the nodes that it uses and that are at home outside it.
class Captures {
 public:
  Captures(const Expressions& expressions, Closures& closures);

  /// The closure of a λ, with its captures.
  ClosureId function_for(Node lambda);
  /// A λ that captures nothing is as good as closed, wherever its home is. That is known only once
  /// its function has been asked for.
  [[nodiscard]] bool is_global(Node node) const;

 private:
  void survey(Node lambda);
  Range find_captures(Node lambda);

  const Expressions& expressions_;
  Closures& closures_;
  NodeTable<ClosureId> functions_;
  NodeTable<bool> is_surveyed_;
  NeedCounter counter_;
};

}  // namespace ski::native
