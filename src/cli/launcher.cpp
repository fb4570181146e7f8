#include "cli/launcher.h"

#include <unistd.h>

#include <array>
#include <charconv>
#include <cstdlib>
#include <filesystem>
#include <string_view>

#include "ski/messages.h"

namespace ski::cli {
namespace {

struct Launcher {
  Launch::Protocol protocol;
  const char* rank;
  const char* size;
};

// An inner launcher comes before an outer one, whose variables its processes inherit.
constexpr std::array kLaunchers = {
    Launcher{Launch::Protocol::Pmix, "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
    Launcher{Launch::Protocol::Pmi, "PMI_RANK", "PMI_SIZE"},
    Launcher{Launch::Protocol::Pmi, "MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE"},
    Launcher{Launch::Protocol::Pmi, "PMI_ID", "PMI_SIZE"},
    Launcher{Launch::Protocol::Pmix, "PMIX_RANK", "SLURM_STEP_NUM_TASKS"},
    Launcher{Launch::Protocol::None, "SLURM_PROCID", "SLURM_STEP_NUM_TASKS"},
};

std::optional<int> number_from(const char* variable) {
  const char* value = std::getenv(variable);
  const std::string_view text = value != nullptr ? value : "";
  int number = 0;
  const bool is_read =
      std::from_chars(text.data(), text.data() + text.size(), number).ec == std::errc{};
  return is_read ? std::optional(number) : std::nullopt;
}

}  // namespace

std::optional<Launch> find_launch() {
  const char* choice = std::getenv("SKI_MPI");
  const std::string wish = to_lower_case(choice != nullptr ? choice : "");
  if (wish == "0" || wish == "off" || wish == "no" || wish == "false") return std::nullopt;
  for (const Launcher& launcher : kLaunchers) {
    const std::optional<int> rank = number_from(launcher.rank);
    if (!rank) continue;
    int size = number_from(launcher.size).value_or(0);
    if (launcher.protocol == Launch::Protocol::None && size == 0) {
      // A batch script is rank 0 of no step, and its SLURM_NTASKS is only what srun could start.
      const bool is_step = number_from("SLURM_STEP_ID").value_or(-1) >= 0;
      size = is_step ? number_from("SLURM_NTASKS").value_or(*rank + 1) : *rank + 1;
    }
    return size == 1 && *rank == 0 ? std::nullopt
                                   : std::optional(Launch{launcher.protocol, *rank, size});
  }
  return std::nullopt;
}

void become_mpi_program(char** arguments) {
  std::error_code error;
  const std::filesystem::path folder =
      std::filesystem::read_symlink("/proc/self/exe", error).parent_path();
  for (const char* place : {"ski-mpi", "../libexec/ski/ski-mpi"}) {
    if (!error) execv((folder / place).c_str(), arguments);
  }
}

}  // namespace ski::cli
