#include "native/passes/knots.h"

#include "core/node_map.h"

namespace ski::native {
namespace {

/// Each pass passes the news of work on by one call. If it is still spreading, nothing is changed.
constexpr int kMaxPasses = 32;
constexpr std::uint32_t kMaxParameters = 32;

class Knots {
 public:
  Knots(Expressions& expressions, const Buffer<Node>& nodes)
      : expressions_(expressions),
        nodes_(nodes),
        knot_of_(expressions.budget(), kNoNode),
        has_work_(expressions.budget(), false),
        partials_(expressions.budget()) {}

  bool run() {
    find_knots();
    find_work();
    for (int pass = 0; spread_work(); ++pass) {
      if (pass == kMaxPasses) return false;
    }
    for (const Partial& partial : partials_) {
      if (partial.parent == kNoNode || !costs_no_work(partial)) continue;
      const bool in_lambda = expressions_.is(partial.parent, Form::Lambda);
      expressions_[partial.node].home =
          in_lambda ? expressions_.variable(partial.parent) : expressions_.home(partial.parent);
    }
    return tie();
  }

 private:
  /// A known function with too few arguments, and its only parent.
  struct Partial {
    Node node;
    Node parent;
    Node function;
    std::uint32_t arguments;
    /// If the function is known only once a knot is tied, that knot's variable.
    Node knot_variable;
  };

  [[nodiscard]] Node self_applied(Node node) const {
    const bool applies = expressions_.is(node, Form::Apply) &&
                         expressions_.function(node) == expressions_.argument(node);
    return applies ? expressions_.function(node) : kNoNode;
  }

  /// The variable x of the knot that `node` is the `W W` or an `x x` of, or kNoNode.
  [[nodiscard]] Node knot_variable(Node node) const {
    Node half = self_applied(node);
    if (expressions_.is(half, Form::Lambda)) half = expressions_.variable(half);
    return knot_of_[half] != kNoNode ? half : kNoNode;
  }

  [[nodiscard]] Node knot_function(Node variable) const {
    return expressions_.body(expressions_.function(knot_of_[variable]));
  }

  void find_knots() {
    NodeMap<std::uint32_t, Node> self_uses(expressions_.budget(), 0);
    for (const Node node : nodes_) {
      if (const Node half = self_applied(node); half != kNoNode)
        self_uses.set(half, self_uses[half] + 2);
    }
    for (const Node node : nodes_) {
      const Node half = self_applied(node);
      const Expression& lambda = expressions_[half];
      if (lambda.form != Form::Lambda || lambda.uses != 2 || lambda.is_frozen ||
          lambda.is_recursive)
        continue;
      const Node variable = lambda.left;
      if (expressions_.next_parameter(half) != kNoNode &&
          self_uses[variable] == expressions_[variable].uses) {
        knot_of_.set(variable, node);
      }
    }
  }

  void find_work() {
    // The root has no parent to move in with.
    classify(nodes_[0], kNoNode);
    for (const Node node : nodes_) {
      expressions_.budget().tick();
      if (expressions_.is(node, Form::Apply)) classify(expressions_.function(node), node);
      if (expressions_.is(node, Form::Apply) || expressions_.is(node, Form::Lambda)) {
        classify(expressions_.argument(node), node);
      }
    }
  }

  void classify(Node node, Node parent) {
    if (!expressions_.is(node, Form::Apply) || expressions_[node].is_frozen) return;
    Partial partial{node, parent, node, 0, kNoNode};
    while (expressions_.is(partial.function, Form::Apply) && partial.arguments < kMaxParameters) {
      partial.knot_variable = knot_variable(partial.function);
      if (partial.knot_variable != kNoNode) {
        partial.function = knot_function(partial.knot_variable);
        break;
      }
      partial.function = expressions_.function(partial.function);
      ++partial.arguments;
    }
    if (expressions_.is(partial.function, Form::Self))
      partial.function = expressions_[partial.function].left;
    if (partial.arguments == 0) {
      partial.parent = kNoNode;
      partials_.push(partial);
    } else if (parent != kNoNode && expressions_[node].uses == 1 && lacks_arguments(partial)) {
      partials_.push(partial);
    } else {
      has_work_.set(expressions_.home(node), true);
    }
  }

  [[nodiscard]] bool lacks_arguments(const Partial& partial) const {
    Node lambda = expressions_.is(partial.function, Form::Lambda) ? partial.function : kNoNode;
    // Nothing is known about the work inside a frozen function.
    if (expressions_[lambda].is_frozen) return false;
    for (std::uint32_t i = 0; i < partial.arguments && lambda != kNoNode; ++i) {
      lambda = expressions_.next_parameter(lambda);
    }
    return lambda != kNoNode;
  }

  [[nodiscard]] bool costs_no_work(const Partial& partial) const {
    if (partial.knot_variable != kNoNode && has_work_[partial.knot_variable]) return false;
    Node lambda = partial.function;
    for (std::uint32_t i = 0; i < partial.arguments; ++i) {
      if (has_work_[expressions_.variable(lambda)]) return false;
      lambda = expressions_.body(lambda);
    }
    return true;
  }

  /// Every partial application is presumed free until it is shown not to be.
  bool spread_work() {
    bool changed = false;
    for (const Partial& partial : partials_) {
      expressions_.budget().tick();
      const Node home = expressions_.home(partial.node);
      if (has_work_[home] || costs_no_work(partial)) continue;
      has_work_.set(home, true);
      changed = true;
    }
    return changed;
  }

  bool tie() {
    NodeMap<Node, Node> selves(expressions_.budget(), kNoNode);
    Buffer<Node> tied(expressions_.budget());
    for (const Node node : nodes_) {
      if (knot_of_[node] == kNoNode || has_work_[node]) continue;
      const Node lambda = knot_function(node);
      selves.set(node,
                 expressions_.add({Form::Self, lambda, kNoNode, expressions_.variable(lambda)}));
      tied.push(node);
    }
    for (const Node node : nodes_) {
      const Node self = selves[self_applied(node)];
      if (self != kNoNode) expressions_[node] = {Form::Alias, self};
    }
    for (const Node variable : tied) {
      const Node lambda = expressions_[selves[variable]].left;
      const Node knot = knot_of_[variable];
      expressions_[lambda].home = expressions_.home(knot);
      expressions_[lambda].is_recursive = true;
      expressions_[knot] = {Form::Alias, lambda};
      expressions_[variable] = {Form::Alias, kNoNode, expressions_.variable(lambda)};
    }
    return !tied.empty();
  }

  Expressions& expressions_;
  const Buffer<Node>& nodes_;
  /// From the variable x to the node `W W`.
  NodeMap<Node, Node> knot_of_;
  NodeMap<bool, Node> has_work_;
  Buffer<Partial> partials_;
};

}  // namespace

bool tie_knots(Expressions& expressions, const Buffer<Node>& nodes) {
  return Knots(expressions, nodes).run();
}

}  // namespace ski::native
