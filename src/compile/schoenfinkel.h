#pragma once

#include "compile/bracket.h"
#include "compile/compile.h"

namespace ski {

/// M. Schönfinkel's rules, which steer a variable to one side of an application with B and C.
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

}  // namespace ski
