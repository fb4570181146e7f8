// Equations between combinators: proving, solving and refuting them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ski/logic.h"
#include "ski/options.h"
#include "ski/result.h"

namespace ski {

struct SolveOptions {
  /// More birds than the problem names, as in FindOptions.
  std::string basis = {};
  Names names = Names::Auto;
  /// Where TPTP's `include` looks for a file that is not beside the one that names it.
  std::string tptp_folder = {};
};

struct Solution {
  struct Value {
    std::string unknown;
    std::string term;
  };

  /// Yes if it is proved, and No if it is refuted. Either has passed the checker.
  Answer answer = Answer::Unknown;
  /// In the words of the SZS ontology, such as Theorem or CounterSatisfiable.
  std::string szs_status = {};
  /// As it was read.
  std::string goal = {};
  std::vector<Value> values = {};
  /// The lines of the proof or of the countermodel.
  std::string evidence = {};
  /// For `check_certificates`.
  std::string certificate = {};
  /// Without an answer: the limit that was reached, unless there was nothing left to try.
  std::optional<Error> limit = {};
};

}  // namespace ski
