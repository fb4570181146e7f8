// Types and Hilbert proofs, as `type` and `prove` show them.
#pragma once

#include "commands/context.h"

namespace ski::commands {

/// Whether an error says that the term has a type in the system ml.
enum class OtherSystem : bool { Unmentioned, Suggested };
/// Reports the simple type of each subject, with its Hilbert proof if `with_proofs`.
Status report_typings(Context& context, bool with_proofs,
                      OtherSystem other = OtherSystem::Unmentioned);
Status report_ml_typings(Context& context);
/// Adds to the error of a simple typing that the system ml has a type, if it does.
Error with_ml_type(Session& session, const Statement& statement, Error error);
/// Makes the numbered lines of a proof of `typing` the text of a record, and one of its fields.
void add_hilbert_proof(Context& context, Term term, const Typing& typing, Record& record,
                       Negation negation = Negation::Arrow);

}  // namespace ski::commands
