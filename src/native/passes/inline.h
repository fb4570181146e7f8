#pragma once

#include <cstddef>
#include <vector>

#include "native/ir/expressions.h"

namespace ski::native {

/// β-reduces in place wherever the λ has no other use, or is small enough to copy. An argument is
/// never copied, and keeps its home, so no work is repeated.
class Inliner {
 public:
  /// The program may grow by a multiple of `size` over all the rounds.
  Inliner(Expressions& expressions, std::size_t size);

  /// One pass from the top. The counts of uses must be no lower than the truth, and stay so.
  /// Returns the number of reductions.
  std::size_t run(Node root);

 private:
  Node reduce_head(Node node);
  bool try_reduce(Node application);
  void reduce(Node application, Node lambda);
  /// A copy of a small λ for one of its uses at `site`, or kNoNode.
  Node try_copy(Node lambda, Node site);
  bool collect(Node lambda);
  void add_uses(Node node, std::uint32_t added, std::uint32_t removed);

  Expressions& expressions_;
  std::size_t growth_left_;
  std::size_t reductions_ = 0;
  /// How far this round has got with a node.
  enum class Progress : std::uint8_t { None, Reduced, Visited };
  NodeTable<Progress> progress_;
  /// How many inlinings deep a node was copied.
  NodeTable<std::uint8_t> generations_;
  Buffer<Node> spine_;
  std::vector<Node> originals_;
};

}  // namespace ski::native
