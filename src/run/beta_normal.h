#pragma once

#include "core/machine.h"

namespace ski {

inline constexpr std::string_view kLeftOut = "…";

/// Pops a value and returns its β-normal form, found by applying each function to a fresh
/// variable. The result is a tree, so its size counts against the output limit.
/// A Prober's atoms are the first `probe_atoms` after the symbols. If the normal form has one of
/// them, the value was no part of the term that was probed, and the result is kNoTerm.
/// After `max_leaves`, each part is the variable kLeftOut.
Term pop_beta_normal_form(Terms& terms, Machine& machine, Machine::Atom probe_atoms = 0,
                          std::uint64_t max_leaves = UINT64_MAX);

}  // namespace ski
