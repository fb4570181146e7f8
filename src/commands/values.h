// Terms read as data. Reading applies a term to arguments, which may loop where the term does not,
// so a failure says which of the two it was.
#pragma once

#include <optional>

#include "commands/report.h"
#include "commands/workspace.h"

namespace ski {

/// The value of `term`, which `kind` says how to read. Throws Failure if it is something else.
Record decode(Workspace& workspace, Term term, Decoding kind, Engine engine, Reporter& reporter);

/// The number that `term` is, if its result is better shown as one than as a normal form.
std::optional<std::uint64_t> as_evident_number(Workspace& workspace, Term term, Engine engine,
                                               Reporter& reporter);

}  // namespace ski
