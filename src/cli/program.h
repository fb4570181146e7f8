#pragma once

#include "search/job.h"

namespace ski::cli {

/// The whole of the ski program. `cluster` is null unless it is one of several MPI ranks.
int run(int count, char** arguments, search::Cluster* cluster);

}  // namespace ski::cli
