#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "core/natural.h"
#include "core/terms.h"
#include "ski/options.h"

namespace ski {

/// The items of a program's input list: bytes, or bits as 0 and 1.
class Input {
 public:
  virtual ~Input() = default;
  [[nodiscard]] virtual Convention convention() const = 0;
  /// Nothing at the end, and ever after.
  virtual std::optional<std::uint8_t> next() = 0;
  /// How many items `next` can give without waiting.
  [[nodiscard]] virtual std::size_t ready() const { return 0; }
};

/// Where a program's output goes. A bit is the character `0` or `1`.
class Output {
 public:
  virtual ~Output() = default;
  virtual void write(std::string_view items) = 0;
};

/// A lazy evaluator, driven through a stack of values because its collector moves them.
/// Running programs, decoding and β-normal forms are written once, against this.
/// After any Failure a machine can only be destroyed.
class Machine {
 public:
  /// An inert constant: applied to anything, it stays at the head. A free variable is the atom
  /// with its symbol's index, so other uses start at kMaxSymbols.
  using Atom = std::uint32_t;
  /// Both engines keep an atom in 25 bits.
  static constexpr Atom kMaxAtom = (1U << 25) - 1;

  /// Small enough to be returned in one register.
  struct Head {
    bool is_atom : 1;  ///< Otherwise the value is a function.
    Atom atom : 31;
    std::uint32_t arguments;
  };

  /// What came of applying a value to a counter and a zero.
  struct Count {
    enum class End : std::uint8_t {
      Zero,      ///< The value is the Church numeral `applications`.
      Function,  ///< It wanted a further argument, as an η-expanded numeral does.
      Other,
    };
    End end;
    Natural applications;
  };

  virtual ~Machine() = default;

  /// The machine pauses after each turn, and asks this for the length of the next, in steps. Other
  /// work can be done meanwhile, and an exception ends the machine. By default it never pauses.
  using NextTurn = std::function<std::uint64_t()>;
  void take_turns(NextTurn next_turn) {
    next_turn_ = std::move(next_turn);
    fuel_ = 0;
  }

  virtual void push(Term term) = 0;
  virtual void push_atom(Atom atom) = 0;
  /// Pushes λx y.x for true and λx y.y for false.
  virtual void push_boolean(bool value) = 0;
  /// Pushes a list that reads `input` on demand.
  virtual void push_input(Input& input) = 0;
  virtual void duplicate() = 0;
  /// Removes the value that has `above` values above it.
  virtual void remove(std::size_t above) = 0;
  /// Moves that value to the top instead.
  virtual void raise(std::size_t above) = 0;
  /// Pops an argument, then a function, and pushes the unevaluated application.
  virtual void apply() = 0;

  /// Evaluates the top value to weak head normal form. A function stays on the stack. An atom's
  /// application is replaced by its arguments, the first on top.
  virtual Head evaluate() = 0;
  /// For a function that `evaluate` has left on top: the declared combinator that it is, if the
  /// engine still knows. All know `true`, `false` and any other that just gives an argument back.
  [[nodiscard]] virtual Term name_of_top() const = 0;
  /// Pops a value, and counts without leaving the engine's inner loop.
  virtual Count pop_and_count() = 0;

  /// Of twice so many values, takes one from the upper half and one from the lower in turn.
  virtual void interleave(std::size_t pairs) = 0;

  // Short cuts for an engine that can tell what a value is by looking.

  enum class Datum : std::uint8_t { Unknown, True, False, Pair };
  /// May evaluate the top value. Pops it unless the answer is Unknown, and for `λp.p a b` pushes b
  /// and then a.
  virtual Datum take_apart() { return Datum::Unknown; }
  /// May write the first items of the top value, if it is plainly a list of what the convention
  /// asks for. It evaluates their parts in order, and puts the rest in the list's place.
  virtual void write_plain_items(Convention /*convention*/, Output& /*output*/) {}
  /// Whether the two top values are one and the same. If they are `f (f (…))` for one f that has an
  /// atom at its head, it may also take as many f's off both, and add that number to `levels`.
  virtual bool cancel_common(Natural& levels) = 0;

 protected:
  /// Goes on with the evaluation that is under way, and returns whether it has ended. Otherwise it
  /// has paused, at the first chance after its steps have used up `fuel`.
  virtual bool advance(std::uint64_t& fuel) = 0;

  void finish_evaluation() {
    do count_work();
    while (!advance(fuel_));
  }
  /// Reading a value that is evaluated already takes no step, but must end a turn too.
  void count_work() { fuel_ = fuel_ != 0 ? fuel_ - 1 : next_turn_(); }

 private:
  NextTurn next_turn_ = [] { return UINT64_MAX; };
  std::uint64_t fuel_ = UINT64_MAX;
};

}  // namespace ski
