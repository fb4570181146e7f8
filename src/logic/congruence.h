#pragma once

#include <functional>
#include <queue>
#include <vector>

#include "core/node_map.h"
#include "core/word_map.h"

namespace ski::logic {

/// Conversion from both ends. Each term that turns up, and each part of one, is reduced at its
/// head, the smallest first. Congruence closure then stands for every way to combine those steps,
/// so the two reductions need not meet exactly. By standardisation, terms that have a common reduct
/// are joined in the end.
class Congruence {
 public:
  /// What a redex becomes. kNoTerm for any other term.
  using Contraction = std::function<Term(Term)>;

  /// Terms with more than `max_leaves` are not reduced.
  Congruence(Terms& terms, Term left, Term right, Contraction contract, std::uint32_t max_leaves);

  /// Takes up to that many more steps, and says whether the two are joined.
  bool run(std::uint64_t steps);
  [[nodiscard]] bool is_exhausted() const { return pending_.empty(); }

  /// Terms from left to right, each one contraction or expansion away from the last. Empty if there
  /// would be more than `max_length`.
  [[nodiscard]] std::vector<Term> chain(std::size_t max_length) const;

 private:
  using Id = std::uint32_t;
  static constexpr Id kNone = UINT32_MAX;

  struct Node {
    Term term;
    Id function;
    Id argument;
    Id leader;
    /// The members of a class form a ring.
    Id next_member;
    std::uint32_t members = 1;
    Id first_use = kNone;
    /// An edge of the tree of reasons that spans its class.
    Id because = kNone;
    bool is_by_congruence = false;
  };
  struct Use {
    Id application;
    Id next;
  };
  struct Merge {
    Id one;
    Id other;
    bool is_by_congruence;
  };

  [[nodiscard]] bool is_joined() const { return nodes_[left_].leader == nodes_[right_].leader; }
  Id add(Term root);
  void file_by_signature(Id application);
  void close();
  void make_root(Id id);
  void reduce_head(Term term);
  [[nodiscard]] std::vector<Merge> path(Id from, Id to) const;

  Terms& terms_;
  Contraction contract_;
  std::uint32_t max_leaves_;
  Buffer<Node> nodes_;
  Buffer<Use> uses_;
  Buffer<Merge> merges_;
  Buffer<Term> arguments_;
  NodeMap<Id> ids_;
  WordMap<Id> signatures_;
  /// Leaves, and then the term.
  using Pending = std::pair<std::uint32_t, Term>;
  std::priority_queue<Pending, std::vector<Pending>, std::greater<>> pending_;
  Id left_;
  Id right_;
};

}  // namespace ski::logic
