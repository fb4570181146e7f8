#pragma once

#include <vector>

#include "optimise/measure.h"

namespace ski::optimise {

/// The smallest Church numerals that sums, products and powers of smaller ones give.
class Numerals {
 public:
  explicit Numerals(Measure& measure);

  Term of(std::uint64_t value);

 private:
  struct Operation {
    /// A function of one or two numerals.
    Term function;
    /// What applying it adds to the size of its operands.
    Cost overhead;
    double (*value)(double, double);
  };
  struct Recipe {
    Cost cost = kTooCostly;
    const Operation* operation = nullptr;
    std::uint32_t left = 0;
    std::uint32_t right = 0;
    Term term = kNoTerm;
  };

  Operation operation(std::string_view text, int operands, double (*value)(double, double));
  Term applied(Term function, Term left, Term right);
  void fill_table();
  void offer(const Operation& operation, std::uint32_t left, std::uint32_t right);

  Measure& measure_;
  Terms& terms_;
  std::vector<Operation> unary_;
  std::vector<Operation> binary_;
  std::vector<Recipe> table_;
};

}  // namespace ski::optimise
