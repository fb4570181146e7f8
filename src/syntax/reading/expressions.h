// The statements of a text as they were written, for what comes after reading: types, and errors.
#pragma once

#include <vector>

#include "syntax/declarations/types.h"
#include "syntax/names/environment.h"
#include "syntax/text/source.h"

namespace ski {

/// A row of a table in which each comes after its parts. Its last part is the row before it.
struct Expression {
  enum class Form : std::uint8_t {
    // Without parts.
    Leaf,  ///< `value` is its term. Unless `first` is 0, it is one more than its place in `uses`.
    Text,
    Character,
    EmptyList,
    // With one.
    Lambda,     ///< Unless `value` is 0, it is one more than its binder's place in `binder_types`.
    Condition,  ///< What follows an `if`.
    Recursion,  ///< A value that refers to itself, and whose term is a fixed point.
    Case,       ///< Its part is its last Arm. `value` is a place in `data_types`.
    // With two, of which `first` is the first.
    Apply,
    Let,  ///< Its value, and a Lambda. The name is bound within the value too, unless `value` is 1.
    Item,  ///< The list so far, and a further item at its end.
    Arm,   ///< The subject or the arm before, and a Lambda for each field. `value` is its
           ///< constructor.
  };
  /// The `value` of the arm for `_`.
  static constexpr std::uint32_t kOtherwise = UINT32_MAX;

  TextSpan span;
  std::uint32_t first;
  std::uint32_t value;
  Form form;
  /// Of a Lambda.
  Symbol binder = kNoName;
};

struct Expressions {
  std::vector<Expression> rows;
  std::vector<Origin> uses;
  std::vector<TypeScheme> binder_types;
  std::vector<const DataType*> data_types;
};

}  // namespace ski
