#include "marking/answer_form.h"

#include <algorithm>

#include "core/binders.h"
#include "core/encodings.h"
#include "core/rules.h"
#include "core/walk.h"
#include "ski/messages.h"
#include "step/stepper.h"

namespace ski {
namespace {

/// What becomes of the arguments of a declared combinator that has too few to fire.
enum class EarlyArguments : bool { Applied, Substituted };

/// Whether there is a redex once names are written as λs. `add 1 1` has one either way, and
/// `pair 1 2` only while its arguments are applied.
bool has_redex_as_lambda(Terms& terms, Term term, EarlyArguments arguments) {
  // A numeral is a normal form, although the definition of a large one is not.
  const Term any_numeral = abstract_over(terms, 2, terms.bound(0));
  const auto enter = [&](Term node) { return is_numeral(terms, node) ? any_numeral : kNoTerm; };
  const auto leave = [&](Term node, Term rebuilt) {
    if (terms.kind(rebuilt) == Kind::Named) return terms.body(rebuilt);
    if (terms.kind(rebuilt) == Kind::Rule) return as_lambda(terms, rebuilt);
    if (arguments == EarlyArguments::Applied || !terms.is_apply(node)) return rebuilt;
    const Term function = terms.function(node);
    const bool is_early = terms.missing(function) > 1 && !is_numeral(terms, function) &&
                          terms.kind(terms.function(rebuilt)) == Kind::Lambda;
    return is_early ? contract(terms, rebuilt) : rebuilt;
  };
  return terms.has_redex(rewrite(terms, term, enter, leave));
}

bool is_combinatory(Terms& terms, Term term) {
  const Buffer<Term> nodes = nodes_of(terms, term, Definitions::Opaque);
  return std::none_of(nodes.begin(), nodes.end(), [&](Term node) {
    return terms.kind(node) == Kind::Lambda || is_numeral(terms, node);
  });
}

/// Whether a student could have stopped at this normal form without thinking of it as a λ-term.
bool has_only_allowed_combinators(Terms& terms, const ExerciseSheet& sheet, Term term) {
  const Buffer<Term> nodes = nodes_of(terms, term, Definitions::Opaque);
  return !terms.has_lambda(term) && std::all_of(nodes.begin(), nodes.end(), [&](Term node) {
    return terms.kind(node) != Kind::Combinator || sheet.allows(terms.label(node));
  });
}

/// `question` is kNoTerm if the exercise has no term to reduce.
bool is_fully_reduced(Terms& terms, const ExerciseSheet& sheet, Term question, Term answer) {
  if (terms.has_redex(answer)) return false;
  if (!has_redex_as_lambda(terms, answer, EarlyArguments::Applied)) return true;
  // Some name lacks arguments, so the rules stop here, though β could go on.
  answer = erase_binder_names(terms, expand_abbreviations(terms, answer));
  if (question != kNoTerm) {
    question = erase_binder_names(terms, expand_abbreviations(terms, question));
    if (answer == question && sheet.allows("λ")) return false;
  }
  if (!has_redex_as_lambda(terms, answer, EarlyArguments::Substituted)) return true;
  return is_combinatory(terms, answer) &&
         (question == kNoTerm || reduce_by_steps(terms, question, Strategy::Normal) == answer);
}

}  // namespace

std::string objection_to_form(Loader& loader, const ExerciseSheet& sheet, Term answer) {
  Terms& terms = loader.terms();
  const auto has_question = [&](const auto& check) { return check.left == sheet.unknown; };
  const auto first = std::find_if(sheet.checks.begin(), sheet.checks.end(), has_question);
  if (!is_fully_reduced(terms, sheet, first != sheet.checks.end() ? first->right : kNoTerm, answer))
    return "this is on the way, but it can be reduced further";
  const auto normal_form = [&](Term term) {
    return erase_binder_names(
        terms, reduce_by_steps(terms, expand_definitions(terms, term), Strategy::Normal));
  };
  const auto reduces_to_answer = [&](Term question) {
    const Term normal = normal_form(question);
    const Term wanted = normal_form(answer);
    return normal == wanted || (!has_only_allowed_combinators(terms, sheet, normal) &&
                                normal_form(expand_to_lambda(terms, normal)) == wanted);
  };
  // `I` behaves as `S K K` does, but is not its normal form.
  for (const auto& check : sheet.checks) {
    if (has_question(check) && !reduces_to_answer(check.right))
      return concat(loader.show(check.right), " behaves as this does, but does not reduce to it");
  }
  return "";
}

}  // namespace ski
