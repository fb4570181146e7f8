#include "native/passes/work.h"

#include "native/builtins/operators.h"

namespace ski::native {

Work::Work(const Expressions& expressions, const Buffer<Node>& nodes, const SelfApplications& knots)
    : expressions_(expressions),
      knots_(knots),
      has_work_(expressions.budget(), false),
      partials_(expressions.budget()) {
  constexpr int kMaxSpreads = 32;
  if (!nodes.empty()) classify(nodes[0], kNoNode);
  for (const Node node : nodes) {
    expressions.budget().tick();
    expressions.for_each_child(node, [&](Node child) { classify(child, node); });
  }
  for (int count = 0; count <= kMaxSpreads && !is_settled_; ++count) is_settled_ = !spread();
}

void Work::classify(Node node, Node parent) {
  constexpr std::uint32_t kMaxArguments = 32;
  if (!expressions_.is<Apply>(node) || expressions_[node].is_frozen) return;
  Partial partial{node, parent, node, 0, kNoNode};
  while (expressions_.is<Apply>(partial.function) && partial.arguments < kMaxArguments) {
    partial.knot = knots_.knot_in(partial.function);
    if (partial.knot != kNoNode) {
      partial.function = knots_.function_of(partial.knot);
      break;
    }
    partial.function = expressions_.function(partial.function);
    ++partial.arguments;
  }
  if (expressions_.is<Self>(partial.function))
    partial.function = expressions_.as<Self>(partial.function).lambda;
  if (partial.arguments == 0) {
    partial.parent = kNoNode;
    partials_.push(partial);
  } else if (parent != kNoNode && expressions_[node].uses == 1 && lacks_arguments(partial)) {
    partials_.push(partial);
  } else {
    has_work_.set(expressions_.home(node), true);
  }
}

bool Work::lacks_arguments(const Partial& partial) const {
  if (expressions_.is<Operator>(partial.function))
    return partial.arguments <
           operator_with(expressions_.as<Operator>(partial.function).slot)->operands();
  Node lambda = expressions_.is<Lambda>(partial.function) ? partial.function : kNoNode;
  // Nothing is known about the work inside a frozen function.
  if (expressions_[lambda].is_frozen) return false;
  for (std::uint32_t i = 0; i < partial.arguments && lambda != kNoNode; ++i)
    lambda = expressions_.next_parameter(lambda);
  return lambda != kNoNode;
}

bool Work::holds_work(const Partial& partial) const {
  if (partial.knot != kNoNode && has_work_[partial.knot]) return true;
  Node lambda = partial.function;
  if (expressions_.is<Operator>(lambda)) return false;
  for (std::uint32_t i = 0; i < partial.arguments; ++i, lambda = expressions_.body(lambda)) {
    if (has_work_[expressions_.variable(lambda)]) return true;
  }
  return false;
}

bool Work::spread() {
  bool has_changed = false;
  for (const Partial& partial : partials_) {
    expressions_.budget().tick();
    const Node home = expressions_.home(partial.node);
    if (has_work_[home] || !holds_work(partial)) continue;
    has_work_.set(home, true);
    has_changed = true;
  }
  return has_changed;
}

}  // namespace ski::native
