#include "core/rules.h"

#include <array>

#include "core/binders.h"
#include "core/text.h"
#include "core/walk.h"

namespace ski {
namespace {

Term fire_row(Terms& terms, const CombinatorRow& row, std::span<const Term> arguments) {
  std::array<Term, 4> operands{};
  std::size_t count = 0;
  for (const char code : row.body) {
    if (code == '@') {
      --count;
      operands[count - 1] = terms.apply(operands[count - 1], operands[count]);
    } else if (code <= '9') {
      operands[count++] = arguments[row.arity - 1 - (code - '0')];
    } else {
      operands[count++] = code == 'S' ? kS : kK;
    }
  }
  return operands[0];
}

Term fire_bulk(Terms& terms, Combinator bulk, std::span<const Term> arguments) {
  Term left = arguments[bulk.width + 1];
  Term right = arguments[bulk.width];
  for (std::uint32_t i = bulk.width; i-- > 0;) {
    if (bulk.family != Builtin::B) left = terms.apply(left, arguments[i]);
    if (bulk.family != Builtin::C) right = terms.apply(right, arguments[i]);
  }
  return terms.apply(left, right);
}

/// Expands abbreviations, and every Rule or Combinator that `unfolds` picks.
template <class Unfolds>
Term expand(Terms& terms, Term term, Unfolds unfolds) {
  return rewrite(
      terms, term,
      [&](Term node) {
        const bool changes =
            terms.has_name(node) || (unfolds(Kind::Combinator) && terms.has_combinator(node));
        return changes ? kNoTerm : node;
      },
      [&](Term, Term rebuilt) {
        if (terms.kind(rebuilt) == Kind::Named) return terms.body(rebuilt);
        return unfolds(terms.kind(rebuilt)) ? as_lambda(terms, rebuilt) : rebuilt;
      });
}

}  // namespace

Term fire(Terms& terms, Term head, std::span<const Term> arguments) {
  if (terms.kind(head) == Kind::Combinator) {
    const Combinator combinator = terms.as_combinator(head);
    return combinator.width == 1 ? fire_row(terms, combinator.row(), arguments)
                                 : fire_bulk(terms, combinator, arguments);
  }
  Buffer<Term> values(terms.budget());
  for (const Term argument : arguments) values.push(argument);
  values.push(head);
  return substitute(terms, right_side(terms, head), values);
}

Term contract(Terms& terms, Term redex) {
  Buffer<Term> arguments(terms.budget());
  const Term head = unwind(terms, redex, arguments);
  switch (terms.kind(head)) {
    case Kind::Lambda: return substitute(terms, terms.body(head), arguments);
    case Kind::Named:
      return arguments.empty() ? terms.body(head) : terms.apply(terms.body(head), arguments[0]);
    default: return fire(terms, head, arguments);
  }
}

std::string rule_name(const Terms& terms, Term redex) {
  while (terms.is_apply(redex)) redex = terms.function(redex);
  if (terms.kind(redex) == Kind::Lambda) return "β";
  return concat(terms.kind(redex) == Kind::Named ? "unfold " : "", terms.label(redex));
}

Term right_side(const Terms& terms, Term rule) {
  Term term = terms.body(rule);
  for (std::uint32_t i = 0; i <= terms.missing(rule); ++i) term = terms.body(term);
  return term;
}

Term as_lambda(Terms& terms, Term head) {
  if (terms.kind(head) == Kind::Rule) {
    const Term without_self = terms.body(terms.body(head));
    return terms.reach(without_self) == 0 ? without_self : fixed_point(terms, terms.body(head));
  }
  const std::uint32_t arity = terms.missing(head);
  Buffer<Term> parameters(terms.budget());
  for (std::uint32_t i = 0; i < arity; ++i) parameters.push(terms.bound(i));
  return abstract_over(terms, arity, fire(terms, head, parameters));
}

Term expand_abbreviations(Terms& terms, Term term) {
  return expand(terms, term, [](Kind) { return false; });
}

Term expand_definitions(Terms& terms, Term term) {
  return expand(terms, term, [](Kind kind) { return kind == Kind::Rule; });
}

Term expand_to_lambda(Terms& terms, Term term) {
  const auto unfolds = [](Kind kind) { return kind == Kind::Rule || kind == Kind::Combinator; };
  // The second pass is for the S and K in the body of ι.
  return expand(terms, expand(terms, term, unfolds), unfolds);
}

}  // namespace ski
