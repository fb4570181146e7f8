#pragma once

#include "search/job.h"

namespace ski::cli {

/// Which of the two programs this is.
struct Program {
  bool has_mpi = false;
  /// Null unless MPI has reached the other ranks.
  search::Cluster* cluster = nullptr;
};

/// The whole of the program.
int run(int count, char** arguments, Program program = {});

}  // namespace ski::cli
