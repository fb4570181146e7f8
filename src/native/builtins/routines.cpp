#include "native/builtins/routines.h"

#include "core/checking.h"
#include "native/builtins/builder.h"
#include "native/builtins/force.h"
#include "native/builtins/operators.h"
#include "native/builtins/output.h"
#include "native/iteration/iteration.h"
#include "ski/messages.h"

namespace ski::native {
namespace {

class BuiltinWriter : public RoutineBuilder {
  using Operation = Compute::Operation;

 public:
  using RoutineBuilder::RoutineBuilder;

  void write_partial(Slot slot) {
    if (slot == kPlainSum) {
      const Operand left = make(kApplication, {kC0, kA0});
      return enter(make(kComposition, {left, make(kApplication, {kC1, kA0})}));
    }
    const bool is_numeral = slot >= kNumber && slot <= kRemainder;
    is_numeral ? enter(make(kIterate, {kSelf, kA0})) : keep_arguments();
  }

  void write(Slot slot) {
    if (const OperatorRow* row = operator_with(slot); row != nullptr && row->slot == slot)
      return slot == kPred ? write_predecessor(*row) : write_operator(*row);
    switch (slot) {
      case kApplication: return enter(kC0, {kC1});
      case kApplication2: return enter(kC0, {kC1, capture(2)});
      case kEvaluating: return evaluate(kC0, {kC1});
      case kSpeculated: always(EndSpeculation{}); return enter(global(kIdentity));
      case kForceFormula:
        when(HasRole{kA0, Role::Formula}, [&] { enter(global(kForce), {kA0}); });
        return enter(kA0);
      case kConstant: return enter(kC0);
      case kPartial: return enter(kC0, {kC1, kA0});
      case kFlipped: return write_flipped();
      case kNumber: return write_number();
      case kIterate: return write_iterate();
      case kRepeat: return write_repeat();
      case kDropping: return write_dropping();
      case kSum:
      case kRest: return write_sum();
      case kPlainSum: return run_sum();
      case kProduct: return write_product();
      case kComposition: return run_product();
      case kLowered:
      case kDifference: settle(Operation::Subtract, {kA0, kA1}); [[fallthrough]];
      case kQuotient:
      case kRemainder: speculate(kSelf, {kA0, kA1}); return hand_over_numeral();
      default:
        check_invariant(slot == kLarge || slot == kRetallied, "a built-in has a routine");
        return hand_over_numeral();
    }
  }

 private:
  static constexpr Operand kA0 = argument(0);
  static constexpr Operand kA1 = argument(1);
  static constexpr Operand kC0 = capture(0);
  static constexpr Operand kC1 = capture(1);

  void hand_over_numeral() { enter(make(kIterating, {make(kIterate, {kSelf, kA0}), kA1})); }

  void return_result(Operation operation, Scalar left, Scalar right, std::uint32_t result = 2) {
    when(Compute{operation, left, right, result}, [&] { enter(make_number(place(result))); });
  }

  void write_repeat() {
    when(LoadCount{0}, [&] {
      unless(Compute{Operation::Equal, place(0), constant(1)}, [&] { repeat(kC0, kC1); });
    });
    enter(kC0, {kC1});
  }

  /// With a count of at least 2 in place 0.
  void repeat(Operand f, Operand x) {
    when(Compute{Operation::Subtract, place(0), constant(1), 1},
         [&] { enter(f, {make(kRepeat, {f, x}, RepeatCount{place(1)})}); });
  }

  /// `n f x`, where n is at least 1, and so f is needed.
  void write_number() {
    const Scalar n = place(0);
    when(HasRole{kA0, Role::Constant}, [&] { enter(kA0, {kA1}); });
    when(Unbox{kSelf, 0}, [&] {
      when(HasSlot{kA0, kCount}, [&] { enter(make(kCount, {}, RepeatCount{n}), {kA1}); });
      when(Compute{Operation::Equal, n, constant(1)}, [&] { enter(kA0, {kA1}); });
      when(HasRole{kA0, Role::None}, [&] { repeat(kA0, kA1); });
      when(HasRole{kA0, Role::Step}, [&] { repeat_if_short(n); });
      when(HasRole{kA0, Role::Thunk}, [&] { evaluate(kA0, {kSelf, kA1}); });
      when(HasSlot{kA0, kIterate}, [&] {
        when(Unbox{field(kA0, 0), 1}, [&] {
          when(Compute{Operation::Multiply, n, place(1), 2},
               [&] { enter(make_number(place(2)), {field(kA0, 1), kA1}); });
        });
      });
      when(HasRole{kA0, Role::Tail}, [&] { enter(make(kDropping, {kA0}, RepeatCount{n}), {kA1}); });
      when(HasRole{kA0, Role::Negation}, [&] { negate(n); });
      when(HasRole{kA0, Role::Successor}, [&] {
        when(Unbox{kA1, 2}, [&] { return_result(Operation::Add, place(2), n, 3); });
        repeat_if_short(n);
      });
      when(HasRole{kA0, Role::Predecessor},
           [&] { when(Unbox{kA1, 1}, [&] { return_result(Operation::Subtract, place(1), n); }); });
    });
    hand_over_numeral();
  }

