// The reference evaluator: it rewrites trees as the textbook does, one redex at a time.
// It contracts β-redexes and unfolds names too, if the term has any.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/buffer.h"
#include "core/node_map.h"
#include "core/terms.h"
#include "ski/options.h"
#include "step/need.h"

namespace ski {

/// It follows the strategy's row in core/strategies.h. Call by need is left to a NeedMachine.
class Stepper {
 public:
  Stepper(Terms& terms, Term term, Strategy strategy);

  /// Moves to the next redex. False if the strategy has no more to do.
  bool find_redex();
  /// Contracts the redex that `find_redex` found.
  void contract_redex();

  /// The redex that `find_redex` found, its rule and its place. Under Parallel, the leftmost of
  /// them. The steps of call by need have only the last two.
  [[nodiscard]] Term redex() const { return focus_; }
  [[nodiscard]] std::string rule() const;
  [[nodiscard]] Path path() const;
  /// Whether all that is left is for call by need to drop its unused `let`s.
  [[nodiscard]] bool is_tidying() const { return need_ && need_->is_tidying(); }
  /// The whole term.
  [[nodiscard]] Term term() const;

 private:
  /// How far the strategy has got with the focus.
  enum class Stage : std::uint8_t {
    New,
    FunctionDone,  ///< By the strategy's `for_function`.
    NoRedex,       ///< Its function is done by the strategy itself too.
    Redex,
    Done,
  };
  /// What to go on with once the focus is done.
  struct Frame {
    Term parent;
    bool went_right;
    Strategy strategy;
    Stage stage;
  };

  void start();
  void go_past_function();
  void climb();
  void descend(bool right, Strategy strategy, Stage afterwards);

  Terms& terms_;
  bool is_parallel_;
  /// The search resumes from the last redex, so that a step does not cost the term's depth.
  Term focus_;
  Strategy strategy_;
  Stage stage_ = Stage::New;
  Buffer<Frame> frames_;
  /// For a term that still has a redex, a bit for each strategy that is done with it. A value may
  /// be met again and again.
  NodeMap<std::uint16_t> done_;
  std::optional<NeedMachine> need_;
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
