#include "cli/runtimes.h"

#include <cstdlib>
#include <filesystem>

#include "ski/failure.h"
#include "terminal/files.h"

namespace ski::cli {

std::string runtime_for(BuildTarget target) {
  if (target == BuildTarget::Executable) return std::string(embedded_runtime());
  if (target != BuildTarget::Page) return "";
  if (const char* chosen = std::getenv("SKI_PLAYER")) return read_file(chosen).bytes;
  std::error_code error;
  const std::filesystem::path folder =
      std::filesystem::read_symlink("/proc/self/exe", error).parent_path();
  // Where it is installed, and where it is built.
  for (const char* place : {"../share/ski/playground/player.html", "../web/dist/player.html"}) {
    if (std::filesystem::exists(folder / place, error)) return read_file(folder / place).bytes;
  }
  fail(ErrorKind::BadInput,
       message("no_runtime",
               "a page needs the web engine, which is not built; run scripts/web --build in ski's "
               "sources, and then use build/ski, install again, or set SKI_PLAYER to the path of "
               "web/dist/player.html"));
}

}  // namespace ski::cli
