// The algorithms that steer a variable to one side of an application with B and C.
#include "compile/algorithms.h"
#include "compile/bracket.h"

namespace ski {
namespace {

class Schoenfinkel : public Bracket {
 public:
  Schoenfinkel(Terms& terms, Eta eta) : Bracket(terms, kI), eta_(eta) {}

 protected:
  Rewrite combine(Term m, Term n) override {
    if (!occurs_in(n)) {
      return {terms_.apply(kC, abstracted(m), n), "[x](M N) = C ([x]M) N, x not in N"};
    }
    if (occurs_in(m)) return Bracket::combine(m, n);
    if (is_eta_redex(m, n)) return {m, "[x](M x) = M, x not in M"};
    return {terms_.apply(kB, m, abstracted(n)), "[x](M N) = B M ([x]N), x not in M"};
  }

  /// A combinator that lacks arguments is a λ already, so η changes no β-normal form there.
  [[nodiscard]] bool is_eta_redex(Term m, Term n) const {
    return is_variable(n) && !occurs_in(m) &&
           (eta_ == Eta::Reduce || (terms_.missing(m) != 0 && terms_.kind(m) != Kind::Named));
  }

 private:
  Eta eta_;
};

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

std::unique_ptr<Translation> make_schoenfinkel(Terms& terms) {
  return std::make_unique<Schoenfinkel>(terms, Eta::Reduce);
}

std::unique_ptr<Translation> make_turner(Terms& terms, Eta eta) {
  return std::make_unique<Turner>(terms, eta);
}

std::unique_ptr<Translation> make_kiselyov(Terms& terms) {
  return std::make_unique<Kiselyov>(terms);
}

}  // namespace ski
