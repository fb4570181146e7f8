#pragma once

#include "commands/commands.h"

namespace ski {

/// A runaway trace ends after an amount that can still be scrolled through.
inline constexpr Limits kTraceLimits{.max_steps = 1000, .max_output = 1 << 20};

/// For the statement 'term: prints each step after the first term, within a trace's limits
/// unless the request has its own.
void trace_quoted(Workspace& workspace, const Request& request, Term term, Reporter& reporter);

/// The term that a trace starts from: λs compiled, or with `beta` combinators as λs.
Term trace_start(Workspace& workspace, Term term, bool beta);

}  // namespace ski
