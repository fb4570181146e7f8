#include "optimise/numerals.h"

#include <array>

#include "core/binders.h"

namespace ski::optimise {
namespace {

constexpr std::uint32_t kTableSize = 1025;
constexpr std::uint32_t kLargestWrittenOut = 12;
constexpr std::uint32_t kNoOperand = 0;
/// Places in `binary_`.
enum Binary : std::uint8_t { kSum, kProduct, kPower };

/// Exact as far as it matters, which std::pow need not be.
double power(double base, double exponent) {
  double result = 1;
  for (int i = 0; i < exponent && result <= kTableSize && base > 1; ++i) result *= base;
  return result;
}

}  // namespace

Numerals::Numerals(Measure& measure) : measure_(measure), terms_(measure.terms()) {}

Numerals::Operation Numerals::operation(std::string_view text, int operands,
                                        double (*value)(double, double)) {
  const Term function = measure_.read(text);
  const Term left = terms_.variable("a");
  const Term example = applied(function, left, operands == 2 ? terms_.variable("b") : kNoTerm);
  return {function, measure_(example) - (operands * measure_(left)), value};
}

Term Numerals::applied(Term function, Term left, Term right) {
  for (const Term operand : {left, right}) {
    if (operand == kNoTerm) break;
    const Term kept = terms_.apply(function, operand);
    if (terms_.kind(function) != Kind::Lambda) {
      function = kept;
      continue;
    }
    const Term inlined = substitute(terms_, terms_.body(function), std::array{operand});
    // With a stand-in of one leaf, inlining twice would look as good as sharing.
    const bool is_copied =
        terms_.leaves(substitute(terms_, terms_.body(function), std::array{terms_.apply(kK, kK)})) >
        terms_.leaves(function) + 1;
    function = is_copied ? kept : inlined;
  }
  return function;
}

void Numerals::fill_table() {
  unary_ = {
      operation(R"(\a f x. f (a f x))", 1, [](double a, double) { return a + 1; }),
      operation(R"(\a f x. a f (f x))", 1, [](double a, double) { return a + 1; }),
      operation(R"(\a f x. a f (a f x))", 1, [](double a, double) { return 2 * a; }),
      operation(R"(\a f. a (a f))", 1, [](double a, double) { return a * a; }),
      operation(R"(\a f x. a (a f) (a f x))", 1, [](double a, double) { return a * (a + 1); }),
      operation(R"(\a. a a)", 1, [](double a, double) { return power(a, a); }),
      operation(R"(\a. a a a)", 1, [](double a, double) { return power(a, power(a, a)); }),
      operation(R"(\a. a a (a a))", 1,
                [](double a, double) { return power(power(a, a), power(a, a)); }),
      operation(R"(\a. a (a a a))", 1, [](double a, double) { return power(a, a * power(a, a)); }),
      operation(R"(\a. a (a a))", 1, [](double a, double) { return power(a, a * a); }),
      operation(R"(\a f. a (a a f))", 1, [](double a, double) { return power(a, a + 1); }),
      operation(R"(\a. a (\f x. f (a f x)))", 1, [](double a, double) { return power(a + 1, a); }),
      operation(R"(\a. a (\n f x. f (n f x)) (a a))", 1,
                [](double a, double) { return power(a, a) + a; })};
  binary_ = {
      operation(R"(\a b f x. a f (b f x))", 2, [](double a, double b) { return a + b; }),
      operation(R"(\a b f. a (b f))", 2, [](double a, double b) { return a * b; }),
      operation(R"(\a b. b a)", 2, power),
      operation(R"(\a b. b (\n f x. f (n f x)) a)", 2, [](double a, double b) { return a + b; })};
  table_.resize(kTableSize);
  Term body = terms_.bound(0);
  for (std::uint32_t value = 0; value <= kLargestWrittenOut; ++value) {
    const Term term = eta_normal_form(terms_, abstract_over(terms_, 2, body));
    table_[value] = {.cost = measure_(term), .term = term};
    body = terms_.apply(terms_.bound(1), body);
  }
  // Every operation gives more than its operands, so those are final by the time they are used.
  for (std::uint32_t left = 1; left < kTableSize; ++left) {
    for (const Operation& each : unary_) offer(each, left, kNoOperand);
    for (std::uint32_t right = 2; right <= left; ++right) {
      for (const Operation& each : binary_) offer(each, left, right), offer(each, right, left);
    }
  }
}

void Numerals::offer(const Operation& operation, std::uint32_t left, std::uint32_t right) {
  const double value = operation.value(left, right);
  if (value >= kTableSize || value <= std::max(left, right)) return;
  const Cost cost =
      operation.overhead + table_[left].cost + (right != kNoOperand ? table_[right].cost : 0);
  Recipe& recipe = table_[static_cast<std::size_t>(value)];
  if (cost < recipe.cost) recipe = {cost, &operation, left, right};
}

// NOLINTNEXTLINE(misc-no-recursion): operands are smaller, and a recipe has a few dozen leaves.
Term Numerals::of(std::uint64_t value) {
  if (table_.empty()) fill_table();
  if (value < kTableSize) {
    Recipe& recipe = table_[value];
    if (recipe.term == kNoTerm)
      recipe.term = applied(recipe.operation->function, of(recipe.left),
                            recipe.right != kNoOperand ? of(recipe.right) : kNoTerm);
    return recipe.term;
  }
  constexpr std::uint64_t kRadix = 256;
  Term best = applied(binary_[kProduct].function, of(value / kRadix), of(kRadix));
  if (value % kRadix != 0) best = applied(binary_[kSum].function, best, of(value % kRadix));
  for (std::uint64_t base = 2; base < kTableSize; ++base) {
    std::uint64_t exponent = 0;
    std::uint64_t rest = value;
    for (; rest % base == 0; rest /= base) ++exponent;
    if (exponent == 0 || rest >= kTableSize) continue;
    Term term = applied(binary_[kPower].function, of(base), of(exponent));
    if (rest != 1) term = applied(binary_[kProduct].function, term, of(rest));
    if (measure_(term) < measure_(best)) best = term;
  }
  return best;
}

}  // namespace ski::optimise
