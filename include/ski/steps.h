// Reduction and translation, a step at a time.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ski/choices.h"
#include "ski/options.h"
#include "ski/term.h"

namespace ski {

struct TraceOptions {
  Strategy strategy = Strategy::Normal;
  /// Steps λs by β-reduction, with combinators as λs. Otherwise λs are compiled first, unless the
  /// term has definitions or the strategy `steps_lambdas`.
  bool beta = false;
  /// The steps are of a term that this can write. One for λs implies `beta`.
  Notation notation = Notation::Spaced;
  /// Compiles the λs of a term with definitions too.
  bool combinators = false;
};

/// A line of a trace.
struct Step {
  struct Renaming {
    std::string from;
    std::string to;
  };

  /// 0 for the term itself.
  std::uint64_t number;
  Term term;
  /// What led to it: "S", "β" or "unfold not", or several of those between commas. Call by need
  /// also has "deref", "lift", "assoc", "share" and "drop", whose places need not be redexes.
  std::string rule;
  /// Of binders that would have captured a variable.
  std::vector<Renaming> renamings;
  /// The redexes that the next step contracts, up to 256. None at the end.
  std::vector<Path> next;
  /// At the end, why it is the end.
  std::optional<Stop> stop = {};
};

struct Redex {
  Path path;
  std::string rule;
};

/// Where a step takes the arguments of its redex. Paths are from the root of the whole term.
struct Contraction {
  struct Copy {
    /// From 0.
    std::size_t argument;
    Path path;
  };
  /// Before the step.
  std::vector<Path> arguments;
  /// After it, from the left: up to 256. An argument that is dropped has none.
  std::vector<Copy> copies;
  /// Such as "S copies argument 3".
  std::string summary;
};

/// The textbook's stack machine, between two moves.
struct MachineState {
  Term term;
  /// The top is first.
  std::vector<Term> stack;
  /// How many arguments deep the machine is working.
  std::size_t depth;
  /// What led to it: "push", a rule, "enter the argument" or "return". Empty at the start.
  std::string move;
};

/// One use of a rule of bracket abstraction: `[variable]subject = result`, or `subject = result`.
/// The variables of enclosing λs are free in both terms.
struct TranslationStep {
  std::optional<Term> variable;
  Term subject;
  Term result;
  std::string rule;
};

/// What Algorithm::Best compares.
struct Candidate {
  Algorithm algorithm;
  /// Nothing if the algorithm was abandoned, far beyond the size of another's result.
  std::optional<double> leaves;
};

struct TranslateOptions {
  Algorithm algorithm = Algorithm::Eta;
  Basis basis = Basis::Own;
  /// One for λs turns combinators into λs instead.
  Notation notation = Notation::Spaced;
  /// Whether to fill in the sizes of each Translated.
  bool measures = false;
  /// With this, the text keeps the names of definitions from outside the document too.
  std::function<void(const TranslationStep&)> on_step = {};
  /// Searches for a smaller term, for a few seconds, in place of any algorithm and its steps. Each
  /// result is then one term without names.
  bool optimise = false;
};

struct Translated {
  /// Empty unless it is a definition.
  std::string name;
  Term term;
  /// In the notation, where it may refer to earlier definitions. For a program file, its bytes.
  std::string text;
  double leaves = 0;
  /// In binary λ-calculus for a λ-term, and otherwise in binary combinatory logic.
  double bits = 0;
  /// For Algorithm::Best.
  std::vector<Candidate> candidates = {};
};

}  // namespace ski
