// A program as a file that runs without its sources.
#pragma once

#include "load/loader.h"

namespace ski {

std::string build_program(Loader& loader, const Program& program, const BuildOptions& options);

}  // namespace ski
