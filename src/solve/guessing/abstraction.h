#pragma once

#include <map>
#include <string>

#include "solve/rules.h"

namespace ski::solve {

/// Bracket abstraction over any birds. It first makes what it can of the usual combinators.
class Abstraction {
 public:
  explicit Abstraction(const Rules& rules);

  /// A term of the birds that behaves as the λ-term does. kNoTerm if a combinator is lacking.
  Term translate(Term term);
  [[nodiscard]] bool is_complete() const { return made_.contains('S') && made_.contains('K'); }
  /// The combinator that the last failure lacked.
  [[nodiscard]] char lacking() const { return lacking_; }

 private:
  bool derive_by_formulas();
  bool derive_by_search();
  /// As all the usual combinators do, given four.
  bool calls_an_argument(Term candidate);
  /// From postfix, as in core/combinators.h. kNoTerm if a letter has no term yet.
  Term built(std::string_view postfix);
  Term need(char letter);
  Term abstract(Term variable, Term body);
  Term abstract_application(Term variable, Term function, Term argument);

  const Rules& rules_;
  Terms& terms_;
  std::map<char, Term> made_;
  char lacking_ = 0;
};

}  // namespace ski::solve
