// Data as terms. These are the same terms as the prelude's definitions of the same names.
#pragma once

#include <cstdint>
#include <string_view>

#include "core/terms.h"

namespace ski {

/// A Church numeral, as a declared combinator of logarithmic size named by its digits.
Term church_numeral(Terms& terms, std::uint64_t value);

/// `cons 104 (cons 105 nil)` for "hi".
Term byte_list(Terms& terms, std::string_view bytes);

}  // namespace ski
