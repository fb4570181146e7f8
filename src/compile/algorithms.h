#pragma once

#include <memory>

#include "compile/compile.h"
#include "compile/translation.h"

namespace ski {

struct AlgorithmRow {
  /// Null for one that picks among the others.
  std::unique_ptr<Translation> (*make)(Terms& terms, Basis basis);
  /// Without a basis, its output has combinators other than S, K and I.
  bool has_own_combinators = false;
};

/// Each row of SKI_ALGORITHMS has a file in algorithms/ that defines this for it.
template <Algorithm>
AlgorithmRow define_algorithm() = delete;
#define SKI_DECLARE_ALGORITHM(enumerator, name) \
  template <>                                   \
  AlgorithmRow define_algorithm<Algorithm::enumerator>();
SKI_ALGORITHMS(SKI_DECLARE_ALGORITHM)
#undef SKI_DECLARE_ALGORITHM

inline Term identity_in(Terms& terms, Basis basis) {
  return basis == Basis::Sk ? terms.apply(kS, kK, kK) : kI;
}

/// For the graph reducer, which needs a say about η.
std::unique_ptr<Translation> make_turner(Terms& terms, Eta eta);

}  // namespace ski
