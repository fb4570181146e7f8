#pragma once

#include <cstdint>

namespace ski::cli {

enum class Launch : std::uint8_t {
  Alone,
  FirstWithoutMpi,  ///< Started as several ranks, but this build has no ski-mpi. This one works.
  SpareWithoutMpi,  ///< The same, and this one has nothing to do.
};

/// Under an MPI launcher, replaces this process by ski-mpi, and so returns only if it cannot.
Launch become_mpi_program(char** arguments);

}  // namespace ski::cli
