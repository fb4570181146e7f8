// Many λs need no code of their own, because a built-in object behaves exactly as they do. For
// `λp.p a b` that is a pair, and for `λf x.f (m (n f) x)` the sum of 1 and the product of m and n.

#pragma once

#include "native/builtins/constructors.h"
#include "native/ir/expressions.h"

namespace ski::native {

/// How to make the objects that stand for a λ.
struct Recipe {
  struct Part {
    enum class Kind : std::uint8_t {
      Node,  ///< One of the λ's captures, or a global.
      Number,
      Step,  ///< An earlier one.
    };
    Kind kind;
    std::uint64_t value;

    bool operator==(const Part&) const = default;
    [[nodiscard]] Node node() const { return Node{static_cast<std::uint32_t>(value)}; }
  };

  struct Step {
    Slot slot;
    std::vector<Part> captures;
  };

  /// The last is the λ itself. There are none if that is just a number.
  std::vector<Step> steps;
  std::uint64_t number = 0;
};

/// The pattern and the fields of a constructor.
std::optional<Pattern> pattern_of(const Expressions& expressions, Node lambda,
                                  std::vector<Node>& fields);

/// For a λ that is β-equal to sums, products and powers of numbers and of what it captures,
/// whatever those turn out to be.
std::optional<Recipe> arithmetic_of(const Expressions& expressions, Node lambda);

/// Constant, Tail, Negation, Successor or Step.
Role role_of(const Expressions& expressions, Node lambda);

std::optional<Recipe> recipe_of(const Expressions& expressions, Constructors& constructors,
                                Node lambda);

}  // namespace ski::native
