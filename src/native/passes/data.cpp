#include "native/passes/data.h"

#include "core/short_cuts.h"

namespace ski::native {
namespace {

constexpr std::uint32_t kLeastCells = 64;
/// Larger items are code, which is better compiled together.
constexpr std::uint32_t kLargestItem = 1500;

bool is_identity(const Terms& terms, Term term) {
  return term == kI || (terms.is_apply(term) && terms.applies(terms.function(term), kS) &&
                        terms.argument(terms.function(term)) == kK);
}

/// For `combinator I x`, gives x. Otherwise kNoTerm.
Term after_identity(const Terms& terms, Term term, Term combinator) {
  const bool fits = terms.applies_twice(term, combinator) &&
                    is_identity(terms, terms.argument(terms.function(term)));
  return fits ? terms.argument(term) : kNoTerm;
}

}  // namespace

std::optional<Cell> as_cell(const Terms& terms, Term term) {
  const bool is_lambda = terms.kind(term) == Kind::Lambda;
  if (is_lambda) term = terms.body(term);
  if (!terms.is_apply(term) || !terms.is_apply(terms.function(term))) return std::nullopt;
  const Cell cell{terms.function(terms.function(term)), terms.argument(terms.function(term)),
                  terms.argument(term)};
  if (is_lambda) {
    const bool is_pair = terms.kind(cell.constructor) == Kind::Bound &&
                         terms.reach(cell.head) == 0 && terms.reach(cell.tail) == 0;
    return is_pair ? std::optional(Cell{kNoTerm, cell.head, cell.tail}) : std::nullopt;
  }
  if (terms.kind(cell.constructor) != Kind::Combinator) return cell;
  // `C (C I head) tail`, and `S (S I (K head)) (K tail)`.
  const Term inner = after_identity(terms, cell.head, cell.constructor);
  if (inner == kNoTerm) return std::nullopt;
  if (cell.constructor == kC) {
    took<"data: a pair made with C">();
    return Cell{kNoTerm, inner, cell.tail};
  }
  if (cell.constructor != kS || !terms.applies(inner, kK) || !terms.applies(cell.tail, kK))
    return std::nullopt;
  took<"data: a pair made with S">();
  return Cell{kNoTerm, terms.argument(inner), terms.argument(cell.tail)};
}

bool is_long_list(const Terms& terms, Term term) {
  if (terms.leaves(term) < 2 * kLeastCells) return false;
  const std::optional<Cell> first = as_cell(terms, term);
  std::optional<Cell> cell = first;
  for (std::uint32_t count = 0; count < kLeastCells; ++count, cell = as_cell(terms, cell->tail)) {
    if (!first || !cell || cell->constructor != first->constructor ||
        terms.leaves(cell->head) > kLargestItem)
      return false;
  }
  return true;
}

}  // namespace ski::native
