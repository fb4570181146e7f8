// `data` declarations and signatures.
#pragma once

#include <unordered_set>

#include "syntax/lexing/tokenised_text.h"
#include "syntax/reading/origins.h"

namespace ski {

/// Puts a text's data types and their constructors in `environment` and `origins`, and returns a
/// definition for each constructor. `defined` has the text's other names. Errors go to the text's
/// diagnostics.
std::vector<Statement> declare_data(Terms& terms, TokenisedText& text, Environment& environment,
                                    Origins& origins, const std::unordered_set<Symbol>& defined);

/// By statement of `origins`. A signature is for the next definition of its name or, if there is
/// none, for the last. `statements`, if given, are those of `origins`, and get the signatures'
/// text.
std::unordered_map<std::uint32_t, TypeScheme> read_signatures(Terms& terms, TokenisedText& text,
                                                              const Environment& environment,
                                                              const Origins& origins,
                                                              std::span<Statement> statements = {});

}  // namespace ski
