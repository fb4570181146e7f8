// An executable is the runtime, and after it a program:
//
//     snapshot  embedded input  its length  the snapshot's length  convention  mark
//
// The three numbers have eight bytes each, the lowest first. Only the runtime that it is joined to
// ever reads one, so the format needs no version.
#pragma once

#include "core/terms.h"
#include "ski/document.h"

namespace ski {

std::string executable_of(const Terms& terms, const Program& program, std::string_view runtime);
/// Throws Failure if it has none.
Program program_of_executable(Terms& terms, std::string_view executable);

}  // namespace ski
