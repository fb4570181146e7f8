#include "search/lambda_space.h"

#include <algorithm>

#include "search/space.h"

namespace ski::search {

LambdaSpace::LambdaSpace() : counts_(FlatLambda::kMaxBits + 1) {
  for (std::uint32_t bits = 2; bits <= FlatLambda::kMaxBits; ++bits) {
    for (std::uint32_t binders = 0; binders < FlatLambda::kMaxBits; ++binders) {
      std::uint64_t total = (bits - 2 < binders ? 1 : 0) + counts_[bits - 2][binders + 1];
      for (std::uint32_t left = 0; left <= bits - 2; ++left)
        total =
            Space::plus_product(total, counts_[left][binders], counts_[bits - 2 - left][binders]);
      counts_[bits][binders] = total;
    }
  }
}

std::uint64_t LambdaSpace::count(std::uint32_t bits) const {
  return bits <= FlatLambda::kMaxBits ? counts_[bits][0] : Space::kTooMany;
}

FlatLambda LambdaSpace::term(std::uint32_t bits, std::uint64_t rank) const {
  FlatLambda term{};
  append(term, bits, 0, rank);
  return term;
}

// NOLINTNEXTLINE(misc-no-recursion): at most half of FlatLambda::kMaxBits deep.
void LambdaSpace::append(FlatLambda& term, std::uint32_t bits, std::uint32_t binders,
                         std::uint64_t rank) const {
  FlatLambda::Node& node = term.nodes[term.size++];
  const std::uint32_t inner = bits - 2;
  if (inner < binders && rank-- == 0) {
    node = {FlatLambda::Kind::Variable, static_cast<std::uint8_t>(inner)};
    return;
  }
  if (rank < counts_[inner][binders + 1]) {
    node = {FlatLambda::Kind::Lambda, 0};
    return append(term, inner, binders + 1, rank);
  }
  rank -= counts_[inner][binders + 1];
  for (std::uint32_t left = 2;; ++left) {
    const std::uint64_t arguments = counts_[inner - left][binders];
    if (rank < counts_[left][binders] * arguments) {
      append(term, left, binders, rank / arguments);
      node = {FlatLambda::Kind::Application, term.size};
      return append(term, inner - left, binders, rank % arguments);
    }
    rank -= counts_[left][binders] * arguments;
  }
}

}  // namespace ski::search
