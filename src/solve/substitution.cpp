#include "solve/substitution.h"

// NOLINTBEGIN(misc-no-recursion): as deep as the terms, which kMaxLeaves bounds.
namespace ski::solve {
namespace {

bool is_step_by(const Terms& terms, Substitution& scratch, Equality law, Term from, Term to) {
  if (from == to) return true;
  for (const Equality way : {law, Equality{law.right, law.left}}) {
    scratch.clear();
    if (scratch.match(way.left, from) && scratch.match(way.right, to)) return true;
  }
  return terms.is_apply(from) && terms.is_apply(to) &&
         is_step_by(terms, scratch, law, terms.function(from), terms.function(to)) &&
         is_step_by(terms, scratch, law, terms.argument(from), terms.argument(to));
}

}  // namespace

void Substitution::bind(Term variable, Term value) {
  const std::uint32_t index = terms_.bound_index(variable);
  if (index >= values_.size()) values_.resize(index + 1, kNoTerm);
  values_[index] = value;
}

bool Substitution::match(Term pattern, Term subject) {
  if (terms_.reach(pattern) == 0) return pattern == subject;
  if (terms_.is_apply(pattern)) {
    return terms_.leaves(subject) >= terms_.leaves(pattern) &&
           match(terms_.function(pattern), terms_.function(subject)) &&
           match(terms_.argument(pattern), terms_.argument(subject));
  }
  if (value_of(pattern) == kNoTerm && problem_.is_element(subject)) bind(pattern, subject);
  return value_of(pattern) == subject;
}

Term Substitution::instance(Term pattern, Term spare) {
  if (terms_.reach(pattern) == 0) return pattern;
  if (!terms_.is_apply(pattern)) return value_of(pattern) == kNoTerm ? spare : value_of(pattern);
  const Term function = instance(terms_.function(pattern), spare);
  const Term argument = instance(terms_.argument(pattern), spare);
  return function == kNoTerm || argument == kNoTerm ? kNoTerm : terms_.apply(function, argument);
}

Term Substitution::renumbered(Term pattern) {
  if (terms_.reach(pattern) == 0) return pattern;
  if (terms_.is_apply(pattern)) {
    const Term function = renumbered(terms_.function(pattern));
    return terms_.apply(function, renumbered(terms_.argument(pattern)));
  }
  if (value_of(pattern) == kNoTerm) bind(pattern, terms_.bound(numbered_++));
  return value_of(pattern);
}

Term Substitution::followed(Term term) const {
  while (terms_.kind(term) == Kind::Bound && value_of(term) != kNoTerm) term = value_of(term);
  return term;
}

bool Substitution::occurs(Term variable, Term term) const {
  terms_.budget().tick();
  term = followed(term);
  if (terms_.reach(term) == 0 || !terms_.is_apply(term)) return term == variable;
  return occurs(variable, terms_.function(term)) || occurs(variable, terms_.argument(term));
}

bool Substitution::unify(Term left, Term right) {
  terms_.budget().tick();
  left = followed(left);
  right = followed(right);
  if (left == right) return true;
  if (terms_.kind(right) == Kind::Bound) std::swap(left, right);
  if (terms_.kind(left) == Kind::Bound) {
    if (!problem_.is_element(right) || occurs(left, right)) return false;
    bind(left, right);
    return true;
  }
  return terms_.is_apply(left) && terms_.is_apply(right) &&
         unify(terms_.function(left), terms_.function(right)) &&
         unify(terms_.argument(left), terms_.argument(right));
}

Term Substitution::unified(Term term) {
  term = followed(term);
  if (terms_.reach(term) == 0 || !terms_.is_apply(term)) return term;
  const Term function = unified(terms_.function(term));
  const Term argument = function == kNoTerm ? kNoTerm : unified(terms_.argument(term));
  if (argument == kNoTerm || terms_.leaves(function) + terms_.leaves(argument) > kMaxLeaves)
    return kNoTerm;
  return terms_.apply(function, argument);
}

Term renamed_apart(Terms& terms, Term term, std::uint32_t count) {
  if (terms.reach(term) == 0 || count == 0) return term;
  if (!terms.is_apply(term)) return terms.bound(terms.bound_index(term) + count);
  const Term function = renamed_apart(terms, terms.function(term), count);
  return terms.apply(function, renamed_apart(terms, terms.argument(term), count));
}

bool is_step(const Problem& problem, Equality law, Term from, Term to) {
  problem.terms.budget().tick();
  Substitution scratch(problem);
  return is_step_by(problem.terms, scratch, law, from, to);
}

std::vector<Equality> goals_with(const Problem& problem, std::vector<Term> values) {
  Substitution substitution(problem, std::move(values));
  std::vector<Equality> goals = problem.goals;
  for (Equality& goal : goals)
    goal = {substitution.instance(goal.left), substitution.instance(goal.right)};
  return goals;
}

}  // namespace ski::solve
// NOLINTEND(misc-no-recursion)
