#pragma once

#include "halting/closure.h"

namespace ski::halting {

/// The tree automaton that decides which terms of S alone have a normal form (J. Waldmann, "The
/// Combinator S"). The S rule never changes a term's state, and no normal form is in kDiverges.
class SAutomaton final : public Abstraction {
 public:
  using State = std::uint8_t;
  static constexpr State kS = 0;
  static constexpr State kDiverges = 38;
  /// For a term with anything else in it.
  static constexpr State kOther = 39;

  static State apply(State function, State argument);

  explicit SAutomaton(const Program& program) : program_(program) {}

  /// That settles the whole term, if no rule in it drops an argument.
  [[nodiscard]] bool rejects_part_of(Expr term) const;

  // As shapes, the states give a table, so the checker need not know the automaton.
  Key of_atom(Expr atom) override;
  Key of_application(Key function, Key argument) override;

 private:
  [[nodiscard]] State state_of(Expr atom) const;

  const Program& program_;
};

}  // namespace ski::halting
