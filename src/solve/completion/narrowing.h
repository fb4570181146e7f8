#pragma once

#include "solve/completion/overlaps.h"
#include "solve/method.h"

namespace ski::solve {

/// Solves the goals from the left, by giving the unknowns values that let an equation apply.
class Narrowing {
 public:
  Narrowing(const Problem& problem, Rewriter& rewriter);

  [[nodiscard]] bool is_exhausted() const { return agenda_.empty(); }
  /// Narrows one more state by all the directions. The proof has no lemmas yet.
  std::optional<Proof> advance();
  /// Narrows all the states so far by a new direction.
  void take_in(const Direction& direction);

 private:
  /// Both sides of each goal, and then the unknowns' values.
  using State = std::vector<Term>;
  static constexpr std::uint32_t kNoParent = UINT32_MAX;

  /// States are kept as one term each, which applies their parts to one another.
  struct Step {
    std::uint32_t parent;
    /// An instance of the parent's state.
    Term from;
    Term to;
  };
  struct Visited {
    Step step;
    /// For each side, from `step.to` to the state.
    std::vector<Chain> normalising;
    State state;
    /// The first side of the first goal that is not solved.
    std::size_t open;
    bool is_retired = false;
  };

  [[nodiscard]] Term packed(const State& state) const;
  [[nodiscard]] State unpacked(Term term) const;
  /// The same for two states if solving one solves the other.
  Term key_of(const State& state);
  [[nodiscard]] bool is_solved_by_unifying(const State& state) const;
  void propose(Step step);
  void propose(std::uint32_t parent, Substitution& unifier, const State& changed);
  void narrow(std::uint32_t index, const Direction& direction);
  [[nodiscard]] Proof proof_from(std::uint32_t index) const;

  const Problem& problem_;
  Terms& terms_;
  Rewriter& rewriter_;
  Overlaps overlaps_;
  std::size_t sides_;
  Agenda<Step> agenda_;
  std::vector<Visited> visited_;
  NodeMap<bool> is_proposed_;
  NodeMap<bool> is_visited_;
};

}  // namespace ski::solve
