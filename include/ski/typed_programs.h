// The types and the tests of programs.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ski/logic.h"

namespace ski {

/// A type in the system of Hindley and Milner, with data types and recursion.
struct MlTyping {
  struct Assumption {
    Term variable;
    std::string type;
  };

  /// As a signature would have it, such as `(a -> b) -> List a -> List b`.
  std::string type;
  /// The types that the term needs its free variables to have.
  std::vector<Assumption> assumptions = {};
  /// If it depends on a definition that has no type, and was taken to fit anything: which, and why.
  std::optional<Diagnostic> untyped = {};
};

struct TestOutcome {
  /// Yes if the two sides are βη-equal, and Unknown at a limit.
  Answer passed;
  /// For No: the values of the left side and of the right, as `as_data` gives them. Long ones are
  /// cut down to the part where they differ.
  std::string found = {};
  std::string expected = {};
  /// For Unknown: the limit.
  Diagnostic reason = {};
};

}  // namespace ski
