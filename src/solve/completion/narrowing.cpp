#include "solve/completion/narrowing.h"

#include <algorithm>

namespace ski::solve {

Narrowing::Narrowing(const Problem& problem, Rewriter& rewriter)
    : problem_(problem),
      terms_(problem.terms),
      rewriter_(rewriter),
      overlaps_(problem, rewriter.ordering()),
      sides_(2 * problem.goals.size()),
      agenda_(terms_.budget()),
      is_proposed_(terms_.budget(), false),
      is_visited_(terms_.budget(), false) {
  State state;
  for (const auto [left, right] : problem.goals) state.insert(state.end(), {left, right});
  for (std::uint32_t i = 0; i < problem.unknowns.size(); ++i) state.push_back(terms_.bound(i));
  if (terms_.leaves(packed(state)) <= kMaxLeaves)
    propose({kNoParent, packed(state), packed(state)});
}

Term Narrowing::packed(const State& state) const {
  // No problem has this term, so whatever follows it is an element.
  Term term = kI;
  for (const Term part : state) term = terms_.apply(term, part);
  return term;
}

Narrowing::State Narrowing::unpacked(Term term) const {
  State state;
  for (; terms_.is_apply(term); term = terms_.function(term))
    state.push_back(terms_.argument(term));
  std::reverse(state.begin(), state.end());
  return state;
}

Term Narrowing::key_of(const State& state) {
  State open;
  for (std::size_t i = 0; i < sides_; i += 2) {
    if (state[i] != state[i + 1]) open.insert(open.end(), {state[i], state[i + 1]});
  }
  const Term goals = packed(open);
  Substitution numbering(problem_);
  const Term key = numbering.renumbered(goals);
  if (problem_.arbitrary.empty()) return key;
  // It matters which variables are part of a value, since those cannot be arbitrary birds.
  const Term values = packed({state.begin() + static_cast<std::ptrdiff_t>(sides_), state.end()});
  State restricted;
  for (std::uint32_t i = 0; i < terms_.reach(goals); ++i) {
    const Term number = numbering.instance(terms_.bound(i));
    if (number != kNoTerm && contains(terms_, values, terms_.bound(i)))
      restricted.push_back(number);
  }
  std::sort(restricted.begin(), restricted.end());
  return terms_.apply(key, packed(restricted));
}

void Narrowing::propose(Step step) {
  State state = unpacked(step.to);
  std::uint32_t weight = 0;
  for (std::size_t i = 0; i < state.size(); ++i) {
    if (i >= sides_ && problem_.mentions_arbitrary(state[i])) return;
    if (i < sides_) state[i] = rewriter_.normal_form(state[i]);
    if (i < sides_ && i % 2 == 1 && state[i] != state[i - 1])
      weight += terms_.leaves(state[i]) + terms_.leaves(state[i - 1]);
  }
  const Term key = key_of(state);
  if (is_proposed_[key]) return;
  is_proposed_.set(key, true);
  agenda_.add(step, is_solved_by_unifying(state) ? 0 : weight);
}

/// The last state of a proof is often large, and would wait long for its turn.
bool Narrowing::is_solved_by_unifying(const State& state) const {
  Substitution unifier(problem_);
  for (std::size_t i = 0; i < sides_; i += 2) {
    if (!unifier.unify(state[i], state[i + 1])) return false;
  }
  for (std::size_t i = sides_; i < state.size(); ++i) {
    const Term value = unifier.unified(state[i]);
    if (value == kNoTerm || problem_.mentions_arbitrary(value)) return false;
  }
  return true;
}

void Narrowing::propose(std::uint32_t parent, Substitution& unifier, const State& changed) {
  const Term from = unifier.unified(packed(visited_[parent].state));
  const Term to = unifier.unified(packed(changed));
  if (from == kNoTerm || to == kNoTerm) return;
  Substitution numbering(problem_);
  const Term numbered = numbering.renumbered(to);
  propose({parent, numbering.renumbered(from), numbered});
}

void Narrowing::narrow(std::uint32_t index, const Direction& direction) {
  const State& state = visited_[index].state;
  std::uint32_t variables = 0;
  for (const Term part : state) variables = std::max(variables, terms_.reach(part));
  for (const std::size_t side : {visited_[index].open, visited_[index].open + 1}) {
    overlaps_.find(direction, state[side], variables, [&](Substitution& unifier, Term replaced) {
      State changed = state;
      changed[side] = replaced;
      propose(index, unifier, changed);
    });
  }
}

std::optional<Proof> Narrowing::advance() {
  Visited next{agenda_.take(), {}, {}, 0};
  next.state = unpacked(next.step.to);
  for (std::size_t i = 0; i < sides_; ++i) {
    next.normalising.push_back(rewriter_.normalising(next.state[i]));
    next.state[i] = next.normalising.back().back();
  }
  const Term key = key_of(next.state);
  if (is_visited_[key]) return std::nullopt;
  is_visited_.set(key, true);
  while (next.open < sides_ && next.state[next.open] == next.state[next.open + 1]) next.open += 2;

  const auto index = static_cast<std::uint32_t>(visited_.size());
  const Visited& visited = visited_.emplace_back(std::move(next));
  if (visited.open == sides_) return proof_from(index);
  Substitution unifier(problem_);
  if (unifier.unify(visited.state[visited.open], visited.state[visited.open + 1]))
    propose(index, unifier, visited.state);
  for (const Direction& direction : rewriter_.directions()) {
    if (!direction.is_retired) narrow(index, direction);
  }
  return std::nullopt;
}

void Narrowing::take_in(const Direction& direction) {
  for (std::uint32_t index = 0; index < visited_.size(); ++index) {
    Visited& visited = visited_[index];
    if (visited.is_retired) continue;
    visited.is_retired = rewriter_.simplifies(direction, visited.state[visited.open]) ||
                         rewriter_.simplifies(direction, visited.state[visited.open + 1]);
    if (visited.is_retired) {
      agenda_.add({index, packed(visited.state), packed(visited.state)}, 0);
    } else {
      narrow(index, direction);
    }
  }
}

/// Goes back to the first state. Matching each state with what it has become gives its variables
/// their values, and any bird will do for a variable that is left.
Proof Narrowing::proof_from(std::uint32_t index) const {
  const Term spare = problem_.birds.front();
  std::vector<Chain> backwards(sides_);
  Term ground = Substitution(problem_).instance(packed(visited_[index].state), spare);
  for (; index != kNoParent; index = visited_[index].step.parent) {
    const Visited& visited = visited_[index];
    Substitution values(problem_);
    values.match(packed(visited.state), ground);
    for (std::size_t i = 0; i < sides_; ++i) {
      const Chain& chain = visited.normalising[i];
      for (auto term = chain.rbegin(); term != chain.rend(); ++term)
        backwards[i].push_back(values.instance(*term, spare));
    }
    ground = values.instance(visited.step.from, spare);
  }
  const State first = unpacked(ground);
  Proof proof{{first.begin() + static_cast<std::ptrdiff_t>(sides_), first.end()}, {}};
  for (std::size_t i = 0; i < sides_; i += 2) {
    Chain& chain = proof.chains.emplace_back(backwards[i].rbegin(), backwards[i].rend());
    chain.insert(chain.end(), backwards[i + 1].begin(), backwards[i + 1].end());
  }
  return proof;
}

}  // namespace ski::solve
