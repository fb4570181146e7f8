#pragma once

#include <string_view>

#include "core/budget.h"
#include "core/machine.h"
#include "ski/io.h"
#include "ski/options.h"

namespace ski {

/// Applies the value on top of `machine` to its input and writes its output. `embedded_input` is
/// read before `io`. Returns the program's exit status.
int run_program(Machine& machine, Budget& budget, Convention convention,
                std::string_view embedded_input, Io& io);

}  // namespace ski
