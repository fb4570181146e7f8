#include "evaluate/normal_forms.h"

#include "core/rules.h"
#include "evaluate/scheduler.h"
#include "evaluate/tracing.h"
#include "run/beta_normal.h"
#include "step/stepper.h"

namespace ski {

Term weak_normal_form(Terms& terms, Term term, Engine engine, Strategy strategy) {
  if (strategy == Strategy::Normal)
    return Scheduler(terms, term, {Question::Kind::WeakNormalForm, engine}).weak_normal_form();
  // Written out, a recursive definition has a fixed point on which call by value would loop.
  if (steps_lambdas(strategy))
    return expand_abbreviations(terms, reduce_by_steps(terms, term, strategy));
  return reduce_by_steps(terms, expand_abbreviations(terms, compile(terms, term)), strategy);
}

Term beta_normal_form(Terms& terms, Term term, Engine engine, Strategy strategy) {
  if (steps_lambdas(strategy))
    return expand_to_lambda(terms,
                            reduce_by_steps(terms, trace_start(terms, term, true), strategy));
  if (strategy != Strategy::Normal)
    return reduce_by_steps(terms, expand_to_lambda(terms, term), strategy);
  return read_value(terms, term, {Question::Kind::BetaNormalForm, engine},
                    [&](Machine& machine) { return pop_beta_normal_form(terms, machine); });
}

}  // namespace ski
