#include "marking/strategy_check.h"

#include <unordered_set>

#include "core/strategies.h"
#include "evaluate/thresholds.h"
#include "logic/derivation.h"
#include "ski/messages.h"
#include "step/stepper.h"
#include "syntax/names/letters.h"

namespace ski {
namespace {

/// Whether the strategy takes `reading.from` to `reading.to`: at once, or in any number of steps.
Answer follows(Terms& terms, logic::Reading reading, Strategy strategy, bool allows_many) {
  std::unordered_set<Term> seen = {reading.from};
  Stepper stepper(terms, reading.from, strategy);
  while (stepper.find_redex()) {
    if (seen.size() > threshold::kStepsFollowed) return Answer::Unknown;
    stepper.contract_redex();
    const Term next = stepper.term();
    if (logic::are_the_same(terms, next, reading.to)) return Answer::Yes;
    if (!seen.insert(next).second) break;
    if (!allows_many && !logic::are_the_same(terms, next, reading.from)) break;
  }
  return Answer::No;
}

}  // namespace

Outlook outlook_of(Terms& terms, Term term, Strategy strategy) {
  std::unordered_set<Term> seen = {term};
  Stepper stepper(terms, term, strategy);
  while (stepper.find_redex()) {
    const bool is_tidying = stepper.is_tidying();
    std::string rule = stepper.rule();
    stepper.contract_redex();
    const Term next = stepper.term();
    if (is_tidying) return {{{next, std::move(rule)}}, stop_at(terms, strategy, next)};
    if (!seen.insert(next).second || !logic::are_the_same(terms, next, term))
      return {{{next, std::move(rule)}}, std::nullopt};
  }
  return {std::nullopt, stop_at(terms, strategy, stepper.term())};
}

StepVerdict check_step_by(Terms& terms, Term from, Term to, const Claim& claim, Strategy strategy) {
  const bool allows_many =
      claim.relation != Claim::Relation::Step && claim.relation != Claim::Relation::Equal;
  Answer answer = Answer::No;
  for (const logic::Reading reading : logic::readings(terms, from, to, claim)) {
    const Answer found = follows(terms, reading, strategy, allows_many);
    if (found != Answer::No) answer = found;
    if (found == Answer::Yes) break;
  }
  // The steps of call by need are no plain steps, so a tag cannot be checked.
  const bool has_tag =
      !claim.allows(Claim::kWeak) || !claim.allows(Claim::kBeta) || !claim.combinator.empty();
  if (answer == Answer::Yes && (!has_tag || strategy == Strategy::Need)) return {Answer::Yes};

  StepVerdict plain = check_step(terms, from, to, claim);
  if (plain.answer == Answer::No || answer == Answer::Yes) return plain;
  const bool is_no_reduction = plain.answer == Answer::Yes &&
                               is_among(plain.rule, {"", "α", "δ"}) &&
                               logic::are_the_same(terms, from, to);
  if (is_no_reduction) return plain;
  if (answer == Answer::Unknown) {
    return {Answer::Unknown, "",
            concat(description_of(strategy), " does not get there within ",
                   count_of(threshold::kStepsFollowed, "step"))};
  }
  if (plain.answer != Answer::Yes) return {Answer::No};
  return {Answer::No, "",
          concat(allows_many ? "the terms are equal" : "this is a step", ", but not by ",
                 description_of(strategy))};
}

}  // namespace ski
