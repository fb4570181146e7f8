#pragma once

#include <cstdint>
#include <span>

#include "core/buffer.h"
#include "core/terms.h"

namespace ski {

/// The textbook machine: a term and a stack of its arguments. When the head is stuck, it
/// normalises the arguments in turn, each with a stack of its own.
class StackMachine {
 public:
  enum class Move : std::uint8_t {
    Push,    ///< An application's argument goes on the stack.
    Fire,    ///< The head takes its arguments from the stack.
    Enter,   ///< The head is stuck; work starts on the next argument that has a redex.
    Return,  ///< That argument is normal, and goes back in its place.
    Halt,    ///< Nothing moved: the term applied to the stack is the normal form.
  };

  StackMachine(Terms& terms, Term term);

  Move move();

  [[nodiscard]] Term term() const { return term_; }
  /// The top of the stack is last.
  [[nodiscard]] std::span<const Term> stack() const { return stack_.last(stack_.size() - base_); }
  /// How many arguments deep the machine is working.
  [[nodiscard]] std::size_t nesting() const { return suspended_.size(); }
  /// The term applied to the stack.
  [[nodiscard]] Term applied() const;

 private:
  struct Suspended {
    Term head;
    std::size_t base;
    std::size_t argument;
  };

  Terms& terms_;
  Term term_;
  Buffer<Term> stack_;
  std::size_t base_ = 0;
  Buffer<Suspended> suspended_;
};

}  // namespace ski
