// A question for `solve`, as a reader gives it.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "core/terms.h"
#include "ski/result.h"

namespace ski {

/// No side of a problem's equation has more leaves. Solving recurses over terms.
inline constexpr std::uint32_t kMaxLeavesInProblem = 400;

struct Equality {
  Term left;
  Term right;
};

/// Equations under quantifiers. The bound variables are Variables of the terms.
struct Sentence {
  struct Binder {
    Term variable;
    bool is_forall;
  };

  std::string label;
  std::vector<Binder> binders;
  std::vector<Equality> equations;
};

struct StatedProblem {
  std::vector<Sentence> assumptions;
  Sentence goal;
  /// The arity of each Variable that is a function symbol. It always has that many arguments.
  std::unordered_map<Term, std::uint32_t> functions;
  /// The goal was stated by its negation, as in clauses.
  bool is_negated = false;
  std::vector<Diagnostic> notes;
};

}  // namespace ski
