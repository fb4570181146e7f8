// What find and census have in common.
#pragma once

#include <vector>

#include "commands/commands.h"
#include "search/coordinator.h"

namespace ski {

/// The request's basis: `sk` by default, letters in either case, or names between commas or blanks.
std::vector<Term> search_basis(Workspace& workspace, const Request& request);

/// Turns the budget's step limit into the limit for each term, which it returns.
std::uint64_t take_steps_per_term(Budget& budget);

/// On a process that takes its work from another, does that work and returns true.
bool serves(search::Job& job, Workspace& workspace, const Request& request);

}  // namespace ski
