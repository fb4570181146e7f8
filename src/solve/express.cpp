// Translation into any basis.
#include "compile/compile.h"
#include "core/rules.h"
#include "core/walk.h"
#include "search/effects.h"
#include "search/requests/common.h"
#include "ski/failure.h"
#include "solve/guessing/abstraction.h"
#include "solve/requests.h"
#include "solve/schedule.h"
#include "solve/writer.h"
#include "step/stepper.h"

namespace ski {
namespace {

constexpr int kStepsTowardsNormalForm = 1000;

class BasisTranslator {
 public:
  BasisTranslator(Terms& terms, std::vector<Term> basis)
      : terms_(terms),
        basis_(std::move(basis)),
        problem_(solve::first_order_form(terms, {}, basis_)),
        rules_(problem_),
        abstraction_(rules_) {}

  Term of(Term term) {
    term = expand_to_lambda(terms_, term);
    if (const Term direct = by_abstraction(term); direct != kNoTerm) return direct;
    if (abstraction_.is_complete()) return through_ski(term);
    // Reduction may remove the part that the basis cannot express.
    Stepper stepper(terms_, term, Strategy::Normal);
    for (int i = 0; i < kStepsTowardsNormalForm && is_small(stepper.term()) && stepper.find_redex();
         ++i)
      stepper.contract_redex();
    if (is_small(stepper.term())) term = stepper.term();
    if (const Term reduced = by_abstraction(term); reduced != kNoTerm) return reduced;
    if (!is_small(term)) {
      fail(ErrorKind::OutputLimit,
           message("too_large_for_basis",
                   "this term is too large for a basis that cannot make both S and K"));
    }
    const search::ProperRule rule = search::proper_rule(terms_, {}, term);
    const std::string lacking = search::effects_lacking(terms_, basis_, rule);
    if (!lacking.empty()) {
      fail(ErrorKind::No,
           message("basis_lacks", "no combinator of the basis can {} an argument", lacking));
    }
    return by_solving(rule);
  }

 private:
  [[nodiscard]] bool is_small(Term term) const {
    return terms_.leaves(term) <= kMaxLeavesInProblem &&
           nodes_of(terms_, term, Definitions::Opaque).size() <= solve::kMaxLeaves;
  }

  Term by_abstraction(Term term) {
    const Term birds = is_small(term) ? abstraction_.translate(term) : kNoTerm;
    return birds == kNoTerm ? birds : solve::renamed(terms_, birds, problem_.originals);
  }

  Term through_ski(Term term) {
    const auto in_basis = [&](Term node) {
      return terms_.kind(node) == Kind::Combinator ? by_abstraction(as_lambda(terms_, node))
                                                   : kNoTerm;
    };
    return solve::replace_parts(terms_, compile(terms_, term, {Algorithm::Eta, Basis::Ski}),
                                in_basis);
  }

  Term by_solving(const search::ProperRule& rule) {
    Diagnostic lack = message("abstraction_lacks",
                              "abstraction needs {}, and no way was found to make it of the basis",
                              abstraction_.lacking());
    if (rule.body == kNoTerm) fail(ErrorKind::StepLimit, std::move(lack));
    StatedProblem stated;
    Term call = terms_.variable("?");
    stated.goal.binders = {{call, false}};
    for (const Term parameter : rule.parameters) {
      stated.goal.binders.push_back({parameter, true});
      call = terms_.apply(call, parameter);
    }
    stated.goal.equations = {{call, rule.body}};
    const solve::Problem problem = solve::first_order_form(terms_, stated, basis_);
    const StepsPerTerm unlimited(terms_.budget(), 0);
    const solve::Outcome outcome = solve::settle(solve::Rules(problem));
    if (outcome.limit && outcome.limit->kind == ErrorKind::Interrupted)
      throw Failure(*outcome.limit);
    if (outcome.limit) lack.advice = outcome.limit->diagnostics.front().advice;
    if (!outcome.evidence)
      fail(outcome.limit ? outcome.limit->kind : ErrorKind::StepLimit, std::move(lack));
    solve::certified(problem, *outcome.evidence);
    const auto* proof = std::get_if<solve::Proof>(&*outcome.evidence);
    if (proof == nullptr) {
      fail(ErrorKind::No, message("basis_lacks", "no term of the basis does this, and it lacks {}",
                                  abstraction_.lacking())
                              .with(use_command("solve", "for a countermodel")));
    }
    return solve::renamed(terms_, proof->values[0], problem.originals);
  }

  Terms& terms_;
  std::vector<Term> basis_;
  solve::Problem problem_;
  solve::Rules rules_;
  solve::Abstraction abstraction_;
};

}  // namespace

Term express_in_basis(Loader& loader, Term term, const std::string& basis) {
  return BasisTranslator(loader.terms(), birds_named(loader, basis)).of(term);
}

}  // namespace ski
