// Runs the `test` lines of a program.
#pragma once

#include "load/loader.h"

namespace ski {

TestOutcome run_test(Loader& loader, const ProgramTest& test, Engine engine);

}  // namespace ski
