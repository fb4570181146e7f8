// TPTP's unit-equality problems, as cnf or fof.
#pragma once

#include <functional>

#include "syntax/claims/stated_problem.h"
#include "syntax/text/source.h"

namespace ski {

struct TptpFiles {
  /// Without it, `include` is refused.
  std::function<Result<InputText>(const std::string& path)> read;
  /// For a file that is not beside the one that includes it.
  std::string folder;
};

/// The function of two arguments that is used most becomes application.
StatedProblem read_tptp_equations(Terms& terms, const Source& source, const TptpFiles& files);

}  // namespace ski
