// λ-terms in which each application has a count, so that `f (f (f x))` is one node, `f³ x`.
//
// Equal terms are one node. A variable is a de Bruijn level, so terms can be compared only if they
// are under equally many λs.
#pragma once

#include <tuple>
#include <vector>

#include "native/iteration/counts.h"

namespace ski::native {

enum class NormalForm : std::uint32_t {};

class NormalForms {
 public:
  enum class Kind : std::uint8_t { Variable, Constant, Lambda, Apply };
  struct Node {
    Kind kind;
    /// A variable's or a λ's level, a constant's number, or where an application's count is.
    std::uint32_t index;
    /// An application's function.
    NormalForm function = {};
    /// Its argument, or a λ's body.
    NormalForm argument = {};
    /// As a tree.
    std::uint32_t size = 1;
    std::uint32_t lowest_free_level = UINT32_MAX;
  };

  explicit NormalForms(Budget& budget) : arithmetic_(budget) { index_of_count({1}); }

  NormalForm variable(std::uint32_t level) {
    return add({Kind::Variable, level, {}, {}, 1, level});
  }
  NormalForm constant(std::uint32_t number) { return add({Kind::Constant, number}); }
  NormalForm lambda(std::uint32_t level, NormalForm body);
  NormalForm apply(NormalForm function, NormalForm argument, Affine count = {1});

  Node operator[](NormalForm form) const { return nodes_[static_cast<std::size_t>(form)]; }
  [[nodiscard]] const Affine& count_of(const Node& application) const {
    return *counts_[application.index];
  }
  [[nodiscard]] static bool is_once(const Node& application) { return application.index == 0; }

  // These recurse, and so are for small terms.

  /// A pattern for two terms that differ only in counts, with a new unknown for each difference.
  /// Those are added to `unknowns`.
  std::optional<NormalForm> generalise(NormalForm left, NormalForm right, AffineMap& unknowns);
  /// Fills in `unknowns` so that the pattern is the term, or returns false.
  bool match(NormalForm pattern, NormalForm form, AffineMap& unknowns) const;
  NormalForm substitute(NormalForm pattern, const AffineMap& unknowns);

 private:
  NormalForm add(const Node& node);
  std::uint32_t index_of_count(Affine count);

  Arithmetic arithmetic_;
  std::vector<Node> nodes_;
  std::map<std::tuple<Kind, std::uint32_t, NormalForm, NormalForm>, NormalForm> known_;
  std::map<Affine, std::uint32_t> known_counts_;
  std::vector<const Affine*> counts_;
  std::uint32_t next_unknown_ = 0;
};

}  // namespace ski::native
