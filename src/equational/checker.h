// The trusted half of `solve`. It shares no code with the search, not even terms.
// docs/solving.md has the format, and why what it accepts is true.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/budget.h"

namespace ski::equational {

inline constexpr std::string_view kHeading = "ski equations";
inline constexpr std::uint32_t kVersion = 1;

struct Verdict {
  /// What the certificate claims, in its own words.
  std::vector<std::string> assumptions;
  std::string goal;
  bool is_proof = false;
  /// Empty if it is valid.
  std::string fault;
  std::size_t line = 0;
};

/// Throws Failure, naming `file`, if the text is malformed.
Verdict check(Budget& budget, std::string_view file, std::string_view text);

}  // namespace ski::equational
