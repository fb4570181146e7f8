#pragma once

#include "load/loader.h"

namespace ski {

/// An exercise with all that its marking needs.
struct ExerciseSheet {
  /// Loads the prelude. Throws Failure.
  ExerciseSheet(Loader& loader, const InputText& input);

  [[nodiscard]] bool allows(std::string_view word) const;

  /// A variable of the checks, which takes each of these values in turn.
  struct Range {
    Term variable;
    std::vector<Term> values;
  };

  struct Check {
    /// An answer that stands alone is here.
    Term left;
    Term right;
    bool is_hidden;
  };

  Exercise shown;
  /// The given definitions, over the prelude.
  Environment environment;
  /// The variable that stands for the answer in the checks.
  Term unknown;
  /// Whether the exercise chose that name.
  bool has_name = false;
  /// The hidden ones come last.
  std::vector<Check> checks;
  /// The term of `derive` or `type`, as its one statement.
  Document subject;
  std::vector<Range> ranges;
  Term formula = kNoTerm;
  bool must_be_normal = false;
};

}  // namespace ski
