// Checks one definition or term against a type.
//
// The expected type is passed down, and a function's result is matched before its arguments are
// looked at. So the part that is blamed is the smallest that does not fit its place.
//
// A value of a data type is also the function that encodes it. Where one may be used so, the
// question is put off until the end of its `let` or definition, when more is known: `b` in
// `\b. pair (b 1 2) (not b)` is a Bool, and the fault in `map xs f` is best shown at `f`.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <unordered_map>

#include "syntax/reading/expressions.h"
#include "types/store.h"

namespace ski::types {

using Form = Expression::Form;

/// The type of a name. With neither of these, it fits anything.
struct TypeOfName {
  const TypeScheme* scheme = nullptr;
  /// For a definition that is still being inferred.
  std::optional<Type> type = {};
};

struct Mismatch {
  std::uint32_t row;
  Diagnostic diagnostic;
};

/// What the checker has found for a row that it has reached.
struct RowTypes {
  Type own;
  /// What its place takes it as. That may be the function that encodes a value, or the reverse.
  Type used;
  /// Of a `let`: the variables above this level are polymorphic.
  std::uint32_t outer_level = UINT32_MAX;
};

class Checker {
 public:
  /// Gives nothing for a free variable.
  using LookUp = std::function<std::optional<TypeOfName>(const Expression& leaf)>;
  Checker(Terms& terms, Store& store, const Expressions& table, LookUp look_up);

  /// Call one of these, once. At the root, index 0 is the definition itself.
  std::optional<Mismatch> check(std::uint32_t root, const TypeScheme& signature);
  std::optional<Mismatch> check(std::uint32_t root, Type expected);

  /// Call this first, to have the types of the rows kept there.
  void record_in(std::unordered_map<std::uint32_t, RowTypes>& record) { record_ = &record; }

  /// The free variables, in order of appearance.
  [[nodiscard]] const std::vector<std::pair<Term, Type>>& assumptions() const {
    return assumptions_;
  }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  struct Task {
    enum class Kind : std::uint8_t { Check, Spine, Fit, Unbind, Generalise, LeaveEncoding };
    Kind kind;
    std::uint32_t row = 0;
    Type expected = {};
    Type found = {};
    /// For a Spine, where its applications start. For a Fit, a value of a data type that was
    /// applied, or kNone. For the last two, where their calls start.
    std::uint32_t mark = kNone;
  };
  struct Binder {
    Type type;
    /// The variables above this level are polymorphic.
    std::uint32_t outer_level = kNone;
    const TypeScheme* scheme = nullptr;
  };
  /// The term at `row` has type `callee`, which has to serve as `function`.
  struct Call {
    std::uint32_t row;
    Type callee;
    Type function;
    /// The row of what it is applied to, if it is.
    std::uint32_t argument = kNone;
  };

  std::optional<Mismatch> run(std::uint32_t root, Type expected);
  void perform(const Task& task);
  void check_row(std::uint32_t row, Type expected);
  void check_leaf(std::uint32_t row, Type expected);
  /// At the present level.
  std::optional<Type> type_of_leaf(std::uint32_t row);
  Type assumption_about(std::uint32_t row);
  void check_lambda(std::uint32_t row, Type expected);
  void check_let(std::uint32_t row, Type expected);
  void check_list(std::uint32_t row, Type expected);
  void check_case(std::uint32_t row, Type expected);
  void start_spine(std::uint32_t row, Type expected);
  void continue_spine(const Task& task);
  void fit(std::uint32_t row, Type found, Type expected, std::uint32_t applied = kNone);
  /// Settles the calls from `first` on, and leaves the present level.
  void end_level(std::size_t first);
  void settle(const Call& call);
  /// With the variables of that name that the definition has had already.
  Type as_written(const TypeScheme& type);
  void push_check(std::uint32_t row, Type expected) {
    tasks_.push({Task::Kind::Check, row, expected});
  }
  void record_own(std::uint32_t row, Type type) {
    if (record_ != nullptr)
      record_->try_emplace(row, RowTypes{type, type}).first->second.own = type;
  }
  void report(std::uint32_t row, Type found, Type expected, std::uint32_t applied = kNone);
  void report(std::uint32_t row, Diagnostic diagnostic);

  Terms& terms_;
  Store& store_;
  const Expressions& table_;
  const std::vector<Expression>& rows_;
  LookUp look_up_;
  Buffer<Task> tasks_;
  Buffer<Binder> binders_;
  /// The rows of the applications that open spines have yet to make, the next one last.
  Buffer<std::uint32_t> applications_;
  Buffer<Call> calls_;
  /// The λs that are being checked as values of data types. The first is blamed for any fault.
  Buffer<Task> encoded_;
  std::uint32_t level_ = 1;
  bool has_signature_ = false;
  std::map<std::string, Type> named_variables_;
  std::vector<std::pair<Term, Type>> assumptions_;
  std::unordered_map<Term, Type> assumed_;
  std::optional<Mismatch> mismatch_;
  std::unordered_map<std::uint32_t, RowTypes>* record_ = nullptr;
};

}  // namespace ski::types
