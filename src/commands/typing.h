// Types and Hilbert proofs, as the commands show them.
#pragma once

#include "commands/commands.h"
#include "logic/types.h"

namespace ski {

/// Throws Failure with ErrorKind::No, pointing at the application that fails.
logic::Typing type_or_fail(Workspace& workspace, Term term);

/// `a -> b`, or with free variables `x : a |- b -> a`.
Record typing_record(Terms& terms, const logic::Typing& typing, Notation notation);

/// Makes the numbered lines of a proof of `typing` the text of a record, and one of its fields.
void add_hilbert_proof(Workspace& workspace, Term term, const logic::Typing& typing,
                       Notation notation, Record& record);

}  // namespace ski
