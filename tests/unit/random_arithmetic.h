// Arithmetic under the prelude, as text, with every kind of operand that a short cut could get
// wrong. The fuzzer of evaluators uses it too.

#pragma once

#include <array>
#include <functional>
#include <string>
#include <string_view>

namespace ski {

class RandomArithmetic {
 public:
  /// `below(n)` gives a number from 0 to n − 1.
  explicit RandomArithmetic(std::function<std::size_t(std::size_t)> below)
      : below_(std::move(below)) {}

  /// One that is used in one of the ways that numerals are.
  std::string observed(int depth) { return fill(pick(kUses), depth); }

 private:
  // In these, # stands for a smaller expression.
  static constexpr auto kNumbers =
      std::to_array<std::string_view>({"0", "1", "2", "3", "4", "7", "I"});
  static constexpr auto kOddities = std::to_array<std::string_view>(
      {"n", "true", "omega", "(succ omega)", "(add 3 omega)", "(fix succ)", "(add 2 n)",
       R"((\f x. f (f omega)))", R"((\f x. f x x))", R"((\f x y. f (f x) y))",
       R"((\f x. f (f (K x))))", "(K 2)", "(pair 1 2)", "not"});
  static constexpr auto kOperations = std::to_array<std::string_view>(
      {"(succ #)", "(pred #)", "(add # #)", "(add # #)", "(mul # #)", "(sub # #)", "(div # #)",
       "(mod # #)", "(pow # #)", "(min # #)", "(eq # # # #)", "(iszero # # #)", "(even # # #)",
       "(# #)", "(# succ #)", "(# pred #)", "(# (add #) #)", R"(((\m f x. m f (f x)) #))",
       R"(((\m k. m (\j f x. j f (k f x)) 0) # #))", R"(((\m k f x. m (k f) x) # #))",
       R"(((\m. fst (m (\p. pair (snd p) (succ (snd p))) (pair 0 0))) #))", "(nth # (from #))",
       R"(((\m. m (\p. pair (succ (fst p)) (fst p)) (pair 0 0) false) #))",
       "(pred (pred (pred (add 4 #))))", "(sub (sub (add 4 #) 1) 2)", "(sum [#, #, #])",
       "(foldl add # [#, #])", "(head (# tail (repeat #)))",
       // These hide their operand from the compiler, and the last two use it again once it is
       // evaluated.
       "(fix (K #))", "(fix (K #))", R"(((\m. add (pred m) m) (fix (K #))))",
       R"(((\m. leq # m m (succ m)) (fix (K #))))"});
  static constexpr auto kUses = std::to_array<std::string_view>(
      {"#", "#", "#", "# f", "# f x", "leq # #", "eq # #", "iszero #", "even #", "# C #",
       R"((\m. pair m m) (C (C (C (C (fix (K #)))))))", "# not b", "# tail l",
       R"((\m. pair (leq # m) (pair m m)) (fix (K #)))", R"((\m. pair (m f) (m f)) (fix (K #)))"});

  template <std::size_t kCount>
  std::string_view pick(const std::array<std::string_view, kCount>& choices) {
    return choices[below_(kCount)];
  }

  // NOLINTNEXTLINE(misc-no-recursion): to the depth asked for.
  std::string fill(std::string_view form, int depth) {
    std::string text;
    for (const char each : form) {
      if (each != '#') {
        text += each;
      } else if (depth != 0 && below_(4) != 0) {
        text += fill(pick(kOperations), depth - 1);
      } else {
        text += below_(6) != 0 ? pick(kNumbers) : pick(kOddities);
      }
    }
    return text;
  }

  std::function<std::size_t(std::size_t)> below_;
};

}  // namespace ski
