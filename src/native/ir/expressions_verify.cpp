#include "core/checking.h"
#include "native/ir/expressions.h"

namespace ski::native {
namespace {

class ExpressionVerifier {
 public:
  explicit ExpressionVerifier(const Expressions& expressions)
      : expressions_(expressions),
        nodes_(expressions.budget()),
        states_(expressions.budget(), State::New),
        uses_(expressions.budget(), 0),
        binders_(expressions.budget(), kNoNode),
        scopes_(expressions.budget(), {}) {}

  void run(Node root, bool has_exact_uses) {
    list_nodes(root);
    check_invariant(expressions_.home(root) == kNoNode, "the root is closed");
    // Parents come first, so each λ has its scope before anything that is at home in it.
    for (std::size_t i = nodes_.size(); i-- > 0;) check_node(nodes_[i]);
    for (const Node node : nodes_) {
      check_invariant(!has_exact_uses || expressions_[node].uses == uses_[node],
                      "a count of uses is exact");
    }
  }

 private:
  enum class State : std::uint8_t { New, OnPath, Done };

  /// Of a variable. `skip` leads to an outer one, so that any is a logarithmic number of hops away.
  struct Scope {
    std::uint32_t depth;
    Node outer;
    Node skip;
  };

  /// Each after its children.
  void list_nodes(Node root) {
    Buffer<Node> pending(expressions_.budget());
    const auto use = [&](Node node) {
      check_invariant(node != kNoNode && index_of(node) < expressions_.size(), "a child exists");
      if (expressions_[node].is_frozen)
        return check_invariant(expressions_.home(node) == kNoNode, "what is frozen is closed");
      check_invariant(states_[node] != State::OnPath, "only a Self makes a cycle");
      uses_.set(node, uses_[node] + 1);
      pending.push(node);
    };
    for (use(root); !pending.empty();) {
      const Node node = pending.back();
      if (states_[node] == State::New) {
        states_.set(node, State::OnPath);
        expressions_.for_each_child(node, use);
        continue;
      }
      if (states_[node] == State::OnPath) nodes_.push(node);
      states_.set(pending.pop(), State::Done);
    }
  }

  void check_node(Node node) {
    const Node home = expressions_.home(node);
    check_invariant(home == kNoNode || binders_[home] != kNoNode,
                    "a home is the variable of a λ above");
    if (expressions_.is<Variable>(node))
      check_invariant(home == node, "a variable is its own home");
    if (expressions_.is<Self>(node)) {
      const Node lambda = expressions_.as<Self>(node).lambda;
      check_invariant(expressions_.is<Lambda>(lambda) && expressions_[lambda].is_recursive &&
                          is_around(expressions_.variable(lambda), home),
                      "a Self is inside its recursive λ");
    }
    Node context = home;
    if (expressions_.is<Lambda>(node))
      open_scope(node, context = expressions_.variable(node), home);
    expressions_.for_each_child(node, [&](Node child) {
      check_invariant(is_around(expressions_.home(child), context),
                      "a node's home is around each of its uses");
    });
  }

  void open_scope(Node lambda, Node variable, Node outer) {
    check_invariant(expressions_.is<Variable>(variable) && binders_[variable] == kNoNode,
                    "each λ has a variable of its own");
    binders_.set(variable, lambda);
    const Scope above = scopes_[outer];
    const Scope far = scopes_[above.skip];
    const bool doubles = above.depth - far.depth == far.depth - scopes_[far.skip].depth;
    scopes_.set(variable, {above.depth + 1, outer, doubles ? far.skip : outer});
  }

  [[nodiscard]] bool is_around(Node outer, Node inner) const {
    const std::uint32_t depth = scopes_[outer].depth;
    while (scopes_[inner].depth > depth) {
      const Scope scope = scopes_[inner];
      inner = scopes_[scope.skip].depth >= depth ? scope.skip : scope.outer;
    }
    return inner == outer;
  }

  const Expressions& expressions_;
  Buffer<Node> nodes_;
  NodeTable<State> states_;
  NodeTable<std::uint32_t> uses_;
  NodeTable<Node> binders_;
  NodeTable<Scope> scopes_;
};

}  // namespace

void verify(const Expressions& expressions, Node root, bool has_exact_uses) {
  ExpressionVerifier(expressions).run(expressions.resolve(root), has_exact_uses);
}

}  // namespace ski::native
