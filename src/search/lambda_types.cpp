#include "search/lambda_types.h"

namespace ski::search {
namespace {

// NOLINTBEGIN(misc-no-recursion): each level has a node or a type of its own, and those are few.
/// Unifies without an occurs check, and looks for a cycle once at the end.
class SmallInference {
 public:
  explicit SmallInference(const FlatLambda& term) : term_(term) {}

  bool succeeds() {
    infer(0, 0);
    for (Type type = 0; type < count_; ++type) {
      if (!is_finite(type)) return false;
    }
    return true;
  }

 private:
  using Type = std::uint8_t;
  static constexpr Type kNoType = 255;
  enum class Visit : std::uint8_t { Never, UnderWay, Done };
  struct Facts {
    Type same;
    /// Both are kNoType for a variable.
    Type from;
    Type to;
    Visit visit;
  };

  Type add(Type from = kNoType, Type to = kNoType) {
    types_[count_] = {count_, from, to, Visit::Never};
    return count_++;
  }

  [[nodiscard]] Type find(Type type) const {
    while (types_[type].same != type) type = types_[type].same;
    return type;
  }

  Type infer(std::uint32_t node, std::uint32_t binders) {
    const auto [kind, operand] = term_.nodes[node];
    if (kind == FlatLambda::Kind::Variable) return bound_[binders - 1 - operand];
    if (kind == FlatLambda::Kind::Lambda) {
      const Type parameter = bound_[binders] = add();
      return add(parameter, infer(node + 1, binders + 1));
    }
    const Type function = infer(node + 1, binders);
    const Type result = add();
    unify(function, add(infer(operand, binders), result));
    return result;
  }

  void unify(Type left, Type right) {
    left = find(left);
    right = find(right);
    if (left == right) return;
    if (types_[right].from == kNoType) std::swap(left, right);
    types_[left].same = right;
    if (types_[left].from == kNoType) return;
    unify(types_[left].from, types_[right].from);
    unify(types_[left].to, types_[right].to);
  }

  bool is_finite(Type type) {
    Facts& facts = types_[find(type)];
    if (facts.from == kNoType || facts.visit != Visit::Never) return facts.visit != Visit::UnderWay;
    facts.visit = Visit::UnderWay;
    if (!is_finite(facts.from) || !is_finite(facts.to)) return false;
    facts.visit = Visit::Done;
    return true;
  }

  const FlatLambda& term_;
  /// A node makes at most two.
  std::array<Facts, FlatLambda::kMaxBits> types_{};
  std::array<Type, FlatLambda::kMaxBits / 2> bound_{};
  Type count_ = 0;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

bool has_simple_type(const FlatLambda& term) { return SmallInference(term).succeeds(); }

}  // namespace ski::search
