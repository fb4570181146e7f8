// All that the machine knows of the program, beside the ClosureTable: globals and routines, by
// number. It sees no term and no expression. An image fills the table as it is asked for more,
// because much of a large program may never run, but never changes what it has given.
#pragma once

#include <optional>
#include <vector>

#include "native/ir/routine.h"
#include "ski/term.h"

namespace ski::native {

class Image {
 public:
  virtual ~Image() = default;

  /// The global that holds a closed term's value.
  virtual std::uint32_t global_for(Term term) = 0;
  /// One of the parts of a λ-term, which are listed with each after its own parts.
  struct Part {
    enum class Kind : std::uint8_t { Variable, Lambda, Apply };
    Kind kind;
    /// A variable's de Bruijn index.
    std::uint32_t index = 0;
  };
  /// The same for a closed term that the machine has made.
  virtual std::uint32_t global_for(std::span<const Part> parts) = 0;
  /// The same for a function without captures, which the specialiser has split off the code of
  /// `origin`. Nothing if there have been too many.
  virtual std::optional<std::uint32_t> global_for_continuation(const Call& body,
                                                               std::uint32_t parameters,
                                                               Slot origin) = 0;
  /// The same for what an arithmetic built-in means.
  virtual std::uint32_t global_for_definition(BuiltinSlot slot) = 0;
  /// The declared combinator that an object is, or kNoTerm. `name` counts if the slot has one.
  [[nodiscard]] virtual Term rule_named(Slot slot, std::uint32_t name) const = 0;

  /// The first few cells of a constant list, as globals.
  struct ListStart {
    struct Cell {
      /// Nothing for a plain pair.
      std::optional<std::uint32_t> constructor;
      std::uint32_t head;
    };
    std::vector<Cell> cells;
    /// What follows them: the end of the list, or else the word of another kData.
    std::optional<std::uint32_t> end;
    std::uint32_t rest = 0;
  };
  /// For the word of a kData.
  virtual ListStart start_of_list(std::uint32_t data) = 0;

  /// A function's first slot gives the routine for all its arguments.
  virtual Routine routine(Slot slot) = 0;
  /// Whether the code is the program's own, and no built-in's or constructor's.
  [[nodiscard]] virtual bool is_programs(Slot slot) const = 0;
  /// For such code: the definition that it came from, or kNoTerm.
  [[nodiscard]] virtual Term owner_of(Slot slot) const = 0;
  /// Whether asking for the routine would first recover more of the program.
  [[nodiscard]] virtual bool is_unrecovered(Slot slot) const = 0;
  /// The first slots of the closures that a routine allocates or mentions.
  [[nodiscard]] virtual std::vector<Slot> successors(const Routine& routine) const = 0;
};

}  // namespace ski::native
