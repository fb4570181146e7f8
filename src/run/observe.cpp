#include "run/observe.h"

namespace ski {
namespace {

constexpr Machine::Atom kFirst = Machine::kMaxAtom;
constexpr Machine::Atom kSecond = Machine::kMaxAtom - 1;

Machine::Head apply_to_atoms(Machine& machine) {
  for (const Machine::Atom atom : {kFirst, kSecond}) {
    machine.push_atom(atom);
    machine.apply();
  }
  return machine.evaluate();
}

void discard(Machine& machine, const Machine::Head& head) {
  for (std::uint32_t i = head.is_atom ? head.arguments : 1; i > 0; --i) machine.remove(0);
}

}  // namespace

std::optional<bool> pop_boolean(Machine& machine) {
  const Machine::Head head = apply_to_atoms(machine);
  if (head.is_atom && head.arguments == 0 && head.atom >= kSecond) return head.atom == kFirst;
  discard(machine, head);
  return std::nullopt;
}

ListShape open_list(Machine& machine) {
  // A pair gives `first head tail second`, and the empty list gives `second`.
  const Machine::Head head = apply_to_atoms(machine);
  if (head.is_atom && head.atom == kFirst && head.arguments == 3) {
    machine.remove(2);
    return ListShape::Pair;
  }
  discard(machine, head);
  const bool is_empty = head.is_atom && head.atom == kSecond && head.arguments == 0;
  return is_empty ? ListShape::Empty : ListShape::Other;
}

}  // namespace ski
