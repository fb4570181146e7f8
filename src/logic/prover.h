// A decision procedure for the logic of implication and falsehood.
#pragma once

#include <variant>

#include "logic/kripke.h"

namespace ski::logic {

enum class Logic : bool { Intuitionistic, Classical };

/// A λ-term of that type, which may use `absurd` and, classically, `peirce`. Or else a
/// countermodel, which classically has one world. Neither has been checked.
std::variant<Term, KripkeModel> decide(Terms& terms, Term formula, Logic logic);

}  // namespace ski::logic
