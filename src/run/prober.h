// Telling what a value is by how it behaves.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/machine.h"

namespace ski {

enum class ListShape : std::uint8_t { Empty, Pair, Other };

/// Applies values to atoms, and looks at what comes out.
///
/// Every probe has atoms of its own. In `λf.f (λa b.f) nil` the head mentions the `f` that took the
/// pair apart, and must not pass for a boolean because a later probe looks for the same atom.
///
/// Answers hold up to η, so `λf x y.f x y` is 1. Engines differ in which η-redexes they keep, and
/// would otherwise disagree.
class Prober {
 public:
  /// Probes take their atoms in turn from this many, from kMaxSymbols up.
  static constexpr Machine::Atom kAtoms = 1U << 23;

  /// A pair applied to `f` and `x` gives `f head tail x`. The machines of binary λ-calculus never
  /// look at that `x`, so programs are free to leave anything there.
  enum class LastArgument : bool { Checked, Ignored };

  explicit Prober(Machine& machine) : machine_(machine) {}

  /// Pops a value, and returns the Church numeral that it is, if any.
  std::optional<Natural> pop_numeral();
  /// The same without keeping the value, and so all of a long numeral, in memory. An η-expanded
  /// numeral has to be read twice, and for that `push_again` pushes the value anew.
  template <class Push>
  std::optional<Natural> pop_numeral(Push push_again) {
    Machine::Count count = machine_.pop_and_count();
    if (count.end == Machine::Count::End::Zero) return std::move(count.applications);
    if (count.end == Machine::Count::End::Other) return std::nullopt;
    push_again();
    return pop_expanded_numeral();
  }
  /// Pops a value: true if it selects the first of two arguments, false if the second.
  std::optional<bool> pop_boolean();
  /// Pops a list, and for a pair pushes its tail and then its head.
  ListShape open_list(LastArgument last = LastArgument::Checked);

  /// Pops a value in Scott's encoding, given how many fields each constructor has. Returns which
  /// it is, and pushes its fields, the first on top.
  std::optional<std::uint32_t> open_constructor(std::span<const std::uint32_t> fields);

 private:
  /// Reads one application at a time.
  std::optional<std::uint64_t> pop_expanded_numeral();
  Machine::Atom apply_to_fresh_atom();
  /// Evaluates the top value to an atom's application, as Machine::evaluate does, seeing through
  /// η-expansion. If that does not give at most `max_arguments`, pops the value and gives nothing.
  std::optional<Machine::Head> open(std::uint32_t max_arguments);
  /// Evaluates the top value, applying it to fresh atoms for as long as it is a function.
  Machine::Head saturate(std::vector<Machine::Atom>& applied);
  /// Pops a value, and returns whether it is `atom` up to η.
  bool pop_atom(Machine::Atom atom);
  void discard(std::size_t count);

  Machine& machine_;
  Machine::Atom next_atom_ = 0;
  std::uint32_t expansions_left_ = 0;
};

}  // namespace ski
