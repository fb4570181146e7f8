// What a session asks of this layer. These throw Failure.
#pragma once

#include "load/loader.h"
#include "ski/solving.h"

namespace ski {

Solution solve_problem(Loader& loader, const InputText& input, const SolveOptions& options);

/// A term of the basis and of the term's own free variables that behaves as `term` does.
Term express_in_basis(Loader& loader, Term term, const std::string& basis);

}  // namespace ski
