// The rules for I, K and S alone.
#include "compile/algorithms.h"
#include "compile/bracket.h"

namespace ski {

template <>
AlgorithmRow define_algorithm<Algorithm::Naive>() {
  const auto make = [](Terms& terms, Basis basis) -> std::unique_ptr<Translation> {
    return std::make_unique<Bracket>(terms, identity_in(terms, basis));
  };
  return {make};
}

}  // namespace ski
