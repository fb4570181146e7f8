// What each λ captures: the nodes that it uses and that are at home outside it.
#include "native/passes/layout.h"

namespace ski::native {

Layout::ClosureId Layout::function_for(Node lambda) {
  if (functions_[lambda] == kNone) survey(lambda);
  give_slots(functions_[lambda]);
  return functions_[lambda];
}

/// Finds the captures of the open λs under `lambda`, inner ones first, and then its own.
void Layout::survey(Node lambda) {
  if (expressions_.home(lambda) == kNoNode) {
    functions_.set(lambda, add_closure(lambda, {}));
    return;
  }
  Buffer<Node> path(expressions_.budget());
  const auto postpone_for = [&](Node node) {
    const bool is_due = !is_surveyed_[node] && expressions_.home(node) != kNoNode;
    if (is_due) path.push(node);
    return is_due;
  };
  path.push(lambda);
  while (!path.empty()) {
    expressions_.budget().tick();
    const Node node = path.back();
    const bool is_apply = expressions_.is(node, Form::Apply);
    const bool is_lambda = expressions_.is(node, Form::Lambda);
    if (is_apply && postpone_for(expressions_.function(node))) continue;
    if ((is_apply || is_lambda) && postpone_for(expressions_.argument(node))) continue;
    if (is_lambda) functions_.set(node, add_closure(node, {.captures = find_captures(node)}));
    is_surveyed_.set(path.pop(), true);
  }
}

Layout::Range Layout::find_captures(Node lambda) {
  const Node variable = expressions_.variable(lambda);
  const std::uint32_t mark = expressions_.new_mark();
  touched_.clear();
  const auto use = [&](Node node, std::uint32_t count) {
    if (is_global(node)) return;
    Expression& expression = expressions_[node];
    if (std::exchange(expression.mark, mark) != mark) {
      expression.scratch = 0;
      touched_.push(node);
    }
    expression.scratch += count;
  };
  use(expressions_.body(lambda), 1);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows as it is read.
  for (std::size_t i = 0; i < touched_.size(); ++i) {
    expressions_.budget().tick();
    const Node node = touched_[i];
    if (expressions_.home(node) != variable) continue;
    if (expressions_.is(node, Form::Apply)) {
      use(expressions_.function(node), 1);
      use(expressions_.argument(node), 1);
    } else if (expressions_.is(node, Form::Lambda)) {
      for (const Need need : needs(closures_[functions_[node]].plan.captures))
        use(need.node, need.count);
    }
  }
  const auto begin = static_cast<std::uint32_t>(needs_.size());
  for (const Node node : touched_) {
    if (expressions_.home(node) != variable) needs_.push({node, expressions_[node].scratch});
  }
  return {begin, static_cast<std::uint32_t>(needs_.size()) - begin};
}

/// A λ that captures nothing is as good as closed, wherever its home is.
bool Layout::is_global(Node node) {
  if (expressions_.is(node, Form::Self))
    return expressions_.home(expressions_[node].left) == kNoNode;
  if (expressions_.home(node) == kNoNode) return true;
  return expressions_.is(node, Form::Lambda) && functions_[node] != kNone &&
         closures_[functions_[node]].plan.captures.size == 0;
}

}  // namespace ski::native
