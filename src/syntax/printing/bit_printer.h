#pragma once

#include <string>
#include <string_view>

#include "core/terms.h"
#include "ski/options.h"
#include "syntax/notation.h"

namespace ski {

std::string print_prefix_code(const Terms& terms, Term term, const PrefixCode& code);

/// Packs the characters 0 and 1 into bytes, most significant bit first, padding with zeros.
std::string pack_bits(std::string_view bits);

}  // namespace ski
