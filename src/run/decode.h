// Reading data out of values, by how they behave. Each pops the top of the machine, and throws
// Failure with ErrorKind::No if the value is something else.
#pragma once

#include <functional>
#include <string>

#include "core/machine.h"

namespace ski {

std::uint64_t decode_number(Machine& machine);
bool decode_bool(Machine& machine);
/// A list of bytes. It ends at the empty list or, as in Lazy K, at a numeral of 256 or more.
std::string decode_text(Budget& budget, Machine& machine);
/// `[1, 2, [3]]`. An item is a number, `true`, a list or, failing those, `show(its β-normal form)`.
std::string decode_list(Terms& terms, Machine& machine,
                        const std::function<std::string(Term)>& show);

}  // namespace ski
