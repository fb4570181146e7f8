// Exercises, whose answers are checked by what they do. docs/exercises.md has the file's format.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ski/limits.h"
#include "ski/logic.h"

namespace ski {

/// What a student is shown of an exercise.
struct Exercise {
  /// What the answer is.
  enum class Kind : std::uint8_t { Term, Derivation, Type };

  std::string title;
  std::string task;
  std::string hint;
  /// The words that an answer may use. "λ" allows functions, and "numerals" digits.
  std::vector<std::string> allowed;
  /// The definitions that come with it, as they are written.
  std::string given;
  /// The leaves of the smallest answer that is known.
  std::optional<std::uint64_t> smallest;
  /// What a saved answer belongs to, so that it outlasts a correction. It may be empty.
  std::string id = {};
  /// It may be empty.
  std::string name = {};
  Kind kind = Kind::Term;
  /// The term that a derivation starts from, or whose type is asked for.
  std::string subject = {};
  std::optional<Strategy> strategy = {};
  TypeSystem system = TypeSystem::Simple;
  double points = 1;
  /// How many hidden checks it has, or had before a link left them out.
  std::size_t hidden_checks = 0;
  /// Those that were left out, and so cannot be tried.
  std::size_t omitted_checks = 0;
};

std::string name_of(Exercise::Kind kind);

struct Marking {
  /// A case that the answer gets wrong, such as `plus 2 1`, which should be `3`.
  struct Counterexample {
    std::string question;
    std::string expected;
    std::string found;
  };

  /// Unknown if a limit was reached.
  Answer answer;
  /// Unless the answer is Yes.
  std::string reason;
  std::optional<Counterexample> counterexample;
  /// With its own definitions written out.
  double leaves;
  /// It goes with `reason`.
  std::vector<Advice> advice = {};
  /// If one word makes the answer wrong, that word, and why: `not_allowed` or `recursive`.
  std::string word = {};
  std::string code = {};
  /// The answer with its own definitions written out, once its words have been accepted.
  std::optional<Term> term = {};
  /// Of a derivation, which has no leaves.
  std::size_t steps = 0;
  /// The reason and the counterexample show a hidden check, so they are not for the student.
  bool is_hidden = false;
};

/// What one student has handed in.
struct Submission {
  std::string name;
  std::vector<InputText> files;
};

struct AssignmentOptions {
  /// For each answer. Without a time limit, a mark does not depend on the machine or on its load.
  /// Long arithmetic counts as steps here.
  Limits limits = {.max_steps = 30'000'000,
                   .max_memory = std::uint64_t{256} << 20,
                   .max_output = 1 << 20,
                   .timeout_seconds = 0};
  /// 0 for every usable core.
  std::size_t threads = 0;
};

/// How one submission has done on one exercise.
struct Mark {
  enum class Verdict : std::uint8_t { Right, Wrong, Missing, Unreadable, Unknown };

  Verdict verdict;
  double points = 0;
  /// Unless it is right.
  std::string reason = {};
  std::vector<Advice> advice = {};
  /// As in Marking.
  bool is_hidden = false;
  /// Where the answer was found.
  std::string file = {};
  /// Another file that has an answer too, which was not marked. It may be empty.
  std::string rival = {};
  /// How it was read, where that could surprise.
  std::vector<Diagnostic> notes = {};
};

std::string name_of(Mark::Verdict verdict);

struct Gradebook {
  /// Each has a name: its own, or else its file's.
  std::vector<Exercise> exercises;
  /// For each submission, a mark for each exercise.
  std::vector<std::vector<Mark>> marks;
};

}  // namespace ski
