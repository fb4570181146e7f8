#pragma once

#include "ski/search.h"

namespace ski::cli {

/// Which of the two programs this is.
struct Executable {
  bool has_mpi = false;
  /// Null unless MPI has reached the other ranks.
  Cluster* cluster = nullptr;
};

/// The whole of the program.
int run(int count, char** arguments, Executable program = {});

}  // namespace ski::cli
