// What a word means: a known name, a numeral, a row of letters or a free variable.
#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "syntax/assembler.h"
#include "syntax/binder_survey.h"
#include "syntax/scope.h"

namespace ski {

/// What reading a text has had to say so far.
struct Remarks {
  std::vector<Diagnostic> notes;
  std::vector<Diagnostic> errors;
  std::size_t errors_left_out = 0;
  bool has_numeral = false;
};

class WordReader {
 public:
  /// `upcoming` has the names that the text defines. If there are any, an unknown long name is
  /// an error.
  WordReader(Terms& terms, const Source& source, Scope& scope, const Environment& environment,
             std::unordered_set<Symbol> upcoming, Remarks& remarks);

  void set_rules(WordRules rules) { rules_ = rules; }
  /// Beside a `let … in`, an unknown long name gets a note.
  void set_has_let(bool has_let) { has_let_ = has_let; }

  /// Adds the one or more terms that a word stands for.
  void read(Token token, bool whole, Assembler& assembler);
  void read_text(Token token, Assembler& assembler);

  /// Notes a reading that could surprise, once for each word.
  void note(Token token, const std::string& message);
  void report(Diagnostic error);

 private:
  Term known(Symbol name, const Assembler& assembler);
  Term numeral(Token token);
  Term free_variable(Token token, Symbol name, bool whole);
  bool splits(Token token, const Assembler& assembler);
  void note_unsplit(Token token);
  void report(Token token, const std::string& message);

  Terms& terms_;
  const Source& source_;
  Scope& scope_;
  const Environment& environment_;
  std::unordered_set<Symbol> upcoming_;
  bool is_strict_;
  Remarks& remarks_;
  WordRules rules_{};
  bool has_let_ = false;
  std::unordered_set<Symbol> noted_;
};

}  // namespace ski
