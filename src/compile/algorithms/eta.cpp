// The η rule, and the rules for B and C over a basis that has them.
#include "compile/algorithms.h"
#include "compile/schoenfinkel.h"

namespace ski {

template <>
AlgorithmRow define_algorithm<Algorithm::Eta>() {
  const auto make = [](Terms& terms, Basis basis) -> std::unique_ptr<Translation> {
    if (basis == Basis::Bckw) return std::make_unique<Schoenfinkel>(terms, Eta::Reduce);
    return std::make_unique<EtaBracket>(terms, identity_in(terms, basis));
  };
  return {make};
}

}  // namespace ski
