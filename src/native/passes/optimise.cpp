#include "native/passes/optimise.h"

#include "native/passes/constructors.h"
#include "native/passes/inline.h"
#include "native/passes/knots.h"

namespace ski::native {
namespace {

/// A round works with counts of uses that go stale, so the next finds more. Few do after this.
constexpr int kMaxRounds = 6;

/// Counts the uses of every node under `root`, and lists the nodes with each after a parent.
void count_uses(Expressions& expressions, Node root, Buffer<Node>& nodes) {
  const std::uint32_t mark = expressions.new_mark();
  nodes.clear();
  const auto use = [&](Node node) {
    Expression& expression = expressions[node];
    if (expression.is_frozen) return;
    if (std::exchange(expression.mark, mark) != mark) {
      expression.uses = 0;
      nodes.push(node);
    }
    ++expression.uses;
  };
  use(root);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows as it is read.
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    expressions.budget().tick();
    const Node node = nodes[i];
    if (expressions.is(node, Form::Apply)) {
      use(expressions.function(node));
      use(expressions.argument(node));
    } else if (expressions.is(node, Form::Lambda)) {
      // An unused variable is listed too.
      use(expressions.variable(node));
      --expressions[expressions.variable(node)].uses;
      use(expressions.body(node));
    }
  }
}

/// A λ is no work, so one that is only the body of another can join it as a further parameter.
void join_parameters(Expressions& expressions, const Buffer<Node>& nodes) {
  for (const Node node : nodes) {
    if (!expressions.is(node, Form::Lambda)) continue;
    Expression& body = expressions[expressions.body(node)];
    if (body.form == Form::Lambda && body.uses == 1 && !body.is_frozen && !body.is_recursive) {
      body.home = expressions.variable(node);
    }
  }
}

}  // namespace

Node optimise(Expressions& expressions, Node root) {
  Buffer<Node> nodes(expressions.budget());
  const auto recount = [&] {
    root = expressions.resolve(root);
    count_uses(expressions, root, nodes);
    join_parameters(expressions, nodes);
  };
  recount();
  Inliner inliner(expressions, nodes.size());
  for (int round = 0; round < kMaxRounds; ++round) {
    const std::size_t changes = inliner.run(root);
    recount();
    if (changes * 1000 < nodes.size()) break;
  }
  if (tie_knots(expressions, nodes)) recount();
  if (share_constructors(expressions, nodes)) recount();
  for (const Node node : nodes) expressions[node].is_frozen = expressions.home(node) == kNoNode;
  return root;
}

}  // namespace ski::native
