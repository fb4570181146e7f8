// The reference evaluator: it rewrites trees as the textbook does, one redex at a time.
// It contracts β-redexes and unfolds names too, if the term has any.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/buffer.h"
#include "core/terms.h"
#include "ski/options.h"

namespace ski {

class Stepper {
 public:
  Stepper(Terms& terms, Term term, Strategy strategy);

  /// Moves to the next redex. False if the strategy has no more to do.
  bool find_redex();
  /// Contracts the redex that `find_redex` found.
  void contract_redex();

  /// The redex that `find_redex` found, and its place. Under Parallel, the leftmost of them.
  [[nodiscard]] Term redex() const { return focus_; }
  [[nodiscard]] Path path() const;
  /// The whole term.
  [[nodiscard]] Term term() const;

 private:
  struct Frame {
    Term parent;
    bool went_right;
  };

  [[nodiscard]] bool may_have_changed_parent() const;
  void climb();
  void descend(bool right);

  Terms& terms_;
  Strategy strategy_;
  /// The search resumes from the last redex, so that a step does not cost the term's depth.
  Term focus_;
  Buffer<Frame> frames_;
};

/// Steps until the strategy has no more to do.
Term reduce_by_steps(Terms& terms, Term term, Strategy strategy);

/// The places of the redexes from left to right, outer before inner: at most `max_count` of them,
/// and with `outermost_only` none that is inside another.
std::vector<Path> redex_paths(const Terms& terms, Term term, std::size_t max_count,
                              bool outermost_only = false);

/// The subterm at a place, or kNoTerm if there is no such place.
Term subterm_at(const Terms& terms, Term term, const Path& path);

Term replace_at(Terms& terms, Term term, const Path& path, Term replacement);

/// Contracts the redex at a place.
Term contract_at(Terms& terms, Term term, const Path& path);

}  // namespace ski
