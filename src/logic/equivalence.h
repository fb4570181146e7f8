// Extensional equality, decided lazily.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/terms.h"
#include "ski/logic.h"

namespace ski::logic {

/// Two terms, applied to fresh variables until neither is a function.
struct Observation {
  /// Where in the previous observation's results the two terms were: that argument, from 1.
  std::uint32_t position;
  std::vector<Term> arguments;
  /// In head normal form, or kNoTerm if it is proven that there is none.
  Term left;
  Term right;
};

struct Comparison {
  Answer answer;
  /// For No: from the whole terms down to two results with different heads.
  std::vector<Observation> evidence = {};
  /// For Unknown.
  std::string reason = {};
};

/// Compares two λ-free terms level by level, so that a difference near the top is found even where
/// other parts have no normal form. Throws Failure at a limit.
Comparison compare(Terms& terms, Term left, Term right);

}  // namespace ski::logic
