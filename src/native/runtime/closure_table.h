// All that the runtime knows of the program. A heap object is a slot, then references, then any
// other words.

#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <unordered_map>

#include "core/buffer.h"

namespace ski::native {

/// The index of an object's first word.
using Ref = std::uint32_t;

/// An index into the table of entry points, and the first word of every heap object.
/// A function of n parameters has n + 1 in a row: the one that checks the stack, then one for
/// each number of arguments that may be found there.
using Slot = std::uint32_t;

// What a numeral that is applied to an object may do in place of repeating it.
// clang-format off
#define SKI_ROLES(ROW) \
  ROW(None) \
  ROW(Thunk)       /* Or an indirection: only entering it shows what it is. */ \
  ROW(Number)      /* From 1 up. Zero is kFalse. */ \
  ROW(Formula)     /* Arithmetic that waits for its operands. */ \
  ROW(Iterate)     /* A numeral applied to a function. */ \
  ROW(Identity) \
  ROW(Negation)    /* λb.b false true */ \
  ROW(Successor)   /* An addition of 1. */ \
  ROW(Step)        /* Any other that iteration/ may solve. */ \
  ROW(Constant)    /* λx.c */ \
  ROW(Predecessor) \
  ROW(Tail)        /* λp.p false */
// clang-format on

#define SKI_ROLE(name) name,
enum class Role : std::uint8_t { SKI_ROLES(SKI_ROLE) };
#undef SKI_ROLE
#define SKI_ROLE(name) #name,
inline constexpr std::array kRoleNames = {SKI_ROLES(SKI_ROLE)};
#undef SKI_ROLE

// The objects that no program defines: a name, the references, whether a 64-bit number follows
// them, the parameters and the role. Those up to kCount have their code in each back end. That of a
// *primitive* only hands over to `machine.cpp`. The rest are routines, in builtins/.
// clang-format off
#define SKI_BUILTINS(ROW) \
  ROW(Indirection, "indirection", 1, false, 0, Thunk) /* {value} */ \
  ROW(Atom, "atom", 0, false, 0, None)                /* {name} */ \
  ROW(Neutral, "neutral", 2, false, 0, None)          /* {atom or neutral, argument} */ \
  ROW(Count, "count", 0, true, 0, None)               /* Adds to the tally, and enters its argument. */ \
  /* Primitives. */ \
  ROW(BlackHole, "black_hole", 0, false, 0, Thunk)    /* A thunk under evaluation. */ \
  ROW(Input, "input", 0, false, 0, Thunk)             /* The unread rest of the input. */ \
  ROW(Data, "data", 0, false, 0, Thunk)               /* {term}: the unbuilt rest of a constant list. */ \
  ROW(Resume, "resume", 0, false, 0, None)            /* Gets the value that arithmetic waits for. */ \
  ROW(Iterating, "iterating", 2, false, 0, None)      /* {iterate or product, its argument} */ \
  ROW(Comparing, "comparing", 2, false, 0, None)      /* {m, n}: leq m n */ \
  ROW(Equating, "equating", 2, false, 0, None)        /* {m, n}: eq m n */ \
  ROW(Dividing, "dividing", 2, false, 0, None)        /* {m, n}: div m n */ \
  ROW(Reducing, "reducing", 2, false, 0, None)        /* {m, n}: mod m n */ \
  ROW(Unflipping, "unflipping", 1, false, 0, None)    /* {a flipped}: that, with fewer flips */ \
  ROW(GivingUp, "giving_up", 0, false, 0, None)       /* Suspends the speculation. */ \
  /* Routines. */ \
  ROW(Application, "application", 2, false, 0, Thunk) /* {function, argument} */ \
  ROW(Application2, "application2", 3, false, 0, Thunk) \
  ROW(Evaluating, "evaluating", 2, false, 0, Thunk)   /* {x, f}: f applied to the value of x */ \
  ROW(Force, "force", 0, false, 1, None)              /* Overwrites a formula with its number. */ \
  ROW(ForceAgain, "force_again", 0, false, 2, None)   /* The same, once an operand has returned. */ \
  ROW(ForceFormula, "force_formula", 0, false, 1, None) /* The same, but leaves any other value. */ \
  ROW(Speculated, "speculated", 0, false, 1, None)    /* λv k.k, which ends a speculation */ \
  ROW(WriteCharacters, "write_characters", 0, false, 1, None) /* See builtins/output.h. */ \
  ROW(WriteBits, "write_bits", 0, false, 1, None) \
  ROW(WriteBytes, "write_bytes", 0, false, 1, None) \
  ROW(WriteByte, "write_byte", 0, false, 3, None) \
  ROW(Identity, "identity", 0, false, 1, Identity)    /* {name} */ \
  ROW(Constant, "constant", 1, false, 1, Constant)    /* {c} */ \
  ROW(True, "true", 0, false, 2, None)                /* {name} */ \
  ROW(False, "false", 0, false, 2, None)              /* {name} */ \
  ROW(Pair, "pair", 2, false, 1, None) \
  ROW(Number, "number", 0, true, 2, Number) \
  ROW(Large, "large", 0, false, 2, Number)            /* {its place in the heap's table} */ \
  ROW(Iterate, "iterate", 2, false, 1, Iterate)       /* {n, f}: λx.n f x */ \
  ROW(Repeat, "repeat", 2, true, 0, Thunk)            /* {f, x, n}: n f x */ \
  ROW(Dropping, "dropping", 1, true, 1, None)         /* {tail, n}: λx.n tail x */ \
  ROW(Sum, "sum", 2, false, 2, Formula)               /* {m, n}: λf x.m f (n f x) */ \
  ROW(Rest, "rest", 2, false, 2, Formula)             /* The same, as what is left of one. */ \
  ROW(Product, "product", 2, false, 1, Formula)       /* {m, n}: λf.m (n f) */ \
  ROW(Lowered, "lowered", 2, false, 2, Formula)       /* {m, a number}: so many preds of m */ \
  ROW(Difference, "difference", 2, false, 2, Formula) /* {m, n}: sub m n */ \
  ROW(Retallied, "retallied", 2, false, 2, Formula)   /* {m, a number}: so many times λx.sub x 0 */ \
  ROW(Quotient, "quotient", 2, false, 2, Formula)     /* {m, n}: div m n, where n is not 0 */ \
  ROW(Remainder, "remainder", 2, false, 2, Formula)   /* {m, n}: mod m n, likewise */ \
  ROW(PlainSum, "plain_sum", 2, false, 2, None)       /* A sum of what are no numerals. */ \
  ROW(Composition, "composition", 2, false, 1, None)  /* Such a product. */ \
  ROW(Partial, "partial", 2, false, 1, None)          /* {f, x}: λy.f x y */ \
  ROW(Flipped, "flipped", 1, false, 2, None)          /* {f}: λx y.f y x */ \
  ROW(Pred, "pred", 0, false, 1, Predecessor)         /* See builtins/operators.h. */ \
  ROW(Sub, "sub", 0, false, 2, None) \
  ROW(Leq, "leq", 0, false, 2, None) \
  ROW(Eq, "eq", 0, false, 2, None) \
  ROW(Div, "div", 0, false, 2, None) \
  ROW(Mod, "mod", 0, false, 2, None)
// clang-format on

#define SKI_SLOTS(identifier, name, references, has_number, arity, role) \
  k##identifier, kLastOf##identifier = k##identifier + (arity),
enum BuiltinSlot : Slot { SKI_BUILTINS(SKI_SLOTS) kFirstCompiledSlot };
#undef SKI_SLOTS

inline constexpr Slot kFirstPrimitive = kBlackHole;
inline constexpr Slot kFirstRoutine = kApplication;

constexpr bool is_primitive(Slot slot) { return slot >= kFirstPrimitive && slot < kFirstRoutine; }

/// `false`, `nil` and 0 are one function. So the word after these slots says what the program calls
/// the value: one of the two below, or a number that the image can look up.
constexpr bool has_name(Slot slot) { return slot == kIdentity || slot == kTrue || slot == kFalse; }
inline constexpr std::uint32_t kUnnamed = 0;
inline constexpr std::uint32_t kResultOfComparison = 1;

/// A built-in's name, or else the number.
std::string slot_name(Slot slot);

/// Only during collection: {new place}.
inline constexpr Slot kMoved = UINT32_MAX;

/// Room for a forwarding reference.
inline constexpr std::uint32_t kLeastWords = 2;
/// A thunk is overwritten with a copy of its value if that fits, which saves an indirection for
/// booleans, pairs and successors.
inline constexpr std::uint32_t kLeastThunkWords = 3;
/// On the stack, an update frame is a thunk and a link.
inline constexpr std::uint32_t kFrameWords = 2;

inline constexpr std::uint32_t kNumberWords = 2;

/// A longer row of λs is cut, since a function has a routine for each number of arguments.
inline constexpr std::uint32_t kMaxParameters = 32;

struct Shape {
  std::uint32_t words;
  std::uint32_t references;
};

class ClosureTable {
 public:
  /// An object that code refers to by number, as it starts.
  struct Global {
    Slot slot;
    /// What follows the slot, for an atom, data, a number or a name.
    std::uint64_t payload = 0;
  };

