#include "logic/inference.h"

#include <array>

namespace ski::logic {

void Inference::require(const Typing& typing) {
  unifier_.forget_atoms();
  unifier_.unify(results_.back(), import(typing, Unifier::Atoms::Rigid));
}

Typing Inference::typing() {
  Typing typing{kNoTerm, {}};
  for (const Term variable : assumed_order_) {
    typing.assumptions.push_back({variable, unifier_.formula(assumed_[variable])});
  }
  typing.type = unifier_.formula(results_.back());
  typing.constants.assign(unifier_.rigid_atoms().begin(), unifier_.rigid_atoms().end());
  return typing;
}

TypeError Inference::error(Term root) {
  std::vector<bool> path;
  for (std::size_t i = 0; i + 1 < visits_.size(); ++i)
    path.push_back(visits_[i].children_begun == 2);
  const Type argument = results_.pop();
  const Term function_type = unifier_.formula(results_.back());
  const Term argument_type = unifier_.formula(argument);
  unifier_.apply(results_.back(), argument);
  return {kNoTerm,          root,          std::move(path),
          function_type,    argument_type, !unifier_.has_clash(),
          applications_ - 1};
}

Inference::Type Inference::type_of(Term term) {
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
  if (const auto lemma = context_.statements.find(term); lemma != context_.statements.end())
    return instance(lemma->second);
  const auto scheme = context_.schemes.find(term);
  // A lemma that has not been checked yet is a mere assumption.
  if (scheme == context_.schemes.end()) return assumed(term);
  unifier_.forget_atoms();
  return import(scheme->second, Unifier::Atoms::Flexible);
}

Inference::Type Inference::type_of_binder(Term lambda) {
  const Symbol written = terms_.binder_type(lambda);
  if (written == kNoName) return unifier_.variable();
  unifier_.forget_atoms();
  return unifier_.import(Formulas(terms_).decode(written), Unifier::Atoms::Rigid);
}

Inference::Type Inference::axiom(Term term) {
  Unifier& u = unifier_;
  const Type a = u.variable();
  const Type b = u.variable();
  if (term == kK) return u.arrow(a, u.arrow(b, a));
  const Type c = u.variable();
  return u.arrow(u.arrow(a, u.arrow(b, c)), u.arrow(u.arrow(a, b), u.arrow(a, c)));
}

Inference::Type Inference::instance(const LogicalConstant& constant) {
  Formulas formulas(terms_);
  Unifier& u = unifier_;
  const std::array variables = {u.variable(), u.variable(), u.variable()};
  for (auto letter = constant.type.rbegin(); letter != constant.type.rend(); ++letter) {
    if (*letter >= 'a') {
      results_.push(variables[*letter - 'a']);
    } else if (*letter == 'O' || *letter == 'V') {
      results_.push(u.exact(*letter == 'O' ? formulas.falsehood() : formulas.truth()));
    } else if (*letter == 'N') {
      const bool is_primitive = context_.axioms == Axioms::Metamath;
      results_.back() = u.join(is_primitive ? Connective::Not : Connective::Implies,
                               results_.back(), u.exact(formulas.falsehood()));
    } else {
      const Type left = results_.pop();
      const Connective other = *letter == 'K' ? Connective::And : Connective::Or;
      results_.back() = u.join(*letter == 'C' ? Connective::Implies : other, left, results_.back());
    }
  }
  return results_.pop();
}

Inference::Type Inference::instance(Term statement) {
  const Formulas formulas(terms_);
  const Term any = terms_.variable(kAnyFormula);
  const Type result = unifier_.variable();
  const std::size_t first = results_.size();
  for (; formulas.is_implication(statement); statement = formulas.right(statement)) {
    const Term premise = formulas.left(statement);
    results_.push(is_case(formulas, premise, any)
                      ? unifier_.arrow(unifier_.exact(formulas.left(premise)), result)
                      : unifier_.exact(premise));
  }
  Type type = result;
  while (results_.size() > first) type = unifier_.arrow(results_.pop(), type);
  return type;
}

Inference::Type Inference::type_of_variable(Term variable) {
  const std::string& name = terms_.spelling(terms_.name(variable));
  const LogicalConstant* constant = find_logical_constant(name);
  return constant != nullptr ? instance(*constant) : assumed(variable);
}

Inference::Type Inference::assumed(Term variable) {
  const auto [entry, is_new] = assumed_.try_emplace(variable);
  if (is_new) {
    entry->second = unifier_.variable();
    assumed_order_.push_back(variable);
  }
  return entry->second;
}

Inference::Type Inference::import(const Typing& typing, Unifier::Atoms atoms) {
  for (const Term constant : typing.constants) unifier_.import(constant, Unifier::Atoms::Rigid);
  for (const auto [variable, type] : typing.assumptions) {
    unifier_.unify(type_of_variable(variable), unifier_.import(type, atoms));
  }
  return unifier_.import(typing.type, atoms);
}

}  // namespace ski::logic
