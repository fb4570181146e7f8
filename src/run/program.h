#pragma once

#include "core/machine.h"
#include "run/channel.h"

namespace ski {

/// Applies the value on top of `machine` to the channel's input, from its start, and writes the
/// output. Returns the program's exit status. The channel is left to be flushed.
int run_program(Terms& terms, Machine& machine, Channel& channel);

}  // namespace ski
