// Being one of several processes that mpirun, mpiexec or srun has started.
#pragma once

#include <cstdint>
#include <optional>

namespace ski::cli {

struct Launch {
  /// How the launcher lets an MPI library find the other ranks.
  enum class Protocol : std::uint8_t {
    Pmix,  ///< Open MPI's mpirun, and srun --mpi=pmix.
    Pmi,   ///< MPICH and its relatives, and srun --mpi=pmi2.
    None,  ///< A bare srun.
  };

  Protocol protocol;
  int rank;
  /// 0 if the launcher does not say.
  int size;
};

/// Nothing if this process was started alone, or SKI_MPI=0 says to behave so.
std::optional<Launch> find_launch();

/// Replaces this process by ski-mpi, and so returns only if there is none.
void become_mpi_program(char** arguments);

}  // namespace ski::cli
