#include "solve/completion/rewriter.h"

#include <algorithm>

// NOLINTBEGIN(misc-no-recursion): as deep as the terms are large, which kMaxLeaves bounds.
namespace ski::solve {

void Ordering::count_variables(Term term, int change) {
  for (; terms_.reach(term) != 0 && terms_.is_apply(term); term = terms_.function(term))
    count_variables(terms_.argument(term), change);
  if (terms_.reach(term) != 0) balances_[terms_.bound_index(term)] += change;
}

bool Ordering::is_greater(Term left, Term right) {
  while (left != right && terms_.leaves(left) >= terms_.leaves(right) &&
         terms_.reach(left) >= terms_.reach(right)) {
    balances_.assign(terms_.reach(left), 0);
    count_variables(left, 1);
    count_variables(right, -1);
    if (std::any_of(balances_.begin(), balances_.end(), [](int each) { return each < 0; })) break;
    if (terms_.leaves(left) > terms_.leaves(right)) return true;
    if (!terms_.is_apply(left)) return terms_.reach(left) == 0 && left > right;
    const bool is_same_function = terms_.function(left) == terms_.function(right);
    left = is_same_function ? terms_.argument(left) : terms_.function(left);
    right = is_same_function ? terms_.argument(right) : terms_.function(right);
  }
  return false;
}

Rewriter::Rewriter(const Problem& problem)
    : terms_(problem.terms),
      ordering_(terms_),
      scratch_(problem),
      edges_(terms_.budget()),
      ends_(1),
      any_variable_(terms_.bound(0)),
      normal_at_(terms_.budget(), 0) {}

std::uint64_t Rewriter::edge(Branch from, Term node) const {
  return pair_key(terms_.is_apply(node) ? kNoTerm : node, from);
}

void Rewriter::add(Equality equation) {
  for (const auto [left, right] : {equation, Equality{equation.right, equation.left}}) {
    if (ordering_.is_greater(right, left)) continue;
    Branch branch = 0;
    for (pending_.assign(1, left); !pending_.empty();) {
      const Term node = pending_.back();
      pending_.pop_back();
      if (terms_.is_apply(node))
        pending_.insert(pending_.end(), {terms_.argument(node), terms_.function(node)});
      const std::uint64_t key =
          edge(branch, terms_.kind(node) == Kind::Bound ? any_variable_ : node);
      if (edges_.find(key) == nullptr) {
        edges_.set(key, static_cast<Branch>(ends_.size()));
        ends_.emplace_back();
      }
      branch = *edges_.find(key);
    }
    ends_[branch].push_back(static_cast<std::uint32_t>(directions_.size()));
    directions_.push_back({left, right, ordering_.is_greater(left, right)});
  }
}

template <class Accepts>
bool Rewriter::any_below(Branch branch, const Accepts& accepts) {
  if (pending_.empty()) {
    return std::any_of(ends_[branch].begin(), ends_[branch].end(), [&](std::uint32_t index) {
      return !directions_[index].is_retired && accepts(directions_[index]);
    });
  }
  const Term node = pending_.back();
  pending_.pop_back();
  if (const Branch* next = edges_.find(edge(branch, any_variable_))) {
    if (any_below(*next, accepts)) return true;
  }
  const Branch* next = terms_.kind(node) == Kind::Bound ? nullptr : edges_.find(edge(branch, node));
  if (next != nullptr) {
    const std::size_t before = pending_.size();
    if (terms_.is_apply(node))
      pending_.insert(pending_.end(), {terms_.argument(node), terms_.function(node)});
    if (any_below(*next, accepts)) return true;
    pending_.resize(before);
  }
  pending_.push_back(node);
  return false;
}

template <class Accepts>
bool Rewriter::any_for(Term term, const Accepts& accepts) {
  terms_.budget().tick();
  pending_.assign(1, term);
  return any_below(0, accepts);
}

Term Rewriter::step_at_root(const Direction& direction, Term term) {
  scratch_.clear();
  if (!scratch_.match(direction.left, term)) return kNoTerm;
  const Term result = scratch_.instance(direction.right);
  const bool decreases =
      result != kNoTerm && (direction.is_oriented || ordering_.is_greater(term, result));
  return decreases ? result : kNoTerm;
}

Term Rewriter::step(Term term) {
  if (normal_at_[term] == directions_.size()) return kNoTerm;
  if (terms_.is_apply(term)) {
    if (const Term function = step(terms_.function(term)); function != kNoTerm)
      return terms_.apply(function, terms_.argument(term));
    if (const Term argument = step(terms_.argument(term)); argument != kNoTerm)
      return terms_.apply(terms_.function(term), argument);
  }
  Term result = kNoTerm;
  const auto takes_step = [&](const Direction& direction) {
    result = step_at_root(direction, term);
    return result != kNoTerm;
  };
  if (!any_for(term, takes_step))
    normal_at_.set(term, static_cast<std::uint32_t>(directions_.size()));
  return result;
}

Term Rewriter::normal_form(Term term) {
  for (Term next = step(term); next != kNoTerm; next = step(term)) term = next;
  return term;
}

Chain Rewriter::normalising(Term term) {
  Chain chain;
  for (; term != kNoTerm; term = step(term)) chain.push_back(term);
  return chain;
}

bool Rewriter::simplifies(const Direction& direction, Term term) {
  if (terms_.leaves(term) < terms_.leaves(direction.left)) return false;
  return step_at_root(direction, term) != kNoTerm ||
         (terms_.is_apply(term) && (simplifies(direction, terms_.function(term)) ||
                                    simplifies(direction, terms_.argument(term))));
}

bool Rewriter::subsumes(Equality equation) {
  const auto is_instance = [&](const Direction& direction) {
    scratch_.clear();
    return scratch_.match(direction.left, equation.left) &&
           scratch_.match(direction.right, equation.right);
  };
  while (equation.left != equation.right && !any_for(equation.left, is_instance)) {
    const auto [left, right] = equation;
    if (!terms_.is_apply(left) || !terms_.is_apply(right)) return false;
    if (terms_.function(left) == terms_.function(right)) {
      equation = {terms_.argument(left), terms_.argument(right)};
    } else if (terms_.argument(left) == terms_.argument(right)) {
      equation = {terms_.function(left), terms_.function(right)};
    } else {
      return false;
    }
  }
  return true;
}

}  // namespace ski::solve
// NOLINTEND(misc-no-recursion)
