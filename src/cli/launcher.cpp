#include "cli/launcher.h"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>

namespace ski::cli {

Launch become_mpi_program(char** arguments) {
  // Open MPI's mpirun sets the first, and Slurm's srun --mpi=pmix the second.
  const char* rank = std::getenv("OMPI_COMM_WORLD_RANK");
  if (rank == nullptr) rank = std::getenv("PMIX_RANK");
  if (rank == nullptr) return Launch::Alone;
  std::error_code error;
  const std::filesystem::path folder =
      std::filesystem::read_symlink("/proc/self/exe", error).parent_path();
  for (const char* place : {"ski-mpi", "../libexec/ski/ski-mpi"}) {
    if (!error) execv((folder / place).c_str(), arguments);
  }
  return std::string_view(rank) == "0" ? Launch::FirstWithoutMpi : Launch::SpareWithoutMpi;
}

}  // namespace ski::cli
