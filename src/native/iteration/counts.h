// How often a function is applied, in terms of numbers that are not known yet.
#pragma once

#include <map>
#include <optional>

#include "core/natural.h"

namespace ski::native {

/// Such as 3 + 2u + v.
struct Affine {
  Natural constant;
  /// By unknown. None is 0.
  std::map<std::uint32_t, Natural> coefficients = {};

  [[nodiscard]] bool is_constant() const { return coefficients.empty(); }
  bool operator==(const Affine&) const = default;
  bool operator<(const Affine& other) const {
    return constant != other.constant ? constant < other.constant
                                      : coefficients < other.coefficients;
  }
};

/// What some unknowns become. The others stay as they are.
using AffineMap = std::map<std::uint32_t, Affine>;

/// Adds `factor` times `term` to `sum`.
void add_multiple(const Arithmetic& arithmetic, Affine& sum, const Natural& factor,
                  const Affine& term);
Affine substituted(const Arithmetic& arithmetic, const Affine& count, const AffineMap& map);

/// Whether it only adds a constant to each of its unknowns.
bool is_translation(const AffineMap& map);

/// `start` after `step` has been applied so many times. Nothing if a number gets more than
/// `max_bits`, or if `times` is not known and `step` is no translation.
std::optional<AffineMap> after_steps(const Arithmetic& arithmetic, AffineMap start, AffineMap step,
                                     const Affine& times, std::uint64_t max_bits);

}  // namespace ski::native
