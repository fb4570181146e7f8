// Where statements begin and end.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "syntax/lexer.h"

namespace ski {

using Tokens = std::span<const Token>;

struct StatementList {
  /// None is empty, and each is followed in memory by at least the End token.
  std::vector<Tokens> statements;
  /// The last one has an open bracket, or stops where more must follow.
  bool is_unfinished = false;
};

/// Whether the word after a λ is its variable, or already its body.
enum class Binders : bool { Named, Nameless };

StatementList split_statements(const Source& source, Tokens tokens,
                               Binders binders = Binders::Named);

/// 1 for an opening bracket or a `let`, -1 for what closes one, and otherwise 0.
int depth_change(Token token);

/// How many words come before the `=` if `tokens` start with `name parameters… =`; else 0.
std::size_t definition_head(Tokens tokens);

}  // namespace ski
