// Reading the types of signatures, fields and binders.
#pragma once

#include "syntax/declarations/types.h"
#include "syntax/lexing/tokenised_text.h"

namespace ski {

/// `variables` are those that it has already. `tokens` are followed in memory by at least End.
TypeScheme read_type(Terms& terms, const TokenisedText& text, const Environment& environment,
                     Tokens tokens, std::vector<std::string> variables = {});

/// For the type of a binder, as in `\x:Nat. x`. An atom that names no type is a variable, and so is
/// a formula with another connective than the arrow.
TypeScheme type_of_formula(Terms& terms, const Environment& environment, Symbol code);

/// Whether the name of a type or of a constructor may be spelt so.
bool is_capitalised(std::string_view word);

}  // namespace ski