  /// Gives the globals that a closure's code can mention. Without this, a closed term that
  /// evaluates to a stream would keep all of it. Code that is not compiled yet counts too, so the
  /// answers last for one collection only, and a global that has been given once may be left out.
  using Mentions = std::function<void(Slot, const std::function<void(std::uint32_t)>& keep)>;

  explicit ClosureTable(Budget& budget);

  /// Returns its first slot. A thunk has arity 0.
  Slot add_closure(std::uint32_t captures, std::uint32_t arity);
  void set_role(Slot slot, Role role) { roles_[slot] = role; }
  std::uint32_t add_global(Global global);
  /// The one global for a function that has no captures, under that name.
  std::uint32_t global_for(Slot slot, std::uint32_t name = kUnnamed) {
    return shared_global(functions_, (std::uint64_t{name} << 32) | slot, {slot, name});
  }
  std::uint32_t global_for_number(std::uint64_t number);

  [[nodiscard]] std::size_t slots() const { return shapes_.size(); }
  /// Whether it is a closure's first, and so can start an object.
  [[nodiscard]] bool is_closure(Slot slot) const {
    return slot < slots() && shapes_[slot].words != 0;
  }
  [[nodiscard]] const Shape& shape(Slot slot) const { return shapes_[slot]; }
  [[nodiscard]] std::uint32_t arity(Slot slot) const { return arities_[slot]; }
  /// The closure that any of its slots belongs to.
  [[nodiscard]] Slot first_slot(Slot slot) const;
  /// By slot. A function with a role need not be entered to be repeated.
  [[nodiscard]] const Role* roles() const { return roles_.begin(); }
  /// How many words after the slot an update copies into a thunk, unless it makes an indirection.
  [[nodiscard]] std::optional<std::uint32_t> copied_words(Slot slot) const;
  [[nodiscard]] const Buffer<Global>& globals() const { return globals_; }

  /// Empty if every global is to be kept.
  std::function<Mentions()> find_mentions;
  /// About how many words could be copied in the time that finding them all takes.
  std::size_t cost_of_mentions = 0;

 private:
  using SharedGlobals = std::unordered_map<std::uint64_t, std::uint32_t>;

  std::uint32_t shared_global(SharedGlobals& known, std::uint64_t key, Global global);

  Buffer<Shape> shapes_;
  Buffer<std::uint8_t> arities_;
  Buffer<Role> roles_;
  SharedGlobals functions_;
  SharedGlobals numbers_;
  Buffer<Global> globals_;
};

}  // namespace ski::native