  void repeat_if_short(Scalar times) {
    when(Compute{Operation::AtMost, times, constant(Iteration::kLeastHandedOver - 1)},
         [&] { repeat(kA0, kA1); });
  }

  /// The last negation is carried out, since the result is its own `true` or `false`.
  void negate(Scalar times) {
    when(Compute{Operation::Modulo, times, constant(2), 1}, [&] {
      for (const BuiltinSlot boolean : {kTrue, kFalse}) {
        when(HasSlot{kA1, boolean}, [&] {
          when(Compute{Operation::Equal, place(1), constant(0)},
               [&] { enter(kA0, {global(boolean == kTrue ? kFalse : kTrue)}); });
          enter(kA0, {kA1});
        });
      }
    });
  }

  /// Follows evaluated pairs, several at a time so that the count is seldom stored.
  void write_dropping() {
    constexpr std::uint32_t kPairsAtOnce = 4;
    when(LoadCount{0}, [&] {
      drop_pairs(kA0, 1, kPairsAtOnce);
      when(HasRole{kA0, Role::Thunk}, [&] { evaluate(kA0, {kSelf}); });
      unless(Compute{Operation::Equal, place(0), constant(1)}, [&] { repeat(kC0, kA0); });
    });
    enter(kC0, {kA0});
  }

  // NOLINTNEXTLINE(misc-no-recursion): to a depth of `last`.
  void drop_pairs(Operand list, std::uint32_t count, std::uint32_t last) {
    // NOLINTNEXTLINE(misc-no-recursion): the same.
    when(HasSlot{list, kPair}, [&] {
      const Operand tail = field(list, 1);
      when(Compute{Operation::Equal, place(0), constant(count)}, [&] { enter(tail); });
      if (count != last) drop_pairs(tail, count + 1, last);
      when(Compute{Operation::Subtract, place(0), constant(count), 1 + count},
           [&] { enter(make(kDropping, {kC0}, RepeatCount{place(1 + count)}), {tail}); });
    });
  }

  /// If the running formula's operands are numbers, it becomes their result and is entered again.
  void settle(Operation operation, std::vector<Operand> arguments) {
    when(Unbox{kC1, 1}, [&] {
      when(Unbox{kC0, 0}, [&] {
        when(Compute{operation, place(0), place(1), 2},
             [&] { when(Settle{kSelf, place(2)}, [&] { enter(kSelf, arguments); }); });
      });
    });
  }

  /// Tries to make a number of the formula, and either way makes the running call again.
  void speculate(Operand formula, std::vector<Operand> arguments) {
    arguments.insert(arguments.begin(), {global(kSpeculated), kSelf});
    when(BeginSpeculation{}, [&] { enter(global(kForce), {formula}, arguments); });
  }

  /// A power is handed over, to be overwritten with its value.
  void write_iterate() {
    when(HasSlot{kC0, kNumber},
         [&] { unless(HasRole{kC1, Role::Number}, [&] { enter(kC0, {kC1, kA0}); }); });
    enter(make(kIterating, {kSelf, kA0}));
  }

  void run_sum() { enter(kC0, {kA0, make(kApplication2, {kC1, kA0, kA1})}); }

  /// The first time, a sum runs as it is written, which takes no space. Once its operands are
  /// evaluated it is worth adding up, since it is evidently used again.
  void write_sum() {
    settle(Operation::Add, {kA0, kA1});
    for (const Operand operand : {kC1, kC0}) {
      when(HasRole{operand, Role::Thunk},
           [&] { unless(HasSlot{operand, kIndirection}, [&] { run_sum(); }); });
    }
    // A counter that goes up one at a time settles from its far end as it is used. A longer chain
    // is added up sooner by a loop in C++.
    when(HasSlot{kC1, kSum}, [&] {
      when(Unbox{field(kC1, 1), 3}, [&] { when(HasSlot{kC0, kNumber}, [&] { run_sum(); }); });
      when(HasSlot{kC0, kNumber}, [&] { hand_over_numeral(); });
    });
    speculate(kSelf, {kA0, kA1});
    hand_over_numeral();
  }

