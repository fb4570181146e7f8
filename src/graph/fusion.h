// Fused combinators: patterns of S, K and I that take one step instead of several.
//
// A fusion needs exactly one argument more than its pattern, and then gives a term that the
// pattern reduces to. So it changes no normal form and loses no sharing. `K I` is the exception
// that waits for two, which is harmless because it holds no work.
#pragma once

#include <optional>
#include <span>

#include "core/terms.h"
#include "graph/heap.h"

namespace ski::graph {

/// How much of a term's form has to survive loading.
enum class Spelling : std::uint8_t {
  Kept,      ///< Every value reads back as the term that it was loaded from.
  UpToBeta,  ///< Written B and C are fused like recognised ones, and S K x is I.
  UpToEta,   ///< Also, B f I is f.
};

/// The most cells that `fuse` makes.
inline constexpr std::size_t kCellsPerFusion = 3;

/// The value of a built-in combinator, if the inner loop has code for it.
std::optional<Ref> load_builtin(Combinator combinator, Spelling spelling);

/// `function argument`, fused if it completes a pattern.
Ref fuse(Heap& heap, Ref function, Ref argument, Spelling spelling);

/// The term that a combinator with too few arguments stands for.
Term spell_out(Terms& terms, Ref head, std::span<const Term> arguments);

}  // namespace ski::graph
