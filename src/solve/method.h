// The ways to settle a problem, and the evidence that they give.
#pragma once

#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "solve/rules.h"

namespace ski::solve {

struct Proof {
  /// Of the unknowns.
  std::vector<Term> values;
  /// One for each goal.
  std::vector<Chain> chains;
  /// Each equates its ends, by the assumptions and the lemmas before it. Many may be unused.
  std::vector<Chain> lemmas = {};
};

/// A finite model of the assumptions in which the goal is false.
struct Model {
  std::uint32_t size;
  /// By rows, one for each function.
  std::vector<std::uint32_t> application;
  /// For each bird and function symbol, its values. The last argument changes fastest.
  std::vector<std::pair<Term, std::vector<std::uint32_t>>> symbols;
};

/// The sides of a goal reduce to terms that no more reduction can make equal.
struct Difference {
  std::size_t goal;
  Chain left;
  Chain right;
};

using Evidence = std::variant<Proof, Model, Difference>;

class Method {
 public:
  virtual ~Method() = default;
  /// Works for about a millisecond.
  virtual std::optional<Evidence> advance() = 0;
  /// It has nothing left to try, or does not apply.
  [[nodiscard]] virtual bool is_exhausted() const = 0;
};

// The problem and the rules must outlive these.

/// For goals without unknowns: reduces both sides until they meet or differ.
std::unique_ptr<Method> make_conversion(const Rules& rules);
/// For one unknown: the enumeration of `find`.
std::unique_ptr<Method> make_enumeration(const Rules& rules);
/// For any number of unknowns: tries small terms, and λ-terms that the birds can express.
std::unique_ptr<Method> make_guessing(const Rules& rules);
/// Unfailing completion of the assumptions, with narrowing of the goals.
std::unique_ptr<Method> make_completion(const Problem& problem);
/// Looks for a finite countermodel, by SAT.
std::unique_ptr<Method> make_model_search(const Problem& problem);

/// Whether conversion joins the two within `steps`.
bool converts(const Rules& rules, Equality sides, std::uint64_t steps);
/// A proof that these values are a solution, if conversion finds one within `steps` for each goal.
std::optional<Proof> prove_values(const Rules& rules, const std::vector<Term>& values,
                                  std::uint64_t steps);

}  // namespace ski::solve
