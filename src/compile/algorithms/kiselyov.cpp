#include "compile/algorithms.h"
#include "compile/schoenfinkel.h"

namespace ski {
namespace {

/// The η variant in O. Kiselyov, "λ to SKI, Semantically". Stated as bracket abstraction it has
/// one rule of its own, which moves a closed argument out of the way of later variables.
class Kiselyov final : public Schoenfinkel {
 public:
  explicit Kiselyov(Terms& terms) : Schoenfinkel(terms, Eta::Reduce) {}

 private:
  Rewrite combine(Term m, Term n) override {
    if (terms_.reach(n) != 0 || is_variable(m)) return Schoenfinkel::combine(m, n);
    return {terms_.apply(kC, kC, n, abstracted(m)), "[x](M N) = C C N ([x]M), N closed"};
  }
};

}  // namespace

template <>
AlgorithmRow define_algorithm<Algorithm::Kiselyov>() {
  const auto make = [](Terms& terms, Basis) -> std::unique_ptr<Translation> {
    return std::make_unique<Kiselyov>(terms);
  };
  return {.make = make, .has_own_combinators = true};
}

}  // namespace ski
