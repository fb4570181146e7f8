#include "native/layout/captures.h"

namespace ski::native {

Captures::Captures(const Expressions& expressions, Closures& closures)
    : expressions_(expressions),
      closures_(closures),
      functions_(expressions.budget(), kNotGiven),
      is_surveyed_(expressions.budget(), false),
      counter_(expressions.budget()) {}

ClosureId Captures::function_for(Node lambda) {
  if (functions_[lambda] != kNotGiven) return functions_[lambda];
  if (expressions_.home(lambda) == kNoNode) {
    functions_.set(lambda, closures_.add({lambda, {}}));
  } else {
    survey(lambda);
  }
  return functions_[lambda];
}

/// Finds the captures of the open λs under `lambda`, inner ones first, and then its own.
void Captures::survey(Node lambda) {
  Buffer<Node> path(expressions_.budget());
  for (path.push(lambda); !path.empty();) {
    expressions_.budget().tick();
    const Node node = path.back();
    expressions_.for_each_child(node, [&](Node child) {
      if (path.back() == node && !is_surveyed_[child] && expressions_.home(child) != kNoNode)
        path.push(child);
    });
    if (path.back() != node) continue;
    if (expressions_.is<Lambda>(node))
      functions_.set(node, closures_.add({node, {.captures = find_captures(node)}}));
    is_surveyed_.set(path.pop(), true);
  }
}

Range Captures::find_captures(Node lambda) {
  const Node variable = expressions_.variable(lambda);
  const auto use = [&](Need need) {
    if (!is_global(need.node)) counter_.add(need);
  };
  counter_.clear();
  use({expressions_.body(lambda), 1});
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows as it is read.
  for (std::size_t i = 0; i < counter_.needs().size(); ++i) {
    expressions_.budget().tick();
    const Node node = counter_.needs()[i].node;
    if (expressions_.home(node) != variable) continue;
    if (expressions_.is<Lambda>(node)) {
      for (const Need need : closures_.needs[closures_[functions_[node]].plan.captures]) use(need);
    } else {
      expressions_.for_each_child(node, [&](Node child) { use({child, 1}); });
    }
  }
  const std::uint32_t begin = closures_.needs.end();
  for (const Need need : counter_.needs()) {
    if (expressions_.home(need.node) != variable) closures_.needs.push(need);
  }
  return closures_.needs.since(begin);
}

bool Captures::is_global(Node node) const {
  if (expressions_.is<Self>(node))
    return expressions_.home(expressions_.as<Self>(node).lambda) == kNoNode;
  if (expressions_.home(node) == kNoNode) return true;
  return expressions_.is<Lambda>(node) && functions_[node] != kNotGiven &&
         closures_[functions_[node]].plan.captures.size == 0;
}

}  // namespace ski::native
