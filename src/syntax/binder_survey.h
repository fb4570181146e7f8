#pragma once

#include <cstdint>
#include <unordered_set>

#include "ski/options.h"
#include "syntax/scope.h"
#include "syntax/statements.h"

namespace ski {

/// How the words of one term are read.
struct WordRules {
  Names names;
  /// No definitions around, and no two words with only blanks between them.
  bool is_compact;
};

/// Finds the binders, such as the `xy` of `λxy.yx`, that stand for one variable a letter.
/// Returns their offsets. Leaves `scope` as it found it.
std::unordered_set<std::uint32_t> find_split_binders(Terms& terms, const Source& source,
                                                     Tokens tokens, Scope& scope, WordRules rules);

}  // namespace ski
