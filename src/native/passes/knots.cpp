#include "native/passes/knots.h"

#include "core/short_cuts.h"

namespace ski::native {

bool tie_knots(Expressions& expressions, const Buffer<Node>& nodes, const SelfApplications& knots,
               const Work& work) {
  NodeTable<Node> selves(expressions.budget(), kNoNode);
  Buffer<Node> tied(expressions.budget());
  for (const Node node : nodes) {
    if (knots.application_of(node) == kNoNode || work.is_at_home_in(node)) continue;
    const Node lambda = knots.function_of(node);
    selves.set(node, expressions.add({Self{lambda}, expressions.variable(lambda)}));
    tied.push(node);
  }
  for (const Node node : nodes) {
    if (const Node self = selves[knots.half_of(node)]; self != kNoNode)
      expressions[node] = {Alias{self}};
  }
  for (const Node knot : tied) {
    const Node lambda = expressions.as<Self>(selves[knot]).lambda;
    const Node application = knots.application_of(knot);
    expressions[lambda].home = expressions.home(application);
    took<"knots: tie one">();
    expressions[lambda].is_recursive = true;
    expressions[application] = {Alias{lambda}};
    expressions[knot] = {Alias{kNoNode, expressions.variable(lambda)}};
  }
  return !tied.empty();
}

}  // namespace ski::native
