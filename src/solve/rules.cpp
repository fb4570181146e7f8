#include "solve/rules.h"

#include <algorithm>

namespace ski::solve {

Rules::Rules(const Problem& problem) : problem_(problem), terms_(problem.terms), scratch_(problem) {
  for (const Law& law : problem.assumptions) {
    if (!add(law.left, law.right)) add(law.right, law.left);
  }
}

bool Rules::add(Term left, Term right) {
  const auto [head, arity] = spine_of(terms_, left);
  Term expected = head;
  for (std::uint32_t i = 0; i < arity; ++i) expected = terms_.apply(expected, terms_.bound(i));
  Substitution numbering(problem_);
  if (terms_.kind(head) == Kind::Bound || numbering.renumbered(left) != expected) return false;
  largest_arity_ = std::max(largest_arity_, arity);
  right = numbering.instance(right);
  return right != kNoTerm && rules_.try_emplace(head, Rule{expected, right, arity}).second;
}

const Rules::Rule* Rules::of(Term symbol) const {
  const auto found = rules_.find(symbol);
  return found == rules_.end() ? nullptr : &found->second;
}

Term Rules::contract(Term term) const {
  Term head = term;
  std::uint32_t count = 0;
  for (; count <= largest_arity_ && terms_.is_apply(head); head = terms_.function(head)) ++count;
  const Rule* rule = of(head);
  if (rule == nullptr || rule->arity != count) return kNoTerm;
  scratch_.clear();
  scratch_.match(rule->left, term);
  return scratch_.instance(rule->right);
}

Term Rules::reduce_head(Term term) const {
  auto [head, count] = spine_of(terms_, term);
  const Rule* rule = of(head);
  if (rule == nullptr || count < rule->arity) return kNoTerm;
  for (arguments_.clear(); count > rule->arity; --count, term = terms_.function(term))
    arguments_.push_back(terms_.argument(term));
  for (term = contract(term); !arguments_.empty(); arguments_.pop_back())
    term = terms_.apply(term, arguments_.back());
  return term;
}

Term Rules::head_normal_form(Term term, std::uint64_t& steps) const {
  while (terms_.leaves(term) <= kMaxLeaves && steps != 0) {
    terms_.budget().tick();
    const Term next = reduce_head(term);
    if (next == kNoTerm) return term;
    term = next;
    // A step rebuilds the spine, so a long one counts for more.
    steps -= std::min<std::uint64_t>(steps, 1 + (spine_of(terms_, term).second / 8));
  }
  return kNoTerm;
}

std::optional<Rules::Place> Rules::difference(Equality sides, std::uint64_t steps) const {
  struct Pair {
    Equality sides;
    std::size_t parent;
    std::uint32_t skipped;
  };
  std::vector<Pair> pairs = {{sides, 0, 0}};
  // So that a part without a head normal form does not hide a difference beside it.
  const std::uint64_t share = (steps / 4) + 1;
  for (std::size_t next = 0; next < pairs.size() && steps != 0; ++next) {
    auto [left, right] = pairs[next].sides;
    if (left == right) continue;
    std::uint64_t left_over = share;
    left = head_normal_form(left, left_over);
    right = head_normal_form(right, left_over);
    steps -= std::min(steps, share - left_over + 1);
    if (left == kNoTerm || right == kNoTerm) continue;
    if (spine_of(terms_, left) != spine_of(terms_, right)) {
      Place place;
      for (std::size_t at = next; at != 0; at = pairs[at].parent)
        place.push_back(pairs[at].skipped);
      std::reverse(place.begin(), place.end());
      return place;
    }
    for (std::uint32_t skipped = 0; terms_.is_apply(left); ++skipped) {
      pairs.push_back({{terms_.argument(left), terms_.argument(right)}, next, skipped});
      left = terms_.function(left);
      right = terms_.function(right);
    }
  }
  return std::nullopt;
}

Chain Rules::expose(Term term, const Place& place) const {
  Chain chain = {term};
  // The applications around the part, and whether the way goes into the function of each.
  std::vector<std::pair<Term, bool>> around;
  for (std::size_t level = 0;; ++level) {
    for (Term next = reduce_head(term); next != kNoTerm; next = reduce_head(term)) {
      term = next;
      for (auto outer = around.rbegin(); outer != around.rend(); ++outer) {
        next = outer->second ? terms_.apply(next, terms_.argument(outer->first))
                             : terms_.apply(terms_.function(outer->first), next);
      }
      chain.push_back(next);
    }
    if (level == place.size()) return chain;
    for (std::uint32_t i = 0; i <= place[level]; ++i) {
      around.emplace_back(term, i < place[level]);
      term = i < place[level] ? terms_.function(term) : terms_.argument(term);
    }
  }
}

}  // namespace ski::solve
