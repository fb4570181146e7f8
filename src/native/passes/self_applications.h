#pragma once

#include "native/ir/expressions.h"

namespace ski::native {

/// Finds recursion as the fixed-point combinators leave it once they are inlined: `W W`, where W is
/// `λx.λy.…` and x is only ever applied to itself. That is a *knot*, and is known by its x.
class SelfApplications {
 public:
  /// `nodes` lists the program, and its counts of uses are exact.
  SelfApplications(const Expressions& expressions, const Buffer<Node>& nodes);

  /// For `M M`, gives M. Otherwise kNoNode.
  [[nodiscard]] Node half_of(Node node) const;
  /// The x of the knot that `node` is the `W W` or an `x x` of, or kNoNode.
  [[nodiscard]] Node knot_in(Node node) const;
  /// For an x, its `W W`. Otherwise kNoNode.
  [[nodiscard]] Node application_of(Node knot) const { return applications_[knot]; }
  /// For an x, its `λy.…`.
  [[nodiscard]] Node function_of(Node knot) const {
    return expressions_.body(expressions_.function(applications_[knot]));
  }

 private:
  const Expressions& expressions_;
  NodeTable<Node> applications_;
};

}  // namespace ski::native
