#include "syntax/printing/sharing.h"

#include <unordered_set>

#include "core/walk.h"
#include "ski/messages.h"

namespace ski {

Sharing name_shared(Terms& terms, Term root) {
  NodeMap<std::uint32_t> parents(terms.budget(), 0);
  std::unordered_set<std::string> taken;
  for (const Term node : nodes_of(terms, root, Definitions::Opaque)) {
    const auto count = [&](Term child) { parents.set(child, parents[child] + 1); };
    if (terms.is_apply(node)) count(terms.function(node));
    if (terms.is_apply(node) || terms.kind(node) == Kind::Lambda) count(terms.argument(node));
    if (terms.is_apply(node) || terms.kind(node) == Kind::Bound) continue;
    if (std::string name = terms.label(node); name.starts_with('t')) taken.insert(std::move(name));
  }
  Sharing sharing;
  std::size_t number = 0;
  const auto enter = [&](Term node) {
    return terms.is_apply(node) || terms.kind(node) == Kind::Lambda ? kNoTerm : node;
  };
  sharing.rest = rewrite(terms, root, enter, [&](Term node, Term rebuilt) {
    if (parents[node] < 2 || terms.reach(node) != 0) return rebuilt;
    std::string name = concat('t', ++number);
    while (taken.contains(name)) name = concat('t', ++number);
    return sharing.definitions.emplace_back(terms.named(terms.symbol(name), rebuilt));
  });
  return sharing;
}

}  // namespace ski
