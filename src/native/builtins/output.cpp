#include "native/builtins/output.h"

#include "native/builtins/builder.h"

namespace ski::native {
namespace {

class OutputWriter : public RoutineBuilder {
  using Operation = Compute::Operation;

 public:
  using RoutineBuilder::RoutineBuilder;

  void write_characters() {
    when(HasSlot{kList, kPair}, [&] {
      when(Unbox{head(), 0}, [&] {
        when(Compute{Operation::AtMost, place(0), constant(UINT8_MAX)},
             [&] { emit<"output: a character">(place(0), kSelf, kList); });
      });
      evaluate_head({kList});
    });
    finish_with({kList});
  }

  void write_bits() {
    when(HasSlot{kList, kPair}, [&] {
      when(HasSlot{head(), kTrue}, [&] { emit<"output: a 0">(constant('0'), kSelf, kList); });
      when(HasSlot{head(), kFalse}, [&] { emit<"output: a 1">(constant('1'), kSelf, kList); });
      evaluate_head({kList});
    });
    finish_with({kList});
  }

  void write_bytes() {
    when(HasSlot{kList, kPair}, [&] { enter(global(kWriteByte), {head(), number(1), kList}); });
    finish_with({kList});
  }

  /// Takes the rest of a byte, then a 1 followed by its bits so far, and then the output.
  void write_byte() {
    constexpr Operand kBits = argument(1);
    constexpr Operand kOutput = argument(2);
    const Compute lacks_bits{Operation::AtMost, place(0), constant(UINT8_MAX)};
    when(Unbox{kBits, 0}, [&] {
      const auto go_on = [&](Scalar bits) {
        enter(kSelf, {field(kList, 1), make_number(bits), kOutput});
      };
      when(HasSlot{kList, kPair}, [&] {
        when(lacks_bits, [&] {
          when(Compute{Operation::Add, place(0), place(0), 1}, [&] {
            when(HasSlot{head(), kTrue}, [&] { go_on(place(1)); });
            when(HasSlot{head(), kFalse}, [&] {
              when(Compute{Operation::Add, place(1), constant(1), 2}, [&] { go_on(place(2)); });
            });
          });
          evaluate_head({kList, kBits, kOutput});
        });
      });
      when(HasSlot{kList, kFalse}, [&] {
        unless(lacks_bits, [&] {
          when(HasSlot{kOutput, kPair},
               [&] { emit<"output: a byte">(place(0), global(kWriteBytes), kOutput); });
        });
      });
    });
    finish_with({kList, kBits, kOutput});
  }

 private:
  static constexpr Operand kList = argument(0);

  Operand head() { return field(field(kList, 0), Field::kDirect); }

  template <ShortCutName kName>
  void emit(Scalar byte, Operand next, Operand list) {
    when(Emit{byte}, [&] {
      enter(next, {field(list, 1)});
      counts_as<kName>();
    });
  }

  /// And then makes the running call again. An indirection would still be one.
  void evaluate_head(std::vector<Operand> arguments) {
    arguments.insert(arguments.begin(), {global(kFalse), kSelf});
    when(HasRole{head(), Role::Thunk}, [&] {
      unless(HasSlot{head(), kIndirection}, [&] {
        evaluate(head(), arguments);
        counts_as<"output: evaluate an item">();
      });
    });
  }

  /// Makes the running call again if the list is a thunk, and else gives the last argument.
  void finish_with(std::vector<Operand> arguments) {
    const Operand output = arguments.back();
    arguments[0] = kSelf;
    when(HasRole{kList, Role::Thunk}, [&] {
      evaluate(kList, arguments);
      counts_as<"output: evaluate a list">();
    });
    enter(output);
    counts_as<"output: leave the rest to the machine">();
  }
};

}  // namespace

Routine output_routine(ClosureTable& table, Slot slot) {
  OutputWriter writer(table, slot, table.arity(slot));
  switch (slot) {
    case kWriteCharacters: writer.write_characters(); break;
    case kWriteBits: writer.write_bits(); break;
    case kWriteBytes: writer.write_bytes(); break;
    default: writer.write_byte();
  }
  return writer.finish();
}

}  // namespace ski::native
