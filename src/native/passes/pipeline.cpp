#include "native/passes/pipeline.h"

#include "core/checking.h"
#include "native/passes/inline.h"
#include "native/passes/knots.h"
#include "native/passes/partials.h"
#include "native/passes/uses.h"

namespace ski::native {

Node simplified_expression(Recovery& recovery, Expressions& expressions, Term term,
                           std::uint64_t max_work, Pass last) {
  // A round works with counts of uses that go stale, so the next finds more. Few do after this.
  constexpr int kMaxRounds = 6;
  Node root = recovery.recover(term, max_work);
  Buffer<Node> nodes(expressions.budget());
  const auto recount = [&] {
    if (kIsChecking) verify(expressions, root, false);
    root = expressions.resolve(root);
    count_uses(expressions, root, nodes);
    join_parameters(expressions, nodes);
  };
  const auto stops_after = [&](Pass pass) {
    if (kIsChecking) verify(expressions, root, true);
    return pass == last;
  };

  recount();
  if (stops_after(Pass::Recover)) return root;

  Inliner inliner(expressions, nodes.size());
  for (int round = 0; round < kMaxRounds; ++round) {
    const std::size_t changes = inliner.run(root);
    recount();
    if (changes * 1000 < nodes.size()) break;
  }
  if (stops_after(Pass::Inline)) return root;

  const SelfApplications knots(expressions, nodes);
  const Work work(expressions, nodes, knots);
  sink_partials(expressions, work);
  if (stops_after(Pass::Partials)) return root;

  if (tie_knots(expressions, nodes, knots, work)) recount();
  if (stops_after(Pass::Knots)) return root;

  for (const Node node : nodes) expressions[node].is_frozen = expressions.home(node) == kNoNode;
  recovery.keep_frozen_nodes();
  return root;
}

}  // namespace ski::native
