#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/binders.h"

namespace ski {

/// Each byte pushes a leaf, or applies, abstracts, copies or ties the top of a stack.
inline Term term_from_bytes(Terms& terms, const std::string& bytes) {
  const std::array leaves = {kS,
                             kS,
                             kK,
                             kK,
                             kI,
                             kB,
                             kC,
                             kW,
                             kIota,
                             kSPrime,
                             kBStar,
                             kCPrime,
                             terms.combinator({Builtin::S, 2}),
                             terms.variable("x")};
  std::vector<Term> stack = {kI};
  for (const unsigned char byte : bytes) {
    const unsigned detail = byte / 8;
    if (byte % 8 < 2) {
      stack.push_back(byte % 8 == 0 ? leaves[detail % leaves.size()] : terms.bound(detail % 6));
    } else if (byte % 8 == 2) {
      stack.back() = terms.lambda(kNoName, stack.back());
    } else if (byte % 8 == 3 && terms.leaves(stack.back()) < 64) {
      stack.push_back(detail % 2 == 0 ? stack.back() : fixed_point(terms, stack.back()));
    } else if (stack.size() > 1) {
      const Term argument = stack.back();
      stack.pop_back();
      stack.back() = terms.apply(stack.back(), argument);
    }
  }
  Term term = stack.front();
  for (std::size_t i = 1; i < stack.size(); ++i) term = terms.apply(term, stack[i]);
  return abstract_over(terms, terms.reach(term), term);
}

}  // namespace ski
