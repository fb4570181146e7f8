// η-reduction in two passes, since removing one λ at a time would renumber its body each time.

#include "core/binders.h"
#include "core/walk.h"

namespace ski {
namespace {

/// For each λ from the left, whether it goes.
Buffer<bool> find_eta_redexes(Terms& terms, Term root) {
  struct Binder {
    std::size_t number;
    std::size_t uses;
  };
  Buffer<bool> goes(terms.budget());
  Buffer<Binder> binders(terms.budget());
  // Of the reduced subterms: variables are levels, and a λ that stays is just some constant.
  Buffer<Term> outlines(terms.budget());
  const auto enter = [&](Term term) {
    if (terms.kind(term) != Kind::Lambda) return;
    binders.push({goes.size(), 0});
    goes.push(false);
  };
  walk_tree(terms, root, enter, [&](Term term) {
    const auto depth = static_cast<std::uint32_t>(binders.size());
    if (terms.is_apply(term)) {
      const Term argument = outlines.pop();
      outlines.back() = terms.apply(outlines.back(), argument);
    } else if (terms.kind(term) == Kind::Lambda) {
      const Binder binder = binders.pop();
      const Term body = outlines.back();
      goes[binder.number] = binder.uses == 1 && terms.is_apply(body) &&
                            terms.argument(body) == terms.bound(depth - 1);
      outlines.back() = goes[binder.number] ? terms.function(body) : kK;
    } else if (terms.kind(term) == Kind::Bound) {
      const std::uint32_t level = depth - 1 - terms.bound_index(term);
      ++binders[level].uses;
      outlines.push(terms.bound(level));
    } else {
      outlines.push(kK);
    }
  });
  return goes;
}

}  // namespace

Term eta_normal_form(Terms& terms, Term term) {
  constexpr std::uint32_t kGone = UINT32_MAX;
  const Buffer<bool> goes = find_eta_redexes(terms, term);
  Buffer<std::uint32_t> new_levels(terms.budget());
  Buffer<Term> results(terms.budget());
  std::size_t number = 0;
  std::uint32_t depth = 0;
  const auto enter = [&](Term node) {
    if (terms.kind(node) == Kind::Lambda) new_levels.push(goes[number++] ? kGone : depth++);
  };
  walk_tree(terms, term, enter, [&](Term node) {
    if (terms.is_apply(node)) {
      const Term argument = results.pop();
      if (argument != kNoTerm) results.back() = terms.apply(results.back(), argument);
    } else if (terms.kind(node) == Kind::Lambda) {
      if (new_levels.pop() == kGone) return;
      --depth;
      results.back() = terms.with_body(node, results.back());
    } else if (terms.kind(node) == Kind::Bound) {
      const std::uint32_t level = new_levels[new_levels.size() - 1 - terms.bound_index(node)];
      results.push(level == kGone ? kNoTerm : terms.bound(depth - 1 - level));
    } else {
      results.push(node);
    }
  });
  return results.back();
}

}  // namespace ski
