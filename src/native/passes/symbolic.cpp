#include "native/passes/symbolic.h"

#include "core/firing.h"
#include "core/short_cuts.h"

// NOLINTBEGIN(misc-no-recursion): to a depth of kMaxDepth.
namespace ski::native {
namespace {

constexpr std::uint32_t kStepsForQuestion = 6000;
constexpr std::uint32_t kMaxDepth = 200;
/// A numeral up to this is unrolled where its function is no counter.
constexpr std::uint64_t kLargestUnrolled = 16;

class Deeper {
 public:
  explicit Deeper(std::uint32_t& depth) : depth_(++depth) {}
  Deeper(const Deeper&) = delete;
  Deeper& operator=(const Deeper&) = delete;
  ~Deeper() { --depth_; }

 private:
  std::uint32_t& depth_;
};

}  // namespace

SymbolicEvaluator::SymbolicEvaluator(const Terms& terms, NumberOf number_of)
    : terms_(terms), number_of_(std::move(number_of)), cells_(terms.budget()) {}

std::optional<std::uint64_t> SymbolicEvaluator::count(Term term) {
  restart();
  const Value function = apply(evaluate_closed(term), add({Form::Counter, 0, 0, 1}));
  const Cell result = cells_[apply(function, add({Form::Tally}))];
  return result.form == Form::Tally && result.number >= 2 ? std::optional(result.number)
                                                          : std::nullopt;
}

bool SymbolicEvaluator::are_equal(Term left, Term right, Eta eta) {
  restart();
  eta_ = eta;
  const Value first = evaluate_closed(left);
  return converts(first, evaluate_closed(right));
}

void SymbolicEvaluator::restart() {
  terms_.budget().tick();
  cells_.clear();
  add({Form::Unknown});
  steps_left_ = kStepsForQuestion;
}

SymbolicEvaluator::Value SymbolicEvaluator::add(Cell cell) {
  cells_.push(cell);
  return static_cast<Value>(cells_.size() - 1);
}

bool SymbolicEvaluator::spend() {
  if (steps_left_ == 0 || depth_ >= kMaxDepth) return false;
  --steps_left_;
  return true;
}

SymbolicEvaluator::Value SymbolicEvaluator::evaluate(Term term, Value environment) {
  if (terms_.reach(term) == 0) return evaluate_closed(term);
  if (!spend()) return kStuck;
  const Deeper deeper(depth_);
  if (terms_.kind(term) == Kind::Lambda) return add({Form::Closure, index_of(term), environment});
  if (terms_.is_apply(term)) {
    const Value function = evaluate(terms_.function(term), environment);
    return function == kStuck ? kStuck
                              : apply(function, evaluate(terms_.argument(term), environment));
  }
  for (std::uint32_t i = terms_.bound_index(term); i != 0; --i)
    environment = cells_[environment].second;
  return cells_[environment].first;
}

SymbolicEvaluator::Value SymbolicEvaluator::evaluate_closed(Term term) {
  if (!spend()) return kStuck;
  if (const std::optional<std::uint64_t> number = number_of_(term))
    return add({Form::Numeral, 0, 0, *number});
  const Deeper deeper(depth_);
  switch (terms_.kind(term)) {
    case Kind::Variable:
    case Kind::Bound: return kStuck;
    case Kind::Named: return evaluate_closed(terms_.body(term));
    case Kind::Lambda: return add({Form::Closure, index_of(term)});
    case Kind::Rule: {
      const Term function = terms_.body(terms_.body(term));
      return add(terms_.reach(function) == 0 ? Cell{Form::Closure, index_of(function)}
                                             : Cell{Form::RuleKnot, index_of(term)});
    }
    case Kind::Combinator:
    case Kind::Apply: break;
  }
  Term head = term;
  while (terms_.missing(head) != 0 && terms_.is_apply(head)) head = terms_.function(head);
  if (terms_.kind(head) == Kind::Combinator)
    return add({Form::Term, index_of(term), 0, terms_.missing(term)});
  const Value function = evaluate_closed(terms_.function(term));
  return function == kStuck ? kStuck : apply(function, evaluate_closed(terms_.argument(term)));
}

SymbolicEvaluator::Value SymbolicEvaluator::apply(Value function, Value argument) {
  if (function == kStuck || argument == kStuck || !spend()) return kStuck;
  const Deeper deeper(depth_);
  const Cell cell = cells_[function];
  const bool is_compound =
      cell.form == Form::Closure ||
      (cell.number == 1 && (cell.form == Form::Partial ||
                            (cell.form == Form::Term && terms_.is_apply(Term{cell.first}))));
  // Equal combinators that were written apart, as in `B B`, are seldom recursion.
  if (is_compound &&
      (function == argument || (cell.form == Form::Closure && is_same(function, argument))))
    return add({Form::Knot, function});
  switch (cell.form) {
    case Form::Term:
    case Form::Partial:
      return cell.number == 1 ? fire(function, argument)
                              : add({Form::Partial, function, argument, cell.number - 1});
    case Form::Closure:
      return evaluate(terms_.body(Term{cell.first}), add({Form::Binding, argument, cell.second}));
    case Form::Unknown:
    case Form::Neutral:
    case Form::Knot:
    case Form::RuleKnot: return add({Form::Neutral, function, argument});
    case Form::Half: return function == argument ? cell.first : kStuck;
    case Form::Numeral: return apply_numeral(cell.number, argument);
    case Form::Counter: {
      std::uint64_t sum = 0;
      if (cells_[argument].form != Form::Tally ||
          __builtin_add_overflow(cells_[argument].number, cell.number, &sum))
        break;
      return add({Form::Tally, 0, 0, sum});
    }
    case Form::Binding:
    case Form::Tally: break;
  }
  return kStuck;
}

SymbolicEvaluator::Value SymbolicEvaluator::apply_numeral(std::uint64_t number, Value function) {
  const Cell cell = cells_[function];
  std::uint64_t result = 1;
  if (cell.form == Form::Counter)
    return __builtin_mul_overflow(number, cell.number, &result)
               ? kStuck
               : add({Form::Counter, 0, 0, result});
  if (cell.form == Form::Numeral) {
    // The base is at least 2, so this soon overflows or ends.
    took<"recognise: a power of numerals">();
    for (; number != 0; --number) {
      if (__builtin_mul_overflow(result, cell.number, &result)) return kStuck;
    }
    return add({Form::Numeral, 0, 0, result});
  }
  if (number > kLargestUnrolled) return kStuck;
  took<"recognise: unroll a small numeral">();
  const Value compose = apply(evaluate_closed(kB), function);
  for (; number > 1; --number) function = apply(compose, function);
  return function;
}

SymbolicEvaluator::Value SymbolicEvaluator::fire(Value function, Value last) {
  // From the last. Those that are still terms are evaluated only if the rule uses them.
  std::array<Value, CombinatorRow::kMaxOperands> values{last};
  std::array<Term, CombinatorRow::kMaxOperands> written{};
  std::size_t count = 1;
  for (; cells_[function].form == Form::Partial && count < values.size();
       function = cells_[function].first)
    values[count++] = cells_[function].second;
  if (cells_[function].form != Form::Term) return kStuck;
  Term head{cells_[function].first};
  for (; terms_.is_apply(head) && count < values.size(); head = terms_.function(head))
    written[count++] = terms_.argument(head);
  if (terms_.is_apply(head)) return kStuck;
  const auto argument = [&](std::uint32_t i) {
    Value& value = values[count - 1 - i];
    return value != kStuck ? value : value = evaluate_closed(written[count - 1 - i]);
  };
  const auto applied = [&](Value f, Value x) { return apply(f, x); };
  const Combinator combinator = terms_.as_combinator(head);
  if (combinator.width == 1)
    return build_right_side(
        combinator.row(), argument,
        [&](Builtin builtin) { return evaluate_closed(term_of(builtin)); }, applied);
  const auto [left, right] = build_bulk_sides(combinator, argument, applied);
  return apply(left, right);
}

SymbolicEvaluator::Value SymbolicEvaluator::body_of(Value knot, Value self) {
  const Cell cell = cells_[knot];
  if (cell.form == Form::Knot) return apply(cell.first, add({Form::Half, self}));
  return evaluate(terms_.body(terms_.body(Term{cell.first})), add({Form::Binding, self}));
}

bool SymbolicEvaluator::is_same(Value left, Value right) const {
  const Cell& a = cells_[left];
  const Cell& b = cells_[right];
  const bool is_written = a.form == Form::Term || a.form == Form::Closure;
  return left == right ||
         (is_written && a.form == b.form && a.first == b.first && a.second == b.second);
}

bool SymbolicEvaluator::is_function(Value value) const {
  const Form form = cells_[value].form;
  return form == Form::Term || form == Form::Partial || form == Form::Closure ||
         form == Form::Numeral;
}

bool SymbolicEvaluator::converts(Value left, Value right) {
  if (left == kStuck || right == kStuck || !spend()) return false;
  if (is_same(left, right)) return true;
  const Deeper deeper(depth_);
  const Cell a = cells_[left];
  const Cell b = cells_[right];
  if (is_function(left) || is_function(right)) {
    if (eta_ == Eta::Keep && is_function(left) != is_function(right)) return false;
    const Value unknown = add({Form::Unknown});
    const Value first = apply(left, unknown);
    return converts(first, apply(right, unknown));
  }
  if (a.form == Form::Neutral && b.form == Form::Neutral)
    return converts(a.first, b.first) && converts(a.second, b.second);
  const auto is_knot = [](Cell cell) {
    return cell.form == Form::Knot || cell.form == Form::RuleKnot;
  };
  if (!is_knot(a) || !is_knot(b)) return false;
  took<"recognise: compare two recursions">();
  const Value self = add({Form::Unknown});
  const Value first = body_of(left, self);
  return converts(first, body_of(right, self));
}

}  // namespace ski::native
// NOLINTEND(misc-no-recursion)
