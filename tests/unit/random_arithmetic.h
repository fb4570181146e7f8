// Random arithmetic under the prelude, as text, together with its value in plain integers. It has
// loops, data, and every kind of operand that a short cut could get wrong. The fuzzers use it too.

#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "arithmetic_forms.h"

namespace ski {

class RandomArithmetic {
 public:
  struct Options {
    /// One leaf in so many is a partial or an infinite numeral, or no numeral at all. 0 for none.
    std::size_t oddities = 6;
    /// Around 2³², 2⁶⁴ and beyond, which the graph reducer could never count.
    bool has_large_numbers = false;
    std::size_t longest_loop = 6;
  };

  struct Number {
    std::string text;
    /// In decimal. Nothing if it depends on an oddity, is too large, or takes too long to find.
    std::optional<std::string> value;
  };

  /// `below(n)` gives a number from 0 to n − 1.
  RandomArithmetic(std::function<std::size_t(std::size_t)> below, Options options)
      : below_(std::move(below)), options_(options) {}

  Number number(int depth) { return with_value(expression(depth, 0)); }
  /// Its outermost operation is the one at `turn`, counting round and round, so none is left to
  /// luck.
  Number operation(std::size_t turn, int depth) {
    return with_value(fill(plain::kOperations[turn % plain::kOperations.size()], depth, 0));
  }
  /// One whose outermost operation is a loop.
  Number loop(int depth) { return with_value(fill(pick(plain::kLoops), depth, 0)); }
  /// Text that uses numbers in one of the ways that numerals are used.
  std::string observed(int depth) { return fill({pick(kUses)}, depth, 0).text; }

 private:
  struct Expression {
    std::string text;
    plain::Meaning meaning;
  };

  static constexpr auto kSmallNumbers =
      std::to_array<plain::Integer>({0, 0, 1, 1, 2, 2, 3, 4, 7, 9});
  static constexpr auto kLargeNumbers = std::to_array<plain::Integer>(
      {256, 1000, 65'537, UINT32_MAX, plain::Integer{1} << 32, plain::Integer{1} << 63,
       UINT64_MAX - 1, UINT64_MAX, plain::Integer{1} << 64, (plain::Integer{1} << 70) + 3});
  /// `z` is free.
  static constexpr auto kOddities = std::to_array<std::string_view>(
      {"z", "true", "omega", "(succ omega)", "(add 3 omega)", "(add 9 omega)", "(fix succ)",
       "(add 2 z)", "(add 5 z)", R"((\f x. f (f omega)))", R"((\f x. f x x))",
       R"((\f x y. f (f x) y))", R"((\f x. f (f (K x))))", "(K 2)", "(pair 1 2)", "not"});
  static constexpr auto kUses = std::to_array<std::string_view>(
      {"#",
       "#",
       "#",
       "# f",
       "# f x",
       "leq # #",
       "eq # #",
       "iszero #",
       "even #",
       "# C #",
       R"((\m. pair m m) (C (C (C (C (fix (K #)))))))",
       "# not b",
       "# tail l",
       R"((\m. pair (leq # m) (pair m m)) (fix (K #)))",
       R"((\m. pair (m f) (m f)) (fix (K #)))",
       R"(map (\$1. %) [#, #, #, #, #])",
       R"(take * (iterate (\$1. %) #))",
       R"(map (\$1. leq % %) [#, #, #, #])",
       R"(map (\$1. % f) [#, #, #])",
       R"((\m. [leq m 2, leq m 6, leq m 12, m]) #)",
       R"((\m. [leq m 1, leq m 12]) (sub (add 5 (fix (K #))) 2))",
       R"((\m. [leq m 1, m]) (sub (add 5 #) 2))",
       "[div # #, mod # #]",
       R"(map (\g. g #) [div #, mod #, leq #, eq #, sub #])",
       "map (pow 2 70) [K a, I]",
       R"((\m. [leq m 1, leq m 12]) (fix (K #) #))",
       "map (fix (K #) tail) [l, pair a l, pair a (pair b (pair c l))]"});

  template <class Item, std::size_t kCount>
  const Item& pick(const std::array<Item, kCount>& choices) {
    return choices[below_(kCount)];
  }

  static Number with_value(const Expression& expression) {
    try {
      plain::Scope scope;
      return {expression.text, plain::decimal(expression.meaning(scope))};
    } catch (const plain::NoValue&) {
      return {expression.text, std::nullopt};
    }
  }

  static Expression constant(plain::Integer value) {
    return {plain::decimal(value), [value](plain::Scope&) { return value; }};
  }

  static std::string variable(std::size_t index) { return "v" + std::to_string(index); }

  Expression leaf(std::size_t variables) {
    if (variables != 0 && below_(5) < 3) {
      // The inner ones more often, since those are what a loop changes.
      const std::size_t index = std::max(below_(variables), below_(variables));
      return {variable(index), [index](plain::Scope& scope) { return scope.variables[index]; }};
    }
    if (options_.oddities != 0 && below_(options_.oddities) == 0)
      return {std::string(pick(kOddities)),
              [](plain::Scope&) -> plain::Integer { throw plain::NoValue(); }};
    if (below_(12) == 0) return {"I", constant(1).meaning};
    const bool is_large = options_.has_large_numbers && below_(4) == 0;
    return constant(is_large ? pick(kLargeNumbers) : pick(kSmallNumbers));
  }

  // NOLINTBEGIN(misc-no-recursion): to the depth asked for.
  Expression expression(int depth, std::size_t variables) {
    if (depth == 0 || below_(4) == 0) return leaf(variables);
    return fill(below_(6) == 0 ? pick(plain::kLoops) : pick(plain::kOperations), depth - 1,
                variables);
  }

  Expression fill(const plain::Form& form, int depth, std::size_t variables) {
    std::string text;
    std::vector<plain::Meaning> parts;
    for (std::size_t i = 0; i < form.text.size(); ++i) {
      const char each = form.text[i];
      const std::size_t bound = std::string_view("#%&").find(each);
      if (each == '$') {
        text += variable(variables + (form.text[++i] - '1'));
      } else if (each == '*' || bound != std::string_view::npos) {
        const Expression part =
            each == '*' ? loop_length(variables) : expression(depth, variables + bound);
        text += part.text;
        parts.push_back(part.meaning);
      } else {
        text += each;
      }
    }
    return {"(" + text + ")", [meaning = form.meaning, parts](plain::Scope& scope) {
              return meaning({parts, scope});
            }};
  }
  // NOLINTEND(misc-no-recursion)

  /// A loop inside another is short.
  Expression loop_length(std::size_t variables) {
    const std::size_t longest = variables == 0 ? options_.longest_loop : 4;
    return constant(longest - below_((longest / 2) + 1));
  }

  std::function<std::size_t(std::size_t)> below_;
  Options options_;
};

}  // namespace ski
