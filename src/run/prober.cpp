#include "run/prober.h"

#include <algorithm>

namespace ski {
namespace {

/// `Y K` takes arguments for ever. A value that takes this many more than it should is no datum.
constexpr std::uint32_t kMaxExpansions = 1 << 16;

std::uint32_t values_left_by(const Machine::Head& head) {
  return head.is_atom ? head.arguments : 1;
}

}  // namespace

std::optional<Natural> Prober::pop_numeral() {
  machine_.duplicate();
  bool is_copy_left = true;
  std::optional<Natural> number = pop_numeral([&] { is_copy_left = false; });
  if (is_copy_left) discard(1);
  return number;
}

std::optional<std::uint64_t> Prober::pop_expanded_numeral() {
  const Machine::Atom successor = apply_to_fresh_atom();
  const Machine::Atom zero = apply_to_fresh_atom();
  for (std::uint64_t count = 0;; ++count) {
    const std::optional<Machine::Head> head = open(1);
    if (!head) return std::nullopt;
    if (head->atom == zero && head->arguments == 0) return count;
    if (head->atom != successor || head->arguments != 1) {
      discard(head->arguments);
      return std::nullopt;
    }
  }
}

std::optional<bool> Prober::pop_boolean() {
  switch (machine_.take_apart()) {
    case Machine::Datum::True: return true;
    case Machine::Datum::False: return false;
    case Machine::Datum::Pair: discard(2); return std::nullopt;
    case Machine::Datum::Unknown: break;
  }
  const Machine::Atom first = apply_to_fresh_atom();
  const Machine::Atom second = apply_to_fresh_atom();
  const std::optional<Machine::Head> head = open(0);
  if (!head || (head->atom != first && head->atom != second)) return std::nullopt;
  return head->atom == first;
}

ListShape Prober::open_list(LastArgument last) {
  switch (machine_.take_apart()) {
    case Machine::Datum::True: return ListShape::Other;
    case Machine::Datum::False: return ListShape::Empty;
    case Machine::Datum::Pair: return ListShape::Pair;
    case Machine::Datum::Unknown: break;
  }
  // A pair gives `first head tail second`, and the empty list gives `second`.
  const Machine::Atom first = apply_to_fresh_atom();
  const Machine::Atom second = apply_to_fresh_atom();
  const std::optional<Machine::Head> head = open(3);
  if (!head) return ListShape::Other;
  if (head->atom != first || head->arguments != 3) {
    discard(head->arguments);
    return head->atom == second && head->arguments == 0 ? ListShape::Empty : ListShape::Other;
  }
  if (last == LastArgument::Ignored) {
    machine_.remove(2);
    return ListShape::Pair;
  }
  machine_.raise(2);
  if (pop_atom(second)) return ListShape::Pair;
  discard(2);
  return ListShape::Other;
}

std::optional<std::uint32_t> Prober::open_constructor(std::span<const std::uint32_t> fields) {
  std::vector<Machine::Atom> branches(fields.size());
  for (Machine::Atom& branch : branches) branch = apply_to_fresh_atom();
  const std::optional<Machine::Head> head = open(*std::max_element(fields.begin(), fields.end()));
  if (!head) return std::nullopt;
  for (std::uint32_t i = 0; i < fields.size(); ++i) {
    if (head->atom == branches[i] && head->arguments == fields[i]) return i;
  }
  discard(head->arguments);
  return std::nullopt;
}

Machine::Atom Prober::apply_to_fresh_atom() {
  const auto atom = static_cast<Machine::Atom>(kMaxSymbols + (next_atom_++ % kAtoms));
  machine_.push_atom(atom);
  machine_.apply();
  return atom;
}

std::optional<Machine::Head> Prober::open(std::uint32_t max_arguments) {
  expansions_left_ = kMaxExpansions;
  std::vector<Machine::Atom> applied;
  Machine::Head head = saturate(applied);
  if (!head.is_atom || head.arguments < applied.size() ||
      head.arguments - applied.size() > max_arguments) {
    discard(values_left_by(head));
    return std::nullopt;
  }
  // `λy z.f a y z` is `f a` if each of the atoms comes out again, in its place at the end.
  const std::size_t kept = head.arguments - applied.size();
  for (const Machine::Atom atom : applied) {
    machine_.raise(kept);
    --head.arguments;
    if (!pop_atom(atom)) {
      discard(head.arguments);
      return std::nullopt;
    }
  }
  return head;
}

Machine::Head Prober::saturate(std::vector<Machine::Atom>& applied) {
  Machine::Head head = machine_.evaluate();
  for (; !head.is_atom && expansions_left_ != 0; head = machine_.evaluate()) {
    --expansions_left_;
    applied.push_back(apply_to_fresh_atom());
  }
  return head;
}

bool Prober::pop_atom(Machine::Atom atom) {
  // What each of the values on top of the machine has to be, the top one last.
  std::vector<Machine::Atom> expected = {atom};
  while (!expected.empty()) {
    atom = expected.back();
    expected.pop_back();
    std::vector<Machine::Atom> applied;
    const Machine::Head head = saturate(applied);
    if (!head.is_atom || head.atom != atom || head.arguments != applied.size()) {
      discard(values_left_by(head) + expected.size());
      return false;
    }
    expected.insert(expected.end(), applied.rbegin(), applied.rend());
  }
  return true;
}

void Prober::discard(std::size_t count) {
  for (; count != 0; --count) machine_.remove(0);
}

}  // namespace ski
