#pragma once

#include "native/passes/self_applications.h"

namespace ski::native {

/// Finds the variables that some computation is at home in, which a rewrite must go on sharing.
///
/// An application is work, unless it gives a known function too few arguments and nothing is at
/// home in the parameters that it fills. Recursion makes that circular, so every such application
/// is presumed to be no work until it is shown to be some.
class Work {
 public:
  /// A known function with too few arguments.
  struct Partial {
    Node node;
    /// Its only one. kNoNode for a knot itself.
    Node parent;
    Node function;
    std::uint32_t arguments;
    /// If the function is known only once a knot is tied, that knot.
    Node knot;
  };

  /// `nodes` lists the program with the root first, and its counts of uses are exact.
  Work(const Expressions& expressions, const Buffer<Node>& nodes, const SelfApplications& knots);

  [[nodiscard]] bool is_at_home_in(Node variable) const {
    return !is_settled_ || has_work_[variable];
  }
  [[nodiscard]] const Buffer<Partial>& partials() const { return partials_; }
  [[nodiscard]] bool is_work(const Partial& partial) const {
    return !is_settled_ || holds_work(partial);
  }

 private:
  void classify(Node node, Node parent);
  [[nodiscard]] bool lacks_arguments(const Partial& partial) const;
  [[nodiscard]] bool holds_work(const Partial& partial) const;
  /// Passes the news of work on by one call. Returns whether there was any.
  bool spread();

  const Expressions& expressions_;
  const SelfApplications& knots_;
  NodeTable<bool> has_work_;
  Buffer<Partial> partials_;
  /// Otherwise the news was still spreading, and everything counts as work.
  bool is_settled_ = false;
};

}  // namespace ski::native
