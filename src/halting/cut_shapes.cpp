#include "halting/cut_shapes.h"

namespace ski::halting {
namespace {

/// What has been cut off, or is missing, may have any size.
constexpr std::uint32_t kAnySize = 1 << 16;

}  // namespace

CutShapes::CutShapes(Meter& meter, Fineness fineness)
    : meter_(meter),
      fineness_(fineness),
      nodes_(meter.budget()),
      arguments_(meter.budget()),
      applications_(meter.budget()),
      cuts_(meter.budget()) {
  add({kNone, kNone, kAnySize});
}

Abstraction::Key CutShapes::of_atom(Expr atom) {
  return atom == kNone ? (2 * add({kNone, kNone, kAnySize})) + 1 : 2 * add({kNone, kNone, 1});
}

Abstraction::Key CutShapes::of_application(Key function, Key argument) {
  return (2 * apply(function / 2, cut(argument / 2, fineness_.depth - 1))) +
         ((function | argument) % 2);
}

CutShapes::Tree CutShapes::add(Node node) {
  nodes_.push(node);
  return static_cast<Tree>(nodes_.size() - 1);
}

CutShapes::Tree CutShapes::apply(Tree function, Tree argument) {
  meter_.spend();
  if (const Tree* known = applications_.find(pair_key(function, argument))) return *known;
  const Tree tree = add(
      {function, argument, std::min(kAnySize, nodes_[function].leaves + nodes_[argument].leaves)});
  applications_.set(pair_key(function, argument), tree);
  return tree;
}

// NOLINTNEXTLINE(misc-no-recursion): to the depth of the cut.
CutShapes::Tree CutShapes::cut(Tree tree, std::uint32_t depth) {
  if (nodes_[tree].leaves <= fineness_.exact_leaves) return tree;
  if (depth == 0) return kAnything;
  if (const Tree* known = cuts_.find(pair_key(tree, depth))) return *known;
  const std::size_t outer = arguments_.size();
  Tree result = tree;
  for (; nodes_[result].function != kNone; result = nodes_[result].function)
    arguments_.push(nodes_[result].argument);
  while (arguments_.size() != outer) result = apply(result, cut(arguments_.pop(), depth - 1));
  cuts_.set(pair_key(tree, depth), result);
  return result;
}

}  // namespace ski::halting
