#pragma once

#include <optional>
#include <vector>

#include "core/terms.h"
#include "ski/result.h"

namespace ski::logic {

struct ShortestProof {
  Term proof;
  /// No proof has fewer leaves than this.
  std::uint32_t lower_bound;
  /// The limit that ended the search before the proof was shown to be a shortest one.
  std::optional<Error> limit;
};

/// Looks for a term over `axioms` of type `formula` with fewer leaves than `known_proof`.
ShortestProof find_shortest(Terms& terms, Term formula, const std::vector<Term>& axioms,
                            Term known_proof);

}  // namespace ski::logic
