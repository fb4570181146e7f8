// Principal simple types.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "core/terms.h"

namespace ski::logic {

struct Assumption {
  Term variable;
  Term type;
};

/// Type variables are named a, b, c … in order of appearance, the assumptions first.
struct Typing {
  Term type;
  /// The types that the term needs its free variables to have.
  std::vector<Assumption> assumptions;
  /// Atoms that a binder's type was written with. They stand for themselves, and no other type.
  std::vector<Term> constants = {};
};

struct TypeError {
  /// The definition that has no type, or kNoTerm if the fault is in the term itself.
  Term definition;
  /// The term or the definition's body, and the way to the first application in it that fails.
  Term term;
  std::vector<bool> path;
  /// The two sides' types, as far as the applications before it determine them.
  Term function_type;
  Term argument_type;
  /// Whether a type would have to contain itself. Otherwise a connective, True, False, or an atom
  /// that a binder was given, would have to be some other type.
  bool is_infinite;
  /// How many applications are typed before it.
  std::uint64_t applications_before = 0;
};

/// In Metamath's system a negation is no implication, so `transpose` has Connective::Not in its
/// type.
enum class Axioms : bool { Usual, Metamath };

/// Each use of a definition gets its own instance of the definition's type.
std::variant<Typing, TypeError> infer_type(Terms& terms, Term term, Axioms axioms = Axioms::Usual);

/// Whether `formula` is one of the types of a term whose only free variables are constants.
bool has_type(Terms& terms, Term term, Term formula, Axioms axioms = Axioms::Usual);

/// The name of an atom that no text can have.
inline constexpr std::string_view kAnyFormula = "?";

/// A proof that would be too large as a tree.
struct ProofWithLemmas {
  struct Lemma {
    /// An abbreviation, whose body may use the lemmas before it.
    Term name;
    /// Such as `a -> (b -> ?) -> (c -> ?) -> ?`, for "a gives b or c". Each use of the lemma may
    /// put a formula of its own for kAnyFormula, which stands only at the ends, as here.
    Term statement;
  };
  std::vector<Lemma> lemmas;
  Term term;
};

/// Checks each lemma once, in time that does not depend on the size of the formulas.
bool is_proof(Terms& terms, const ProofWithLemmas& proof, Term formula, Axioms axioms);

/// A proof without names, less each `absurd` that only makes False of False.
Term without_idle_absurd(Terms& terms, Term proof, Term formula);

struct ProofLine {
  Term formula;
  /// What the line is a type of: for an axiom S, K or a variable, and otherwise an application.
  Term term;
  /// For modus ponens, the lines with the implication and with its premise, from 0.
  std::size_t major = 0;
  std::size_t minor = 0;
};

/// The Hilbert proof that a λ-free, name-free term is of one of its typings. No formula is proved
/// twice.
std::vector<ProofLine> hilbert_proof(Terms& terms, Term term, const Typing& typing);

}  // namespace ski::logic