  void run_product() { enter(kC0, {make(kApplication, {kC1, kA0})}); }

  void write_product() {
    settle(Operation::Multiply, {kA0});
    unless(HasSlot{kA0, kCount}, [&] {
      unless(HasRole{kC0, Role::Number}, [&] { run_product(); });
      unless(HasRole{kC1, Role::Number}, [&] { run_product(); });
    });
    enter(make(kIterating, {kSelf, kA0}));
  }

  /// A boolean that is negated in a loop would otherwise be an ever longer chain.
  void write_flipped() {
    when(HasSlot{kC0, kFlipped}, [&] {
      when(HasSlot{field(kC0, 0), kFlipped},
           [&] { enter(make(kUnflipping, {kSelf}), {kA0, kA1}); });
    });
    enter(kC0, {kA1, kA0});
  }

  void write_predecessor(const OperatorRow& row) {
    when(Unbox{kA0, 0}, [&] { return_result(row.operation, place(0), constant(1)); });
    enter(make(row.formula, {kA0, number(1)}));
  }

  /// Runs `body` with an argument's number in the place of the same index. With `evaluates`, a
  /// thunk is evaluated, and the call made again.
  template <class Body>
  void with_number(Operand operand, bool evaluates, Body body) {
    when(Unbox{operand, operand.index}, body);
    if (!evaluates) return;
    when(HasSlot{operand, kIndirection}, [&] {
      std::vector<Operand> arguments = {kA0, kA1};
      arguments[operand.index] = field(operand, 0);
      enter(kSelf, arguments);
    });
    // The thunk itself is passed again, so that it is the copy of a formula which is overwritten.
    when(HasRole{operand, Role::Thunk},
         [&] { evaluate(operand, {global(kFalse), kSelf, kA0, kA1}); });
    when(HasRole{operand, Role::Formula}, [&] { speculate(operand, {kA0, kA1}); });
  }

  void write_operator(const OperatorRow& row) {
    const auto compute = [&] {
      if (!row.is_comparison()) return return_result(row.operation, place(0), place(1));
      when(Compute{row.operation, place(0), place(1)},
           [&] { enter(global(kTrue, kResultOfComparison)); });
      enter(global(kFalse, kResultOfComparison));
    };
    const bool second_leads =
        row.evaluates == Evaluates::Second || row.evaluates == Evaluates::SecondThenFirst;
    const bool evaluates_both =
        row.evaluates == Evaluates::FirstThenSecond || row.evaluates == Evaluates::SecondThenFirst;
    with_number(second_leads ? kA1 : kA0, row.evaluates != Evaluates::Neither,
                [&] { with_number(second_leads ? kA0 : kA1, evaluates_both, compute); });
    if (row.evaluates == Evaluates::Second)
      when(HasSlot{kA1, kNumber}, [&] { enter(make(row.later_formula, {kA0, kA1})); });
    enter(make(row.formula, {kA0, kA1}));
  }
};

/// Each way through a built-in is a short cut. It is named by its block, as `print` shows that.
void count_each_call(Routine& routine) {
  // These two are parts of other formulas, and hardly ever called. Each has another's code.
  Slot slot = routine.slot == kRest ? kSum : routine.slot;
  if (slot == kRetallied) slot = kLarge;
  for (std::size_t i = 0; i < routine.blocks.size(); ++i) {
    if (Call* call = std::get_if<Call>(&routine.blocks[i]))
      call->short_cuts = {
          &short_cut_named(concat("built-in: ", slot_name(slot), '/', routine.arguments, " b", i))};
  }
}

}  // namespace

Routine builtin_routine(ClosureTable& table, Slot slot, std::uint32_t arguments) {
  if ((slot == kForce || slot == kForceAgain) && arguments == table.arity(slot))
    return force_routine(table, slot);
  if (is_output(slot) && arguments == table.arity(slot)) return output_routine(table, slot);
  BuiltinWriter writer(table, slot, arguments);
  arguments < table.arity(slot) ? writer.write_partial(slot) : writer.write(slot);
  Routine routine = writer.finish();
  if (kIsChecking && !is_output(slot)) count_each_call(routine);
  return routine;
}

}  // namespace ski::native
