#include "logic/congruence.h"

#include <algorithm>
#include <unordered_map>

#include "core/walk.h"

namespace ski::logic {

Congruence::Congruence(Terms& terms, Term left, Term right, Contraction contract,
                       std::uint32_t max_leaves)
    : terms_(terms),
      contract_(std::move(contract)),
      max_leaves_(max_leaves),
      nodes_(terms.budget()),
      uses_(terms.budget()),
      merges_(terms.budget()),
      arguments_(terms.budget()),
      ids_(terms.budget(), kNone),
      signatures_(terms.budget()),
      left_(add(left)),
      right_(add(right)) {}

Congruence::Id Congruence::add(Term root) {
  const auto add_node = [&](Term term) {
    const auto id = static_cast<Id>(nodes_.size());
    const bool is_apply = terms_.is_apply(term);
    nodes_.push({term, is_apply ? ids_[terms_.function(term)] : kNone,
                 is_apply ? ids_[terms_.argument(term)] : kNone, id, id});
    ids_.set(term, id);
    if (terms_.leaves(term) <= max_leaves_) pending_.emplace(terms_.leaves(term), term);
    if (!is_apply) return;
    for (const Id part : {nodes_[id].function, nodes_[id].argument}) {
      uses_.push({id, nodes_[part].first_use});
      nodes_[part].first_use = static_cast<Id>(uses_.size() - 1);
    }
    file_by_signature(id);
  };
  const auto is_added = [&](Term term) {
    if (ids_[term] == kNone && !terms_.is_apply(term)) add_node(term);
    return ids_[term] != kNone;
  };
  visit_upward(terms_, root, is_added, add_node);
  return ids_[root];
}

/// A signature with a former leader is never asked for again, so it need not be removed.
void Congruence::file_by_signature(Id application) {
  const Node& node = nodes_[application];
  const std::uint64_t signature =
      (std::uint64_t{nodes_[node.function].leader} << 32) | nodes_[node.argument].leader;
  if (const Id* other = signatures_.find(signature)) {
    merges_.push({application, *other, true});
  } else {
    signatures_.set(signature, application);
  }
}

void Congruence::make_root(Id id) {
  Id before = kNone;
  bool is_by_congruence = false;
  while (id != kNone) {
    std::swap(nodes_[id].is_by_congruence, is_by_congruence);
    before = std::exchange(id, std::exchange(nodes_[id].because, before));
  }
}

void Congruence::close() {
  const auto size_of = [&](Id id) { return nodes_[nodes_[id].leader].members; };
  while (!merges_.empty()) {
    terms_.budget().tick();
    auto [small, large, is_by_congruence] = merges_.pop();
    if (nodes_[small].leader == nodes_[large].leader) continue;
    if (size_of(small) > size_of(large)) std::swap(small, large);
    make_root(small);
    nodes_[small].because = large;
    nodes_[small].is_by_congruence = is_by_congruence;

    const Id leader = nodes_[large].leader;
    const std::uint32_t count = size_of(small);
    nodes_[leader].members += count;
    for (Id i = 0, member = small; i < count; ++i, member = nodes_[member].next_member)
      nodes_[member].leader = leader;
    for (Id i = 0, member = small; i < count; ++i, member = nodes_[member].next_member) {
      for (Id use = nodes_[member].first_use; use != kNone; use = uses_[use].next)
        file_by_signature(uses_[use].application);
    }
    std::swap(nodes_[small].next_member, nodes_[large].next_member);
  }
}

void Congruence::reduce_head(Term term) {
  arguments_.clear();
  Term reduct = contract_(term);
  for (; reduct == kNoTerm && terms_.is_apply(term); reduct = contract_(term)) {
    arguments_.push(terms_.argument(term));
    term = terms_.function(term);
  }
  if (reduct == kNoTerm) return;
  const Id contracted = add(reduct);
  merges_.push({ids_[term], contracted, false});
  while (!arguments_.empty()) reduct = terms_.apply(reduct, arguments_.pop());
  add(reduct);
  close();
}

bool Congruence::run(std::uint64_t steps) {
  for (; steps != 0 && !is_joined() && !is_exhausted(); --steps) {
    terms_.budget().tick();
    const Term term = pending_.top().second;
    pending_.pop();
    reduce_head(term);
  }
  return is_joined();
}

std::vector<Congruence::Merge> Congruence::path(Id from, Id to) const {
  std::vector<Merge> edges;
  std::unordered_map<Id, std::size_t> distances;
  for (Id id = from; id != kNone; id = nodes_[id].because) {
    distances[id] = edges.size();
    edges.push_back({id, nodes_[id].because, nodes_[id].is_by_congruence});
  }
  std::vector<Merge> from_end;
  for (; !distances.contains(to); to = nodes_[to].because)
    from_end.push_back({nodes_[to].because, to, nodes_[to].is_by_congruence});
  edges.resize(distances[to]);
  edges.insert(edges.end(), from_end.rbegin(), from_end.rend());
  return edges;
}

std::vector<Term> Congruence::chain(std::size_t max_length) const {
  // One level of the application around a hole.
  struct Context {
    Term beside;
    bool is_hole_function;
    std::size_t outer;
  };
  struct Task {
    Merge edge;
    std::size_t context;
  };
  std::vector<Context> contexts(1);
  std::vector<Task> tasks;
  const auto explain = [&](Id from, Id to, std::size_t context) {
    const std::vector<Merge> edges = path(from, to);
    for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge)
      tasks.push_back({*edge, context});
  };
  std::vector<Term> chain = {nodes_[left_].term};
  explain(left_, right_, 0);
  while (!tasks.empty()) {
    terms_.budget().tick();
    const auto [edge, context] = tasks.back();
    tasks.pop_back();
    const Node& from = nodes_[edge.one];
    const Node& to = nodes_[edge.other];
    if (edge.is_by_congruence) {
      contexts.push_back({nodes_[to.function].term, false, context});
      explain(from.argument, to.argument, contexts.size() - 1);
      contexts.push_back({nodes_[from.argument].term, true, context});
      explain(from.function, to.function, contexts.size() - 1);
      continue;
    }
    Term whole = to.term;
    for (std::size_t at = context; at != 0; at = contexts[at].outer) {
      const Term beside = contexts[at].beside;
      whole =
          contexts[at].is_hole_function ? terms_.apply(whole, beside) : terms_.apply(beside, whole);
    }
    if (chain.size() == max_length) return {};
    chain.push_back(whole);
  }
  return chain;
}

}  // namespace ski::logic
