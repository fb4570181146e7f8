#pragma once

#include <string>
#include <unordered_map>

#include "search/scratch_reducer.h"
#include "search/space.h"

namespace ski::search {

/// A smallest term over a basis for each βη-normal form: what `find` would answer for every small
/// term. It is made as `find` searches, size by size from the parts that were new, and only as far
/// as it is needed.
class SmallestTerms {
 public:
  static constexpr std::uint32_t kMaxLeavesAsked = 40;

  /// The basis has built-in combinators.
  SmallestTerms(Terms& terms, std::vector<Term> basis);

  /// An equal term with fewer leaves, or kNoTerm if none is known. `term` has only combinators.
  Term smaller_than(Term term);

 private:
  /// Returns false if there are too many terms of the next size.
  bool grow();
  /// Empty if it is not found quickly.
  std::string normal_form(ScratchReducer::Node node);
  ScratchReducer::Node node_of(Term term);

  Terms& terms_;
  std::vector<Term> basis_;
  Space space_;
  ScratchReducer reducer_;
  /// By Builtin.
  std::vector<ScratchReducer::Node> atoms_;
  std::unordered_map<std::string, Space::Id> smallest_;
};

}  // namespace ski::search
