// The graph reducer's values.
#pragma once

#include <cstdint>

namespace ski::graph {

/// The index of a cell or, with the top bit set, an immediate: a 25-bit payload and a 6-bit Op.
using Ref = std::uint32_t;

/// An application.
struct Cell {
  Ref function;
  Ref argument;
};

enum class Op : std::uint8_t {
  Link,     ///< Link x is x: what a contracted redex leaves behind. Following it is not a step.
  I,        ///< x → x
  K,        ///< x y → x
  S,        ///< f g x → f x (g x)
  B,        ///< f g x → f (g x)
  C,        ///< f g x → f x g
  W,        ///< f x → f x x
  Iota,     ///< x → x S K
  SPrime,   ///< c f g x → c (f x) (g x)
  BStar,    ///< c f g x → c (f (g x))
  CPrime,   ///< c f g x → c (f x) g
  False,    ///< x y → y
  T,        ///< a x → x a
  Pair,     ///< a b x → x a b
  M,        ///< x → x x
  Owl,      ///< g x → x (g x)
  Numeral,  ///< The Church numeral in the payload, for a program's input.
  Count,    ///< Count x at the root adds one to the reducer's tally and goes on with x.
  Known,    ///< Known term x is x, whose normal form has been read back as `term`.
  // The rest leave the inner loop.
  Rule,   ///< A combinator without code of its own; the payload indexes the loader's rules.
  Read,   ///< Read _ is the unread rest of the input.
  Atom,   ///< A free variable.
  Stuck,  ///< Stuck term is a variable's application that has been read back as `term`.
  Moved,  ///< Only during collection: the cell is now at its argument.
};

inline constexpr Ref kImmediate = 1U << 31;
inline constexpr int kOpBits = 6;
inline constexpr std::uint32_t kMaxPayload = (1U << 25) - 1;

constexpr bool is_cell(Ref ref) { return ref < kImmediate; }
constexpr Ref immediate(Op op, std::uint32_t payload = 0) {
  return kImmediate | (payload << kOpBits) | static_cast<Ref>(op);
}
constexpr Op op_of(Ref ref) { return static_cast<Op>(ref & ((1U << kOpBits) - 1)); }
constexpr std::uint32_t payload_of(Ref ref) { return (ref & ~kImmediate) >> kOpBits; }

/// A combinator that the loader made out of S, K and I, and that must read back as those.
constexpr Ref fused(Op op) { return immediate(op, 1); }

inline constexpr Ref kLink = immediate(Op::Link);
/// Fills an argument that nothing reads.
inline constexpr Ref kUnused = immediate(Op::I);

/// The arguments that an Op before Rule takes.
constexpr std::uint32_t arity_of(Op op) {
  switch (op) {
    case Op::K:
    case Op::W:
    case Op::False:
    case Op::T:
    case Op::Owl:
    case Op::Numeral: return 2;
    case Op::S:
    case Op::B:
    case Op::C:
    case Op::Pair:
    case Op::Known: return 3;
    case Op::SPrime:
    case Op::BStar:
    case Op::CPrime: return 4;
    default: return 1;
  }
}

}  // namespace ski::graph
