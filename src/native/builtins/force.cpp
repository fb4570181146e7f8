#include "native/builtins/force.h"

#include "native/builtins/builder.h"

namespace ski::native {
namespace {

class ForceWriter : public RoutineBuilder {
  using Operation = Compute::Operation;

 public:
  using RoutineBuilder::RoutineBuilder;

  /// For a formula or an indirection, which its own evaluation may have made into anything else.
  void write_force(Operand formula) {
    // The commonest first.
    write_force<"force: a sum">(formula, kSum, Operation::Add);
    write_force<"force: a difference">(formula, kDifference, Operation::Subtract);
    write_force<"force: a product">(formula, kProduct, Operation::Multiply);
    write_force<"force: a predecessor">(formula, kLowered, Operation::Subtract);
    write_force<"force: a remainder">(formula, kRemainder, Operation::Modulo);
    write_force<"force: a quotient">(formula, kQuotient, Operation::Divide);
    write_force<"force: the rest of a sum">(formula, kRest, Operation::Add);
    when(HasSlot{formula, kIndirection}, [&] {
      const Operand target = field(formula, 0);
      // A 0 may have a name, which a number would lose.
      when(HasSlot{target, kNumber}, [&] {
        when(Unbox{target, 0}, [&] { become<"force: an indirection">(formula, place(0)); });
      });
      force_operand(formula, target);
    });
    when(Unbox{formula, 0}, [&] {
      enter(formula);
      counts_as<"force: a number">();
    });
    give_up();
  }

 private:
  template <ShortCutName kName>
  void write_force(Operand formula, Slot slot, Operation operation) {
    when(HasSlot{formula, slot}, [&] {
      for (const std::uint32_t index : {0, 1}) {
        const Operand operand = field(formula, index);
        unless(Unbox{operand, index}, [&] { force_operand(formula, operand); });
      }
      unless(Compute{operation, place(0), place(1), 2}, [&] { give_up(); });
      become<kName>(formula, place(2));
    });
  }

  void force_operand(Operand formula, Operand operand) {
    const std::vector<Operand> again = {global(kForceAgain), formula};
    const auto force = [&] {
      enter(global(kForce), {operand}, again);
      counts_as<"force: an inner formula">();
    };
    when(HasRole{operand, Role::Thunk}, [&] {
      when(HasSlot{operand, kIndirection}, force);
      evaluate(operand, again);
      counts_as<"force: evaluate an operand">();
    });
    when(HasRole{operand, Role::Formula}, force);
    give_up();
  }

  template <ShortCutName kName>
  void become(Operand formula, Scalar number) {
    always(Settle{formula, number});
    enter(formula);
    counts_as<kName>();
  }

  void give_up() {
    enter(make(kGivingUp, {}));
    counts_as<"force: give up">();
  }
};

}  // namespace

Routine force_routine(ClosureTable& table, Slot slot) {
  ForceWriter writer(table, slot, table.arity(slot));
  writer.write_force(RoutineBuilder::argument(table.arity(slot) - 1));
  return writer.finish();
}

}  // namespace ski::native
