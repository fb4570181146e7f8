// From what the engine has spent, to definitions as the user knows them.
#pragma once

#include <optional>
#include <unordered_map>

#include "core/node_map.h"
#include "load/loader.h"
#include "native/costs.h"

namespace ski {

/// A program in which each definition has its own copy of each library function that it calls. The
/// engine then tells those calls apart with no work at run time: `foldr` is everyone's, but the
/// `foldr` under the `append` in `render` is the fault of `render`.
class ProfiledProgram {
 public:
  ProfiledProgram(Loader& loader, Term program);

  [[nodiscard]] Term term() const { return term_; }
  /// The library's functions that have no copies.
  [[nodiscard]] const std::unordered_set<Term>& helpers() const { return helpers_; }
  [[nodiscard]] RunProfile profile(const native::Costs& costs) const;
  /// The program's own definition that a part of `term()` works for.
  [[nodiscard]] Term original_of(Term definition) const;

 private:
  struct Call {
    /// kNoTerm for the program's own term.
    Term caller;
    /// kNoTerm for the caller's own code.
    Term library_function;
  };

  Term with_own_copies(Term body, Term caller);
  Term copy_of(Call call);

  Loader& loader_;
  Terms& terms_;
  std::size_t last_size_;
  /// Only what has a loop in it is copied: the rest is compiled into its callers, or costs little.
  NodeMap<bool> has_loop_;
  /// For each of the program's own definitions.
  std::unordered_map<Term, Term> rewritten_;
  /// For each definition in `term_`.
  std::unordered_map<Term, Call> calls_;
  std::unordered_set<Term> helpers_;
  Term term_;
};

/// Names the definitions that the last samples were in. Nothing if they were in none.
/// `profiled` is null for a plain run.
std::optional<Diagnostic> note_on_running(Loader& loader, const native::Costs& costs,
                                          const ProfiledProgram* profiled);

}  // namespace ski
