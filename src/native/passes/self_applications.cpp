#include "native/passes/self_applications.h"

namespace ski::native {

SelfApplications::SelfApplications(const Expressions& expressions, const Buffer<Node>& nodes)
    : expressions_(expressions), applications_(expressions.budget(), kNoNode) {
  NodeTable<std::uint32_t> self_uses(expressions.budget(), 0);
  for (const Node node : nodes) {
    if (const Node half = half_of(node); half != kNoNode) self_uses.set(half, self_uses[half] + 2);
  }
  for (const Node node : nodes) {
    const Node half = half_of(node);
    const Expression& lambda = expressions[half];
    if (!expressions.is<Lambda>(half) || lambda.uses != 2 || lambda.is_frozen ||
        lambda.is_recursive)
      continue;
    const Node variable = expressions.variable(half);
    if (expressions.next_parameter(half) != kNoNode &&
        self_uses[variable] == expressions[variable].uses)
      applications_.set(variable, node);
  }
}

Node SelfApplications::half_of(Node node) const {
  const bool applies =
      expressions_.is<Apply>(node) && expressions_.function(node) == expressions_.argument(node);
  return applies ? expressions_.function(node) : kNoNode;
}

Node SelfApplications::knot_in(Node node) const {
  Node half = half_of(node);
  if (expressions_.is<Lambda>(half)) half = expressions_.variable(half);
  return applications_[half] != kNoNode ? half : kNoNode;
}

}  // namespace ski::native
