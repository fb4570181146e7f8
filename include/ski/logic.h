// Types, proofs, equivalence and derivations.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "ski/choices.h"
#include "ski/document.h"
#include "ski/options.h"
#include "ski/result.h"
#include "ski/term.h"

namespace ski {

/// A formula of propositional logic, which is also a simple type. It lasts as a Term does.
/// ~A is A -> False, and A <-> B is (A -> B) & (B -> A).
enum class Formula : std::uint32_t {};

struct Implication {
  Formula premise;
  Formula conclusion;
};

struct FormulaPair {
  Formula left;
  Formula right;
};

/// How A -> False is printed.
enum class Negation : bool { Arrow, Sign };

/// One of the formulas of a text.
struct FormulaStatement {
  /// An error in one leaves the others readable.
  Result<Formula> formula;
  std::vector<Diagnostic> notes;
  bool has_other_reading;
};

/// Type variables are named a, b, c … in order of appearance, the assumptions first.
struct Typing {
  struct Assumption {
    Term variable;
    Formula type;
  };

  Formula type;
  /// The types that the term needs its free variables to have.
  std::vector<Assumption> assumptions = {};
};

/// A line of a Hilbert proof.
struct ProofLine {
  enum class Reason : std::uint8_t { Axiom, Hypothesis, ModusPonens };

  Formula formula;
  Reason reason;
  /// What the formula is a type of: an axiom's constant, a variable or an application.
  Term term;
  /// "AS", "AK", a constant such as "absurd", "hypothesis x" or, numbering lines from 1, "MP 1, 2".
  std::string justification;
  /// For modus ponens, the lines with the implication and with its premise, from 0.
  std::size_t major = 0;
  std::size_t minor = 0;
};

struct ProveOptions {
  /// Adds Peirce's law.
  bool classical = false;
  /// Searches for the fewest leaves, until that is established or a limit is reached.
  bool shortest = false;
  /// Gives the proof as a λ-term, unless it is to be the shortest.
  bool as_lambda = false;
  /// Classical logic from Metamath's three axioms: K, S and `transpose`. See `Proof::restated`.
  bool metamath = false;
};

/// It has been checked.
struct Proof {
  struct Search {
    /// No proof has fewer leaves than this.
    std::uint32_t lower_bound;
    /// What ended the search before the proof was shown to be a shortest one.
    std::optional<Error> limit;
  };

  Term term;
  /// For `shortest`.
  std::optional<Search> search;
  /// The form that was asked for would be too large. `term` is then a λ-term that only
  /// Notation::Shared can be relied on to print.
  bool is_too_large = false;
  /// What it proves instead, if Metamath lacks some of the formula's connectives. A | B is ~A -> B,
  /// A & B is ~(A -> ~B), True is p -> p for the first atom p, and False is ~True.
  std::optional<Formula> restated = {};
};

/// A proof in D-notation, beside the formulas that stand before it in its file.
struct MetamathCheck {
  Term term;
  /// From the first formula's comment. It may be empty.
  std::string name;
  /// Of the proof or, if there is a fault, of what is wrong.
  std::size_t line;
  /// The most general formula that it proves. Nothing if one of its steps cannot be taken.
  std::optional<Formula> result;
  /// How many formulas stand before it.
  std::size_t claims;
  /// Empty if it is a proof, and of each of those formulas.
  std::string fault;
};

/// A Kripke model whose first world does not force the formula. It has been checked.
struct Countermodel {
  struct World {
    std::vector<std::string> atoms;
    /// Later worlds.
    std::vector<std::size_t> sees;
  };
  struct Truth {
    std::string atom;
    bool value;
  };

  /// Classically there is one.
  std::vector<World> worlds;
  /// Each atom of the formula, at the first world.
  std::vector<Truth> assignment;
};

using Decision = std::variant<Proof, Countermodel>;

/// To a question that is undecidable in general.
enum class Answer : std::uint8_t { Yes, No, Unknown };

struct Comparison {
  /// Two terms, applied to fresh variables until neither is a function.
  struct Observation {
    /// Which argument, from 1, to go into at each level down from the last observation's results.
    std::vector<std::uint32_t> positions;
    std::vector<Term> arguments;
    /// Normalised, if that was quick. Nothing if it is proven that there is no head normal form.
    std::optional<Term> left;
    std::optional<Term> right;
    /// If the terms were too large to keep: how many levels down, in digits. There are then no
    /// positions, and each argument of a result is the variable `…`.
    std::string levels = {};
  };

  Answer answer;
  /// For No: from the whole terms down to two results with different heads.
  std::vector<Observation> evidence = {};
  /// For Unknown.
  std::string reason = {};
  std::vector<Advice> advice = {};
};

struct VerifyOptions {
  Names names = Names::Auto;
  /// Lets each sign stand for any number of steps.
  bool loose = false;
  /// Gives the question even if the text had no other reading.
  bool shows_question = false;
  /// Each step has to be the one that this takes.
  std::optional<Strategy> strategy = {};
  /// Auto, or one with de Bruijn indices.
  Format format = Format::Auto;
};

/// The verdict on one `eval` or `conf` of an Elsa file, or on a name that spoils the whole file.
struct ElsaCheck {
  enum class Verdict : std::uint8_t {
    Valid,
    Invalid,     ///< A step is wrong.
    Unfinished,  ///< An `eval` ends in a term that can be reduced further.
    Unknown,     ///< A limit was reached.
    Unbound,     ///< A definition has a free variable.
    Duplicate,   ///< A definition or a reduction has the name of an earlier one.
  };
  std::string name;
  Verdict verdict;
  std::size_t steps;
  /// Unless it is valid: why, and where.
  Diagnostic reason = {};
  /// What the wrong step does lead to, in Elsa's notation. It may be empty.
  std::string instead = {};
};

std::string name_of(ElsaCheck::Verdict verdict);

/// Whether it has one of Elsa's reductions, or is a `.lc` file that Elsa reads.
bool is_elsa(const InputText& input);

struct Verification {
  struct Alternative {
    Term term;
    std::string rule;
  };
  /// The first claim that is wrong, or could not be decided.
  struct Fault {
    /// From 1; 0 for a definition that restates a name wrongly.
    std::size_t step;
    std::size_t line;
    Term from;
    Term to;
    /// How the terms are related after all, or why that is unknown. It may be empty.
    std::string reason;
    /// For a wrong step, what could have followed `from`: up to 20 terms, or the strategy's one.
    std::vector<Alternative> alternatives = {};
    bool has_more_alternatives = false;
    /// It goes with `reason`.
    std::vector<Advice> advice = {};
    /// Marks `to` in the text.
    Diagnostic place = {};
    /// Set if the strategy has no more to do with `from`.
    std::optional<Stop> stop = {};
  };

  Answer answer;
  std::size_t steps;
  std::size_t derivations;
  /// Whether each derivation ends in a normal form.
  bool is_finished;
  /// Unless the answer is Yes.
  std::optional<Fault> fault = {};
  /// For Yes, if the text could have meant something else: the steps as they were read.
  std::string question = {};
  /// With a strategy that has no more to do in any derivation: why, for the last.
  std::optional<Stop> stop = {};
};

}  // namespace ski
