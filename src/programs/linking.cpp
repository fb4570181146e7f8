#include "programs/linking.h"

#include <bit>

#include "compile/compile.h"
#include "core/binders.h"
#include "core/rules.h"
#include "core/walk.h"

namespace ski {
namespace {

/// The closed parts of a term without names that are worth sharing, each after those in it.
class SharedParts {
 public:
  SharedParts(Terms& terms, Term root, std::uint32_t leaves_of_reference)
      : terms_(terms), places_(terms.budget(), 0) {
    const Buffer<Term> nodes = nodes_of(terms, root, Definitions::Opaque);
    // How many parents each node has: 0, 1, or 2 for "more than one".
    NodeMap<std::uint8_t> parents(terms.budget(), 0);
    const auto count = [&](Term child) { parents.set(child, parents[child] == 0 ? 1 : 2); };
    for (const Term node : nodes) {
      if (terms.is_apply(node)) count(terms.function(node));
      if (!is_atom(terms, node)) count(terms.argument(node));
    }
    for (const Term node : nodes) {
      if (parents[node] < 2 || terms.reach(node) != 0 || terms.leaves(node) <= leaves_of_reference)
        continue;
      parts_.push_back(node);
      places_.set(node, static_cast<std::uint32_t>(parts_.size()));
    }
  }

  [[nodiscard]] const std::vector<Term>& parts() const { return parts_; }

  /// Puts `reference(place, depth)` for each part inside `term`, under `depth` of its λs.
  template <class Reference>
  [[nodiscard]] Term with_references(Term term, Reference reference) const {
    return rewrite_under_binders(terms_, term, [&](Term node, std::uint32_t depth) {
      if (node != term && places_[node] != 0) return reference(places_[node] - 1, depth);
      return is_atom(terms_, node) ? node : kNoTerm;
    });
  }

 private:
  Terms& terms_;
  std::vector<Term> parts_;
  /// From 1.
  NodeMap<std::uint32_t> places_;
};

Term in_ski(Terms& terms, Term term) {
  return compile(terms, term, {Algorithm::Tromp, Basis::Ski});
}

}  // namespace

Term linked_lambda_term(Terms& terms, Term program) {
  const Term root = erase_binder_names(terms, expand_to_lambda(terms, program));
  // An index is written in unary, so a reference is not small.
  const SharedParts shared(terms, root, 8);
  const auto under = [&](std::uint32_t lets, Term term) {
    return shared.with_references(term, [&](std::uint32_t place, std::uint32_t depth) {
      return terms.bound(depth + lets - 1 - place);
    });
  };
  auto lets = static_cast<std::uint32_t>(shared.parts().size());
  Term term = under(lets, root);
  while (lets-- > 0)
    term = terms.apply(terms.lambda(kNoName, term), under(lets, shared.parts()[lets]));
  return term;
}

Term linked_combinators(Terms& terms, Term program) {
  const Term plain = in_ski(terms, erase_binder_names(terms, expand_definitions(terms, program)));
  const SharedParts shared(terms, plain, 60);
  if (shared.parts().empty()) return plain;
  const auto levels = static_cast<std::uint32_t>(std::bit_width(shared.parts().size() - 1));
  const auto looking_up = [&](Term term) {
    return shared.with_references(term, [&](std::uint32_t place, std::uint32_t /*depth*/) {
      Term part = terms.bound(0);
      for (std::uint32_t level = levels; level-- > 0;)
        part = terms.apply(part, (place >> level & 1) == 0 ? kK : terms.apply(kK, kI));
      return part;
    });
  };
  std::vector<Term> row;
  for (const Term part : shared.parts()) row.push_back(looking_up(part));
  for (; row.size() > 1; row.resize(row.size() / 2)) {
    if (row.size() % 2 != 0) row.push_back(kI);
    // λf.f a b
    for (std::size_t i = 0; i < row.size() / 2; ++i)
      row[i] = terms.apply(kS, terms.apply(kS, kI, terms.apply(kK, row[2 * i])),
                           terms.apply(kK, row[(2 * i) + 1]));
  }
  const Term linked = in_ski(terms, terms.apply(terms.lambda(kNoName, looking_up(plain)),
                                                fixed_point(terms, terms.lambda(kNoName, row[0]))));
  return count_leaves(terms, linked) < count_leaves(terms, plain) ? linked : plain;
}

}  // namespace ski
