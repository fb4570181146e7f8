#include "core/rules.h"

#include "core/binders.h"
#include "core/firing.h"
#include "core/recursion.h"
#include "core/walk.h"
#include "ski/messages.h"

namespace ski {
namespace {

Term fire_builtin(Terms& terms, Combinator combinator, std::span<const Term> arguments) {
  const auto argument = [&, last = combinator.arity() - 1](std::uint32_t i) {
    return arguments[last - i];
  };
  const auto apply = [&](Term function, Term operand) { return terms.apply(function, operand); };
  if (combinator.width == 1) return build_right_side(combinator.row(), argument, term_of, apply);
  const auto [left, right] = build_bulk_sides(combinator, argument, apply);
  return apply(left, right);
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
  if (terms.kind(head) == Kind::Combinator)
    return fire_builtin(terms, terms.as_combinator(head), arguments);
  Buffer<Term> values(terms.budget());
  for (const Term argument : arguments) values.push(argument);
  values.push(head);
  return fold_members(terms, substitute(terms, right_side(terms, head), values));
}

Term contract(Terms& terms, Term redex) {
  Buffer<Term> arguments(terms.budget());
  const Term head = unwind(terms, redex, arguments);
  switch (terms.kind(head)) {
    case Kind::Lambda: return substitute(terms, terms.body(head), arguments);
    case Kind::Named:
      return arguments.empty() ? unfold(terms, head)
                               : terms.apply(unfold(terms, head), arguments[0]);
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

Term with_right_side(Terms& terms, Term rule, Term side) {
  Buffer<Term> around(terms.budget());
  around.push(rule);
  for (std::uint32_t i = 0; i <= terms.missing(rule); ++i) around.push(terms.body(around.back()));
  while (!around.empty()) side = terms.with_body(around.pop(), side);
  return side;
}

Term open_right_side(Terms& terms, Term combinator) {
  Buffer<Term> parameters(terms.budget());
  for (std::uint32_t i = 0; i < terms.missing(combinator); ++i) parameters.push(terms.bound(i));
  return fire(terms, combinator, parameters);
}

Term as_lambda(Terms& terms, Term head) {
  if (terms.kind(head) == Kind::Rule) {
    const Term without_self = terms.body(terms.body(head));
    return terms.reach(without_self) == 0 ? without_self : fixed_point(terms, terms.body(head));
  }
  return abstract_over(terms, terms.missing(head), open_right_side(terms, head));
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
