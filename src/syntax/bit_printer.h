#pragma once

#include <string>
#include <string_view>

#include "core/terms.h"
#include "ski/options.h"

namespace ski {

constexpr bool is_prefix_code(Notation notation) {
  return notation == Notation::Iota || notation == Notation::Jot || notation == Notation::Bcl ||
         notation == Notation::Blc || notation == Notation::Metamath;
}

constexpr bool has_only_s_and_k(Notation notation) {
  return notation == Notation::Jot || notation == Notation::Bcl || notation == Notation::Metamath;
}

std::string print_prefix_code(const Terms& terms, Term term, Notation notation);

/// Packs the characters 0 and 1 into bytes, most significant bit first, padding with zeros.
std::string pack_bits(std::string_view bits);

}  // namespace ski
