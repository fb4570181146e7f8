// Data as terms. These are the same terms as the prelude's definitions of the same names.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/terms.h"

namespace ski {

/// A Church numeral, as a declared combinator of logarithmic size named by its digits.
Term church_numeral(Terms& terms, std::uint64_t value);

/// The value of a term that `church_numeral` made.
std::optional<std::uint64_t> numeral_value(Terms& terms, Term term);

Term church_boolean(Terms& terms, bool value);
Term empty_list(Terms& terms);
Term list_cons(Terms& terms);

Term list_of(Terms& terms, std::span<const Term> items);
/// `cons 104 (cons 105 nil)` for "hi".
Term byte_list(Terms& terms, std::string_view bytes);

}  // namespace ski
