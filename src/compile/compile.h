// Translating λs to combinators.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "core/binders.h"
#include "core/terms.h"
#include "core/walk.h"
#include "ski/options.h"
#include "ski/steps.h"

namespace ski {

/// One use of a rule: `[variable]subject = result`, or `subject = result` without a variable.
/// The variables of enclosing λs appear in both terms as free variables.
struct AbstractionStep {
  Symbol variable;
  Term subject;
  Term result;
  std::string_view rule;
};
using StepObserver = std::function<void(const AbstractionStep&)>;

struct CompileOptions {
  Algorithm algorithm = Algorithm::Eta;
  /// A named basis applies to the combinators that are already in the term, too.
  Basis basis = Basis::Own;
  /// Whether the bodies of names are translated, or names are left as constants.
  Definitions definitions = Definitions::Open;
  /// Needs opaque definitions, and a name on every binder.
  StepObserver observer = {};
};

/// A term with no λ that is extensionally equal to `term`. Nothing is reduced.
Term compile(Terms& terms, Term term, const CompileOptions& options = {});

/// What Algorithm::Best compares.
std::vector<Candidate> compare_algorithms(Terms& terms, Term term, CompileOptions options);
Algorithm smallest(const std::vector<Candidate>& candidates);

/// A translation for the graph reducer: fast to run, and never much larger than its input.
Term compile_for_reduction(Terms& terms, Term term, Eta eta);

/// Rewrites the combinators outside a basis, leaving names alone.
Term to_basis(Terms& terms, Term term, Basis basis);

}  // namespace ski
