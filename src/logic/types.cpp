#include "logic/types.h"

#include <optional>
#include <unordered_map>

#include "core/rules.h"
#include "core/walk.h"
#include "logic/unifier.h"
#include "ski/failure.h"

namespace ski::logic {
namespace {

using Type = Unifier::Type;
/// For definitions, and for the combinators other than S and K.
using Schemes = std::unordered_map<Term, Typing>;

/// One walk over a term as a tree, from the left.
class Inference {
 public:
  Inference(Terms& terms, const Schemes& schemes)
      : terms_(terms),
        schemes_(schemes),
        unifier_(terms),
        visits_(terms.budget()),
        results_(terms.budget()),
        binders_(terms.budget()) {}

  /// Stops before the application with that number, leaving its two sides as the last results.
  /// `finished` hears of each node's type, children first.
  template <class Finished>
  void walk(Term root, std::uint64_t stop_at, Finished finished) {
    visits_.push({root, 0});
    while (!visits_.empty()) {
      Visit& visit = visits_.back();
      const Term term = visit.term;
      if (terms_.is_apply(term) && visit.children_begun < 2) {
        visits_.push(
            {visit.children_begun++ == 0 ? terms_.function(term) : terms_.argument(term), 0});
        continue;
      }
      if (terms_.kind(term) == Kind::Lambda && visit.children_begun == 0) {
        visit.children_begun = 2;
        binders_.push(type_of_binder(term));
        visits_.push({terms_.body(term), 0});
        continue;
      }
      if (terms_.is_apply(term) && applications_++ == stop_at) return;
      results_.push(type_of(visits_.pop().term));
      finished(term, results_.back());
    }
  }
  void walk(Term root, std::uint64_t stop_at = UINT64_MAX) {
    walk(root, stop_at, [](Term, Type) {});
  }

  [[nodiscard]] Unifier& unifier() { return unifier_; }
  [[nodiscard]] std::uint64_t applications() const { return applications_; }
  [[nodiscard]] bool has_assumptions() const { return !assumed_order_.empty(); }

  void require(const Typing& typing) {
    unifier_.forget_atoms();
    unifier_.unify(results_.back(), import(typing, Unifier::Atoms::Rigid));
  }

  Typing typing() {
    Typing typing{kNoTerm, {}};
    for (const Term variable : assumed_order_) {
      typing.assumptions.push_back({variable, unifier_.formula(assumed_[variable])});
    }
    typing.type = unifier_.formula(results_.back());
    typing.constants.assign(unifier_.rigid_atoms().begin(), unifier_.rigid_atoms().end());
    return typing;
  }

  /// After a walk that stopped.
  TypeError error(Term root) {
    std::vector<bool> path;
    for (std::size_t i = 0; i + 1 < visits_.size(); ++i)
      path.push_back(visits_[i].children_begun == 2);
    const Type argument = results_.pop();
    const Term function_type = unifier_.formula(results_.back());
    const Term argument_type = unifier_.formula(argument);
    unifier_.apply(results_.back(), argument);
    return {kNoTerm, root, std::move(path), function_type, argument_type, !unifier_.has_clash()};
  }

 private:
  struct Visit {
    Term term;
    std::uint8_t children_begun;
  };

  Type type_of(Term term) {
    switch (terms_.kind(term)) {
      case Kind::Apply: {
        const Type argument = results_.pop();
        return unifier_.apply(results_.pop(), argument);
      }
      case Kind::Lambda: return unifier_.arrow(binders_.pop(), results_.pop());
      case Kind::Bound: return binders_[binders_.size() - 1 - terms_.bound_index(term)];
      case Kind::Variable: return type_of_variable(term);
      default: break;
    }
    if (term == kK || term == kS) return axiom(term);
    unifier_.forget_atoms();
    return import(schemes_.at(term), Unifier::Atoms::Flexible);
  }

  Type type_of_binder(Term lambda) {
    const Symbol written = terms_.binder_type(lambda);
    if (written == kNoName) return unifier_.variable();
    unifier_.forget_atoms();
    return unifier_.import(Formulas(terms_).decode(written), Unifier::Atoms::Rigid);
  }

  Type axiom(Term term) {
    Unifier& u = unifier_;
    const Type a = u.variable();
    const Type b = u.variable();
    if (term == kK) return u.arrow(a, u.arrow(b, a));
    const Type c = u.variable();
    return u.arrow(u.arrow(a, u.arrow(b, c)), u.arrow(u.arrow(a, b), u.arrow(a, c)));
  }

  Type type_of_variable(Term variable) {
    Unifier& u = unifier_;
    const std::string& name = terms_.spelling(terms_.name(variable));
    if (name == kAbsurd)
      return u.arrow(u.import(Formulas(terms_).falsehood(), Unifier::Atoms::Rigid), u.variable());
    if (name == kPeirce) {
      const Type a = u.variable();
      return u.arrow(u.arrow(u.arrow(a, u.variable()), a), a);
    }
    const auto [entry, is_new] = assumed_.try_emplace(variable);
    if (is_new) {
      entry->second = u.variable();
      assumed_order_.push_back(variable);
    }
    return entry->second;
  }

