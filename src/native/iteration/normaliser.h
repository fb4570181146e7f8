// Finds the normal forms of closures by running their routines on values of its own, which may be
// variables. It never changes the heap, and everything that it does is a β-equality.
#pragma once

#include <unordered_map>

#include "native/image.h"
#include "native/iteration/normal_forms.h"
#include "native/runtime/heap.h"

namespace ski::native {

/// What a constant in a normal form stands for.
struct Constant {
  enum class Kind : std::uint8_t {
    Object,
    Global,
    Step,     ///< The function that is iterated.
    Capture,  ///< One of its captures.
    Start,    ///< What it is first applied to.
  };
  Kind kind;
  std::uint32_t index = 0;
};

/// From step `first` on, the state after every `period` steps is `pattern` with other counts.
struct Recurrence {
  std::uint32_t first;
  std::uint32_t period;
  NormalForm pattern;
  /// The pattern's unknowns at step `first`, and what a period makes of them.
  AffineMap start;
  AffineMap step;
};

class Normaliser {
 public:
  /// Which objects it looks into once they are applied. Until then, each but a number is a
  /// constant, and so keeps its name. With Code, a result holds for every closure of the step's
  /// slot.
  enum class Opens : std::uint8_t { Code, Values, Thunks };

  /// Once it has taken `max_steps`, every answer is nothing.
  Normaliser(Budget& budget, Image& image, const ClosureTable& table, const Heap& heap, Opens opens,
             std::uint32_t max_steps);

  NormalForm step_function(Ref function);
  NormalForm start(Ref object);
  /// Not with Opens::Code.
  NormalForm object(Ref object) { return forms.constant(cells_[import(object)].first); }

  std::optional<Recurrence> find_recurrence(NormalForm step, NormalForm start);
  /// `times step`, by squaring, if that stays small. Inside itself, the step is not unfolded.
  std::optional<NormalForm> power(NormalForm step, const Natural& times);

  [[nodiscard]] Constant constant(std::uint32_t number) const { return constants_[number].meaning; }
  [[nodiscard]] std::uint32_t steps_taken() const { return steps_; }

  NormalForms forms;

 private:
  /// An index into the cells.
  using Value = std::uint32_t;
  static constexpr Value kStuck = 0;

  enum class Kind : std::uint8_t {
    Stuck,
    Variable,  ///< {level}
    Constant,  ///< {number}
    Neutral,   ///< {function, argument, count}, which cannot be reduced.
    Partial,   ///< {function, argument}, which lacks further ones.
    Numeral,   ///< {count}
    Closure,   ///< {λ, bindings}
    Binding,   ///< {level, value, further bindings}
    Object,    ///< {slot, first capture, what `self` is}
    Repeat,    ///< {function, argument, count}: a thunk.
    Alias,     ///< {value}: an evaluated thunk.
  };
  struct Cell {
    Kind kind;
    std::uint32_t first = 0;
    std::uint32_t second = 0;
    std::uint32_t third = 0;
  };
  struct Known {
    Constant meaning;
    Value cell;
    /// Its contents, or kStuck if they may not be looked at.
    std::optional<Value> opened = {};
  };

  bool spend();
  Value add(Cell cell);
  std::uint32_t add_count(Affine count);
  Value applied(Value function, Value argument) {
    return add({Kind::Repeat, function, argument, 0});
  }
  Value add_constant(Constant meaning);
  Value import(Ref object);
  Value global(std::uint32_t number);
  [[nodiscard]] std::optional<Slot> slot_of(std::uint32_t constant) const;
  Value open(std::uint32_t constant);
  Value contents(Slot slot, const std::vector<Value>& captures, Value self);
  Value contents_of_object(Ref object, Value self);

  Value evaluate(Value head);
  bool reduce(Value& head, std::size_t base);
  Value run_routine(const Cell& object);
  Value unroll(const Cell& repeat);
  Value pop();
  Value value_of(NormalForm form, Value bindings = kStuck);
  NormalForm read_back(Value value);
  std::optional<NormalForm> normal_form(Value value);
  std::optional<Recurrence> recurrence_of(Value step, Value start);
  std::optional<Recurrence> recurrence_between(Value step, const std::vector<NormalForm>& states,
                                               std::uint32_t period);

  Budget& budget_;
  Arithmetic arithmetic_;
  Image& image_;
  const ClosureTable& table_;
  const Heap& heap_;
  Opens opens_;
  std::uint32_t max_steps_;
  std::uint32_t steps_ = 0;
  bool has_given_up_ = false;
  std::uint32_t depth_ = 0;
  /// How many λs are being read back.
  std::uint32_t level_ = 0;
  std::vector<Cell> cells_ = {{Kind::Stuck}};
  std::vector<Value> captures_;
  /// The arguments of all the evaluations under way. The next is the last.
  std::vector<Value> arguments_;
  std::vector<Affine> counts_ = {{1}};
  std::vector<Known> constants_;
  std::unordered_map<Ref, Value> objects_;
  std::unordered_map<std::uint32_t, Value> globals_;
  std::unordered_map<Slot, Call> calls_;
};

}  // namespace ski::native
