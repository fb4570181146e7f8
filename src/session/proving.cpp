#include <algorithm>

#include "core/formulas.h"
#include "logic/prover.h"
#include "logic/shortest.h"
#include "logic/types.h"
#include "session/formulas.h"
#include "ski/messages.h"

namespace ski {
namespace {

[[noreturn]] void fail_check(const char* what) {
  fail(ErrorKind::BadInput,
       concat("internal error: ", what, " failed its check; please report this formula"));
}

Proof shortened_proof(Terms& terms, Term formula, Term known_proof, bool is_classical) {
  const Formulas formulas(terms);
  std::vector<Term> axioms = {kK, kS};
  const Buffer<Term> parts = formulas.parts(formula);
  if (std::count(parts.begin(), parts.end(), formulas.falsehood()) != 0)
    axioms.push_back(terms.variable(kAbsurd));
  if (is_classical) axioms.push_back(terms.variable(kPeirce));
  const logic::ShortestProof result = logic::find_shortest(terms, formula, axioms, known_proof);
  // The search may have used up the budget, and the proof has yet to be checked.
  terms.budget().restart();
  return {result.proof, Proof::Search{result.lower_bound, result.limit}};
}

Proof checked_proof(Terms& terms, Term formula, Term lambda_term, ProveOptions options) {
  const bool keeps_lambdas = options.as_lambda && !options.shortest;
  Proof proof{
      keeps_lambdas ? lambda_term : compile(terms, lambda_term, {Algorithm::Eta, Basis::Sk}), {}};
  if (options.shortest) proof = shortened_proof(terms, formula, proof.term, options.classical);
  if (!logic::has_type(terms, proof.term, formula)) fail_check("the proof");
  return proof;
}

/// The prover's model has its root last.
Countermodel checked_countermodel(Terms& terms, Term formula, const logic::KripkeModel& model,
                                  bool is_classical) {
  if (!logic::refutes(terms, model, formula) || (is_classical && model.size() != 1))
    fail_check("the countermodel");
  Countermodel result;
  for (auto world = model.rbegin(); world != model.rend(); ++world) {
    Countermodel::World& copy = result.worlds.emplace_back();
    for (const Term atom : world->atoms) copy.atoms.push_back(terms.label(atom));
    for (auto later = world->successors.rbegin(); later != world->successors.rend(); ++later) {
      copy.sees.push_back(model.size() - 1 - *later);
    }
  }
  const Formulas formulas(terms);
  const std::vector<Term>& true_atoms = model.back().atoms;
  for (const Term atom : formulas.parts(formula)) {
    if (formulas.is_implication(atom) || atom == formulas.falsehood()) continue;
    result.assignment.push_back(
        {terms.label(atom), std::binary_search(true_atoms.begin(), true_atoms.end(), atom)});
  }
  return result;
}

}  // namespace

Result<Decision> Session::prove(Formula formula, ProveOptions options) {
  return guarded(*workspace_, {}, [&]() -> Decision {
    Terms& terms = workspace_->terms();
    const Term goal = term_of(*workspace_, formula);
    const auto answer = logic::decide(
        terms, goal, options.classical ? logic::Logic::Classical : logic::Logic::Intuitionistic);
    if (const Term* proof = std::get_if<Term>(&answer))
      return checked_proof(terms, goal, *proof, options);
    return checked_countermodel(terms, goal, std::get<logic::KripkeModel>(answer),
                                options.classical);
  });
}

}  // namespace ski
