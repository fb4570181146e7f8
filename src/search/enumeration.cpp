#include "search/enumeration.h"

#include "core/checksum.h"
#include "core/walk.h"
#include "core/word_map.h"
#include "ski/messages.h"

namespace ski::search {
namespace {

Term build_term(const Space& space, Space::Id id, Terms& terms, const std::vector<Term>& basis) {
  return space.build(
      id, [&](std::size_t index) { return basis[index]; },
      [&](Term function, Term argument) { return terms.apply(function, argument); });
}

}  // namespace

Term Enumeration::term(Space::Id id) const { return build_term(space_, id, terms_, basis_); }

Enumeration::Bench::Bench(const Enumeration& job, Budget& budget)
    : terms(budget), reducer(budget), space_(job.space_) {
  for (const Term combinator : job.basis_) {
    basis_.push_back(copy_term(job.terms_, combinator, terms));
    atoms_.push_back(reducer.load(terms, basis_.back()));
  }
}

ScratchReducer::Node Enumeration::Bench::node(Space::Id id) {
  using Node = ScratchReducer::Node;
  return space_.build(
      id, [&](std::size_t index) { return atoms_[index]; },
      [&](Node function, Node argument) { return reducer.apply(function, argument); });
}

Term Enumeration::Bench::term(Space::Id id) { return build_term(space_, id, terms, basis_); }

std::string Enumeration::describe() const {
  std::string text = "basis";
  for (const Term combinator : basis_) {
    text += concat(' ', terms_.label(combinator));
    if (terms_.kind(combinator) == Kind::Rule) text += concat('=', fingerprint(combinator));
  }
  return concat(text, ", steps ", steps_);
}

std::uint64_t Enumeration::fingerprint(Term root) const {
  NodeMap<std::uint64_t> hashes(terms_.budget(), 0);
  for (const Term node : nodes_of(terms_, root, Definitions::Open)) {
    std::uint64_t hash = 0;
    if (terms_.is_apply(node)) {
      hash = mix_bits(hashes[terms_.function(node)]) + hashes[terms_.argument(node)];
    } else if (terms_.has_body(node)) {
      hash = hashes[terms_.body(node)] + terms_.missing(node);
    } else {
      hash =
          terms_.kind(node) == Kind::Bound ? terms_.bound_index(node) : crc32(terms_.label(node));
    }
    hashes.set(
        node, mix_bits(hash + (std::uint64_t{static_cast<std::uint8_t>(terms_.kind(node))} << 40)));
  }
  return hashes[root];
}

}  // namespace ski::search
