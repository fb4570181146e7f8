#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/terms.h"
#include "ski/options.h"
#include "ski/result.h"

namespace ski {

struct Statement {
  enum class Role : std::uint8_t {
    Definition,  ///< The term is a Named or a Rule.
    Term,
    Trace,  ///< Written 'term.
  };
  Role role;
  Term term;
  bool has_numeral = false;
  /// Its bytes in the source.
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// What an input holds, whatever its format.
struct Document {
  std::vector<Statement> statements;
  std::vector<Diagnostic> notes = {};
  /// For a program: how the format says it is run, and the start of its input.
  std::optional<Convention> convention = {};
  std::string embedded_input = {};
  /// If not empty, the start of the input under any convention but bits, where blanks count.
  std::string embedded_bytes = {};
  /// A word in it could have been read otherwise, so a "no" should show what was read.
  bool has_other_reading = false;

  [[nodiscard]] const std::string& embedded_input_for(Convention chosen) const {
    return chosen != Convention::Bits && !embedded_bytes.empty() ? embedded_bytes : embedded_input;
  }

  static Document of(Term term) { return {{{Statement::Role::Term, term}}}; }
};

}  // namespace ski
