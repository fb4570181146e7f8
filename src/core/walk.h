// Traversals. They never recurse, and all but `walk_tree` visit a shared node once.
#pragma once

#include "core/buffer.h"
#include "core/node_map.h"
#include "core/terms.h"

namespace ski {

/// Calls `finish` on every node under `root` for which `is_done` is false, children first and from
/// the left. `finish` must make `is_done` true. The bodies of names count as children.
template <class IsDone, class Finish>
void visit_upward(const Terms& terms, Term root, IsDone is_done, Finish finish) {
  if (is_done(root)) return;
  Buffer<Term> path(terms.budget());
  path.push(root);
  while (!path.empty()) {
    terms.budget().tick();
    const Term term = path.back();
    const bool is_apply = terms.is_apply(term);
    if (is_apply && !is_done(terms.function(term))) {
      path.push(terms.function(term));
    } else if ((is_apply || terms.has_body(term)) && !is_done(terms.argument(term))) {
      path.push(terms.argument(term));
    } else {
      finish(path.pop());
    }
  }
}

/// Rebuilds `root` from the leaves up. `enter(node)` may give a node's result at once, or kNoTerm
/// to go inside; `leave(node, rebuilt)` then gives the result from the node with new children.
template <class Enter, class Leave>
Term rewrite(Terms& terms, Term root, NodeMap<Term>& results, Enter enter, Leave leave) {
  const auto is_done = [&](Term term) {
    if (results[term] != kNoTerm) return true;
    const Term result = enter(term);
    if (result != kNoTerm) results.set(term, result);
    return result != kNoTerm;
  };
  visit_upward(terms, root, is_done, [&](Term term) {
    Term rebuilt = term;
    if (terms.is_apply(term)) {
      rebuilt = terms.apply(results[terms.function(term)], results[terms.argument(term)]);
    } else if (terms.has_body(term)) {
      rebuilt = terms.with_body(term, results[terms.body(term)]);
    }
    results.set(term, leave(term, rebuilt));
  });
  return results[root];
}

template <class Enter, class Leave>
Term rewrite(Terms& terms, Term root, Enter enter, Leave leave) {
  NodeMap<Term> results(terms.budget(), kNoTerm);
  return rewrite(terms, root, results, enter, leave);
}

/// A combinator, a variable or a name.
inline bool is_atom(const Terms& terms, Term term) {
  return !terms.is_apply(term) && terms.kind(term) != Kind::Lambda;
}

/// Walks the term as a tree, calling `enter` before a node's children and `leave` after them.
template <class Enter, class Leave>
void walk_tree(const Terms& terms, Term root, Enter enter, Leave leave) {
  struct Visit {
    Term term;
    bool is_leaving;
  };
  Buffer<Visit> visits(terms.budget());
  visits.push({root, false});
  while (!visits.empty()) {
    terms.budget().tick();
    const auto [term, is_leaving] = visits.pop();
    if (!is_leaving) enter(term);
    if (is_leaving || is_atom(terms, term)) {
      leave(term);
      continue;
    }
    visits.push({term, true});
    visits.push({terms.argument(term), false});
    if (terms.is_apply(term)) visits.push({terms.function(term), false});
  }
}

/// Whether a traversal goes into the bodies of abbreviations and declared combinators.
enum class Definitions : bool { Opaque, Open };

/// The distinct nodes of `root`, children first.
Buffer<Term> nodes_of(const Terms& terms, Term root, Definitions definitions);

/// Leaves of the term as a tree, however many. Exact below 2^53.
double count_leaves(const Terms& terms, Term root);

/// The leftmost free variable, inside names too, or kNoTerm.
Term first_variable(const Terms& terms, Term root);

/// The same term in another arena.
Term copy_term(const Terms& from, Term root, Terms& to);

/// Splits `head a b …`, appending the arguments to `arguments` last first. Returns the head.
Term unwind(const Terms& terms, Term term, Buffer<Term>& arguments);

}  // namespace ski