  Type import(const Typing& typing, Unifier::Atoms atoms) {
    for (const Term constant : typing.constants) unifier_.import(constant, Unifier::Atoms::Rigid);
    for (const auto [variable, type] : typing.assumptions) {
      unifier_.unify(type_of_variable(variable), unifier_.import(type, atoms));
    }
    return unifier_.import(typing.type, atoms);
  }

  Terms& terms_;
  const Schemes& schemes_;
  Unifier unifier_;
  Buffer<Visit> visits_;
  Buffer<Type> results_;
  Buffer<Type> binders_;
  std::unordered_map<Term, Type> assumed_;
  std::vector<Term> assumed_order_;
  std::uint64_t applications_ = 0;
};

std::variant<Typing, TypeError> infer_with(Terms& terms, Term term, const Schemes& schemes) {
  std::uint64_t too_many = 0;
  {
    Inference inference(terms, schemes);
    inference.walk(term);
    if (inference.unifier().is_consistent()) return inference.typing();
    too_many = inference.applications();
  }
  // Cycles are found only at the end, so the first application that makes one is found by halving.
  std::uint64_t safe = 0;
  while (too_many - safe > 1) {
    const std::uint64_t middle = safe + ((too_many - safe) / 2);
    Inference inference(terms, schemes);
    inference.walk(term, middle);
    (inference.unifier().is_consistent() ? safe : too_many) = middle;
  }
  Inference inference(terms, schemes);
  inference.walk(term, safe);
  if (!inference.unifier().is_consistent()) {
    // Two definitions disagree about a free variable. No application is to blame but the whole.
    return TypeError{kNoTerm, term, {}, kNoTerm, kNoTerm, !inference.unifier().has_clash()};
  }
  return inference.error(term);
}

/// Stops at the first definition that has no type.
std::optional<TypeError> infer_schemes(Terms& terms, Term root, Schemes& schemes) {
  for (const Term node : nodes_of(terms, root, Definitions::Open)) {
    const Kind kind = terms.kind(node);
    if ((kind != Kind::Combinator && kind < Kind::Named) || node == kS || node == kK) continue;
    auto result =
        infer_with(terms, kind == Kind::Named ? terms.body(node) : as_lambda(terms, node), schemes);
    if (auto* error = std::get_if<TypeError>(&result)) {
      error->definition = node;
      return std::move(*error);
    }
    schemes.emplace(node, std::get<Typing>(std::move(result)));
  }
  return std::nullopt;
}

/// Keeps the lines that the one at `last` depends on.
std::vector<ProofLine> needed_lines(std::vector<ProofLine> lines, const Terms& terms,
                                    std::size_t last) {
  std::vector<bool> is_needed(last + 1);
  is_needed[last] = true;
  for (std::size_t i = last + 1; i-- > 0;) {
    if (is_needed[i] && terms.is_apply(lines[i].term))
      is_needed[lines[i].major] = is_needed[lines[i].minor] = true;
  }
  std::vector<std::size_t> places(last + 1);
  std::size_t count = 0;
  for (std::size_t i = 0; i <= last; ++i) {
    if (!is_needed[i]) continue;
    places[i] = count;
    lines[count++] = {lines[i].formula, lines[i].term, places[lines[i].major],
                      places[lines[i].minor]};
  }
  lines.resize(count);
  return lines;
}

}  // namespace

std::variant<Typing, TypeError> infer_type(Terms& terms, Term term) {
  Schemes schemes;
  if (std::optional<TypeError> error = infer_schemes(terms, term, schemes))
    return std::move(*error);
  return infer_with(terms, term, schemes);
}

bool has_type(Terms& terms, Term term, Term formula) {
  Schemes schemes;
  if (infer_schemes(terms, term, schemes)) return false;
  Inference inference(terms, schemes);
  inference.walk(term);
  inference.require({formula, {}});
  return !inference.has_assumptions() && inference.unifier().is_consistent();
}

std::vector<ProofLine> hilbert_proof(Terms& terms, Term term, const Typing& typing) {
  const Schemes none;
  Inference inference(terms, none);
  Buffer<Term> nodes(terms.budget());
  Buffer<Type> types(terms.budget());
  inference.walk(term, UINT64_MAX, [&](Term node, Type type) {
    nodes.push(node);
    types.push(type);
  });
  inference.require(typing);
  if (!inference.unifier().is_consistent())
    fail(ErrorKind::No, "the term's S and K form does not have this type");
  std::vector<ProofLine> lines;
  std::unordered_map<Term, std::size_t> line_of;
  Buffer<std::size_t> proved(terms.budget());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    ProofLine line{inference.unifier().formula(types[i]), nodes[i]};
    if (terms.is_apply(line.term)) {
      line.minor = proved.pop();
      line.major = proved.pop();
    }
    const auto [entry, is_new] = line_of.try_emplace(line.formula, lines.size());
    if (is_new) lines.push_back(line);
    proved.push(entry->second);
  }
  return needed_lines(std::move(lines), terms, proved.back());
}

}  // namespace ski::logic
