#include "compile/algorithms.h"
#include "compile/schoenfinkel.h"

namespace ski {
namespace {

/// D. Turner's long-reach combinators, with B* in place of B'.
class Turner final : public Schoenfinkel {
 public:
  using Schoenfinkel::Schoenfinkel;

 private:
  Rewrite combine(Term m, Term n) override {
    const Rewrite plain = Schoenfinkel::combine(m, n);
    if (is_eta_redex(m, n)) return plain;
    const Term first = terms_.argument(terms_.function(plain.term));
    const Term second = terms_.argument(plain.term);
    const Term composed = occurs_in(m) ? first : second;
    if (!terms_.applies_twice(composed, kB)) return plain;
    const Term p = terms_.argument(terms_.function(composed));
    const Term q = terms_.argument(composed);
    if (!occurs_in(m)) return {terms_.apply(kBStar, first, p, q), "B M (B P Q) = B* M P Q"};
    if (!occurs_in(n)) return {terms_.apply(kCPrime, p, q, second), "C (B P Q) N = C' P Q N"};
    return {terms_.apply(kSPrime, p, q, second), "S (B P Q) N = S' P Q N"};
  }
};

}  // namespace

std::unique_ptr<Translation> make_turner(Terms& terms, Eta eta) {
  return std::make_unique<Turner>(terms, eta);
}

template <>
AlgorithmRow define_algorithm<Algorithm::Turner>() {
  const auto make = [](Terms& terms, Basis) -> std::unique_ptr<Translation> {
    return make_turner(terms, Eta::Reduce);
  };
  return {.make = make, .has_own_combinators = true};
}

}  // namespace ski
