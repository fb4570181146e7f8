#pragma once

#include <cstdint>
#include <vector>

#include "core/terms.h"

namespace ski::logic {

struct World {
  /// Sorted.
  std::vector<Term> atoms;
  /// Later worlds. They come earlier in the model, so its root is last.
  std::vector<std::uint32_t> successors;
};
using KripkeModel = std::vector<World>;

/// Whether the model is well formed and its root does not force the formula.
bool refutes(Terms& terms, const KripkeModel& model, Term formula);

/// A countermodel with only those of the worlds that it needs.
KripkeModel simplify(Terms& terms, KripkeModel model, Term formula);

}  // namespace ski::logic
