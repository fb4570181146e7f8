#include "solve/completion/overlaps.h"

namespace ski::solve {

void Overlaps::find(const Direction& direction, Term term, std::uint32_t variables,
                    const Found& found) {
  direction_ = {renamed_apart(terms_, direction.left, variables),
                renamed_apart(terms_, direction.right, variables), direction.is_oriented};
  around_.clear();
  visit(term, found);
}

// NOLINTNEXTLINE(misc-no-recursion): at most kMaxLeaves deep.
void Overlaps::visit(Term part, const Found& found) {
  if (terms_.kind(part) == Kind::Bound) return;
  if (terms_.is_apply(part)) {
    around_.emplace_back(part, true);
    visit(terms_.function(part), found);
    around_.back().second = false;
    visit(terms_.argument(part), found);
    around_.pop_back();
  }
  unifier_.clear();
  if (!unifier_.unify(direction_.left, part)) return;
  if (!direction_.is_oriented) {
    const Term before = unifier_.unified(part);
    const Term after = unifier_.unified(direction_.right);
    if (before == kNoTerm || after == kNoTerm || ordering_.is_greater(after, before)) return;
  }
  Term replaced = direction_.right;
  for (auto outer = around_.rbegin(); outer != around_.rend(); ++outer) {
    replaced = outer->second ? terms_.apply(replaced, terms_.argument(outer->first))
                             : terms_.apply(terms_.function(outer->first), replaced);
  }
  found(unifier_, replaced);
}

}  // namespace ski::solve
