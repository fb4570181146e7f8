#pragma once

namespace ski::search {

/// Of a normal form.
struct Measure {
  /// In leaves, or for a λ-term in bits.
  double size;
  /// Leftmost-outermost, on trees.
  double steps;
};

}  // namespace ski::search
