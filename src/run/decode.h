// Reading data out of values, by how they behave. Each pops the top of the machine, and throws
// Failure with ErrorKind::No if the value is something else.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/machine.h"

namespace ski {

bool decode_bool(Machine& machine);

struct DecodedText {
  std::string bytes;
  /// The numeral that ended it, if one did.
  std::optional<Natural> end;
};
/// A list of bytes. It ends at the empty list or, as in Lazy K, at a numeral of 256 or more.
DecodedText decode_text(Budget& budget, Machine& machine);
/// An item is a number, true, a list or, failing those, its β-normal form.
std::vector<ListPart> decode_list(Terms& terms, Machine& machine);

}  // namespace ski
