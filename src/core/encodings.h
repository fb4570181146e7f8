// Data as terms. These are the same terms as the prelude's definitions of the same names.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/terms.h"

namespace ski {

/// A Church numeral, as a declared combinator of logarithmic size named by its digits.
Term church_numeral(Terms& terms, std::uint64_t value);
/// The same for any number of decimal digits, of which there is at least one.
Term church_numeral(Terms& terms, std::string_view digits);

/// Whether `church_numeral` made this term.
bool is_numeral(Terms& terms, Term term);
/// The value of such a term, if that fits in 64 bits. Its name has all the digits.
std::optional<std::uint64_t> numeral_value(Terms& terms, Term term);
/// The number that a β-normal form `λf x.f (… (f x))` is, if it is one.
std::optional<std::uint64_t> normal_numeral_value(Terms& terms, Term term);
/// Whether a text is one or more of 0 to 9.
bool are_digits(std::string_view text);

Term church_boolean(Terms& terms, bool value);
Term empty_list(Terms& terms);
Term list_cons(Terms& terms);
Term church_pair(Terms& terms);

Term list_of(Terms& terms, std::span<const Term> items);
/// `cons 104 (cons 105 nil)` for "hi".
Term byte_list(Terms& terms, std::string_view bytes);

}  // namespace ski
