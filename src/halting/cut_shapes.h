#pragma once

#include "halting/closure.h"

namespace ski::halting {

/// Values are alike if they agree down to some depth, and both or neither have a part missing. At
/// depth 2, `S (K (S S)) K` has the shape `S (K *) K`.
class CutShapes final : public Abstraction {
 public:
  struct Fineness {
    std::uint32_t depth;
    /// A value of up to so many leaves is kept at any depth.
    std::uint32_t exact_leaves;
  };

  CutShapes(Meter& meter, Fineness fineness);

  Key of_atom(Expr atom) override;
  Key of_application(Key function, Key argument) override;

 private:
  /// A key is twice a tree, plus 1 if a part is missing.
  using Tree = std::uint32_t;
  static constexpr Tree kAnything = 0;
  struct Node {
    /// kNone for a leaf.
    Tree function;
    Tree argument;
    std::uint32_t leaves;
  };

  Tree add(Node node);
  Tree apply(Tree function, Tree argument);
  Tree cut(Tree tree, std::uint32_t depth);

  Meter& meter_;
  Fineness fineness_;
  Buffer<Node> nodes_;
  Buffer<Tree> arguments_;
  WordMap<Tree> applications_;
  WordMap<Tree> cuts_;
};

}  // namespace ski::halting
