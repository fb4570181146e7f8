// Types and formulas are terms too: an atom is a variable, and an implication is the variable `->`
// applied to its two sides.
#pragma once

#include <string_view>

#include "core/terms.h"

namespace ski {

/// Free variables with these names are constants: absurd : False -> a, and Peirce's law.
inline constexpr std::string_view kAbsurd = "absurd";
inline constexpr std::string_view kPeirce = "peirce";

class Formulas {
 public:
  explicit Formulas(Terms& terms)
      : terms_(terms), arrow_(terms.variable("->")), falsehood_(terms.variable("False")) {}

  [[nodiscard]] Term falsehood() const { return falsehood_; }
  Term implies(Term premise, Term conclusion) { return terms_.apply(arrow_, premise, conclusion); }

  [[nodiscard]] bool is_implication(Term formula) const { return terms_.is_apply(formula); }
  [[nodiscard]] Term premise(Term formula) const {
    return terms_.argument(terms_.function(formula));
  }
  [[nodiscard]] Term conclusion(Term formula) const { return terms_.argument(formula); }

  /// The distinct subformulas, each after its parts, with the atoms in order of appearance.
  [[nodiscard]] Buffer<Term> parts(Term formula) const;

  /// A formula as a symbol, which outlasts the freeing of terms, and the way back.
  Symbol encode(Term formula);
  Term decode(Symbol code);

 private:
  Terms& terms_;
  Term arrow_;
  Term falsehood_;
};

}  // namespace ski
