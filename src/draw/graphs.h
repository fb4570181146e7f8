// Pictures that are not trees: a term with its sharing, and all the ways to reduce one.
#pragma once

#include <string>
#include <vector>

#include "core/terms.h"

namespace ski::draw {

struct Picture {
  std::string text;
  bool is_elided = false;
};

/// Each distinct application or λ once. Every λ must have a name.
Picture sharing_as_dot(Terms& terms, Term term, std::size_t max_nodes);

/// The terms that can be reached, nearest first.
struct Reducts {
  struct Step {
    std::size_t target;
    std::string rule;
  };
  struct Reduct {
    std::string text;
    bool is_normal;
    /// The leftmost-outermost step is first.
    std::vector<Step> steps = {};
    /// It has steps to terms that were left out.
    bool has_more = false;
  };
  std::vector<Reduct> all;
};

Reducts explore(Terms& terms, Term term, std::size_t max_terms);
Picture reducts_as_text(const Reducts& reducts);
Picture reducts_as_dot(const Reducts& reducts);

}  // namespace ski::draw
