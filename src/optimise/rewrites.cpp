#include "optimise/rewrites.h"

#include <array>

#include "core/binders.h"
#include "core/rules.h"
#include "core/walk.h"

namespace ski::optimise {
namespace {

constexpr std::uint32_t kBitsKept = 64;

std::uint64_t bits_below(std::uint32_t count) {
  return count >= kBitsKept ? UINT64_MAX : (std::uint64_t{1} << count) - 1;
}

bool has_bit(std::uint64_t bits, std::uint64_t index) {
  return index < kBitsKept && ((bits >> index) & 1) != 0;
}

Term smallest_y(Measure& measure) {
  // The first is J. Tromp's.
  const std::array known = {measure.read(R"((\x y. x y x) (\y x. y (x y x)))"),
                            measure.read(R"(\f. (\x. x x) (\x. f (x x)))"),
                            measure.read(R"((\x. x x) (\x f. f (x x f)))")};
  return *std::min_element(known.begin(), known.end(),
                           [&](Term a, Term b) { return measure(a) < measure(b); });
}

}  // namespace

Rewrites::Rewrites(Measure& measure)
    : terms_(measure.terms()),
      y_(smallest_y(measure)),
      self_applier_(measure.read(R"(\x. x x)")),
      variables_(terms_.budget(), 0),
      has_variables_(terms_.budget(), false) {}

template <class Visit>
bool Rewrites::all_open_parts(Term term, Visit visit) {
  Buffer<Part> parts(terms_.budget());
  for (parts.push({term, 0}); !parts.empty();) {
    terms_.budget().tick();
    const auto [node, depth] = parts.pop();
    if (terms_.reach(node) <= depth) continue;
    if (!visit(node, depth)) return false;
    if (terms_.is_apply(node)) parts.push({terms_.function(node), depth});
    if (!is_atom(terms_, node))
      parts.push({terms_.argument(node), terms_.is_apply(node) ? depth : depth + 1});
  }
  return true;
}

std::uint64_t Rewrites::variables_of(Term term) {
  visit_upward(
      terms_, term, [&](Term node) { return terms_.reach(node) == 0 || has_variables_[node]; },
      [&](Term node) {
        std::uint64_t bits = 0;
        if (terms_.is_apply(node)) {
          bits = variables_[terms_.function(node)] | variables_[terms_.argument(node)];
        } else if (terms_.kind(node) == Kind::Lambda) {
          bits = variables_[terms_.body(node)] >> 1;
        } else if (terms_.bound_index(node) < kBitsKept) {
          bits = std::uint64_t{1} << terms_.bound_index(node);
        }
        variables_.set(node, bits);
        has_variables_.set(node, true);
      });
  return variables_[term];
}

int Rewrites::uses_in(Term body) {
  int uses = 0;
  all_open_parts(body, [&](Term node, std::uint32_t depth) {
    return terms_.kind(node) != Kind::Bound || terms_.bound_index(node) != depth || ++uses < 2;
  });
  return uses;
}

std::uint32_t Rewrites::nearest_in(Term term) {
  std::uint32_t nearest = kNone;
  all_open_parts(term, [&](Term node, std::uint32_t depth) {
    if (terms_.kind(node) == Kind::Bound)
      nearest = std::min(nearest, terms_.bound_index(node) - depth);
    return nearest != 0;
  });
  return nearest;
}

Term Rewrites::lowered(Term term, std::uint32_t count) {
  if (count == 0 || terms_.reach(term) == 0) return term;
  return replace_loose(terms_, term, [&](std::uint32_t index, std::uint32_t depth) {
    return terms_.bound(index + depth - count);
  });
}

/// A combinator that lacks arguments has nothing to compute.
bool Rewrites::is_work(Term term) const {
  return terms_.is_apply(term) && terms_.missing(term) == 0;
}

bool Rewrites::is_workless(Term term) {
  return all_open_parts(term, [&](Term node, std::uint32_t depth) {
    return !is_work(node) || (variables_of(node) & bits_below(depth)) != 0;
  });
}

Term Rewrites::beta(Term let) {
  if (!is_let(let)) return kNoTerm;
  const Term body = terms_.body(terms_.function(let));
  const Term value = terms_.argument(let);
  return is_workless(value) || uses_in(body) < 2 ? substitute(terms_, body, std::array{value})
                                                 : kNoTerm;
}

Term Rewrites::reduce_head(Term term) {
  Buffer<Term> arguments(terms_.budget());
  Term result = unwind(terms_, term, arguments);
  const bool is_combinator = terms_.kind(result) == Kind::Combinator;
  if (is_combinator) result = erase_binder_names(terms_, as_lambda(terms_, result));
  if (terms_.kind(result) != Kind::Lambda || (arguments.size() < 2 && !is_combinator))
    return kNoTerm;
  while (!arguments.empty()) {
    result = terms_.apply(result, arguments.pop());
    if (const Term reduced = beta(result); reduced != kNoTerm) result = reduced;
  }
  return result;
}

Term Rewrites::eta(Term lambda) {
  if (terms_.kind(lambda) != Kind::Lambda) return kNoTerm;
  const Term body = terms_.body(lambda);
  const bool is_redex = terms_.is_apply(body) && terms_.argument(body) == terms_.bound(0) &&
                        uses_in(terms_.function(body)) == 0;
  return is_redex ? lowered(terms_.function(body), 1) : kNoTerm;
}

Term Rewrites::eta_expanded(Term term) {
  return terms_.lambda(kNoName, terms_.apply(shift(terms_, term, 1), terms_.bound(0)));
}

Term Rewrites::abstracted(Term term, Term value) {
  std::vector<Term> values = {value};
  const Term body = rewrite_under_binders(terms_, term, [&](Term node, std::uint32_t depth) {
    if (terms_.leaves(node) == terms_.leaves(value)) {
      values.resize(std::max<std::size_t>(values.size(), depth + 1), kNoTerm);
      if (values[depth] == kNoTerm) values[depth] = shift(terms_, value, depth);
      if (node == values[depth]) return terms_.bound(depth);
    }
    const bool may_hold_it = terms_.leaves(node) >= terms_.leaves(value) &&
                             !is_atom(terms_, node) &&
                             (terms_.reach(value) == 0 || terms_.reach(node) > depth);
    if (may_hold_it) return kNoTerm;
    if (terms_.reach(node) <= depth) return node;
    return terms_.kind(node) == Kind::Bound ? terms_.bound(terms_.bound_index(node) + 1) : kNoTerm;
  });
  const std::uint32_t home = nearest_in(term);
  return home != nearest_in(value) && loses_sharing(body, value, home) ? kNoTerm : let(body, value);
}

/// Whatever has the let's variable now belongs where the let does, to the variable `home`.
bool Rewrites::loses_sharing(Term body, Term value, std::uint32_t home) {
  const auto is_partial_call = [&](Term node, std::uint32_t depth) {
    Term rest = value;
    for (; terms_.is_apply(node) && terms_.kind(rest) == Kind::Lambda; node = terms_.function(node))
      rest = terms_.body(rest);
    return node == terms_.bound(depth) && terms_.kind(rest) == Kind::Lambda && is_workless(rest);
  };
  return !all_open_parts(body, [&](Term node, std::uint32_t depth) {
    if (!is_work(node)) return true;
    const std::uint64_t bits = variables_of(node);
    if ((bits & bits_below(depth)) != 0 || has_bit(bits, std::uint64_t{depth} + 1 + home))
      return true;
    return nearest_in(node) != depth || is_partial_call(node, depth);
  });
}

bool Rewrites::loses_sharing_when_moved(Term body) {
  return !all_open_parts(body, [&](Term node, std::uint32_t depth) {
    return !is_work(node) || (variables_of(node) & bits_below(depth)) != 0 ||
           nearest_in(node) != depth;
  });
}

/// Exchanges the two nearest binders.
Term Rewrites::swapped(Term term) {
  return replace_loose(terms_, term, [&](std::uint32_t index, std::uint32_t depth) {
    return terms_.bound((index < 2 ? 1 - index : index) + depth);
  });
}

Term Rewrites::floated(Term parent, bool is_on_right) {
  if (is_atom(terms_, parent)) return kNoTerm;
  const bool is_apply = terms_.is_apply(parent);
  const Term inner = is_on_right || !is_apply ? terms_.argument(parent) : terms_.function(parent);
  if (!is_let(inner)) return kNoTerm;
  const Term body = terms_.body(terms_.function(inner));
  const Term value = terms_.argument(inner);
  if (!is_apply)
    return uses_in(value) != 0 ? kNoTerm
                               : let(terms_.lambda(kNoName, swapped(body)), lowered(value, 1));
  if (nearest_in(inner) != nearest_in(parent) && loses_sharing_when_moved(body)) return kNoTerm;
  const Term other =
      shift(terms_, is_on_right ? terms_.function(parent) : terms_.argument(parent), 1);
  return let(is_on_right ? terms_.apply(other, body) : terms_.apply(body, other), value);
}

Term Rewrites::sunk(Term term) {
  if (!is_let(term)) return kNoTerm;
  const Term body = terms_.body(terms_.function(term));
  const Term value = terms_.argument(term);
  if (terms_.kind(body) == Kind::Lambda) {
    if (loses_sharing_when_moved(body)) return kNoTerm;
    return terms_.lambda(kNoName, let(swapped(terms_.body(body)), shift(terms_, value, 1)));
  }
  if (!terms_.is_apply(body)) return kNoTerm;
  const Term left = terms_.function(body);
  const Term right = terms_.argument(body);
  if (uses_in(left) == 0) return terms_.apply(lowered(left, 1), let(right, value));
  return uses_in(right) == 0 ? terms_.apply(let(left, value), lowered(right, 1)) : kNoTerm;
}

Term Rewrites::untied(Term term, bool inlines) {
  if (!terms_.applies(term, y_)) return kNoTerm;
  const Term function = shift(terms_, terms_.argument(term), 1);
  const Term again = terms_.apply(terms_.bound(0), terms_.bound(0));
  Term body = terms_.apply(function, again);
  if (inlines) {
    // Each copy of `x x` unrolls the recursion once more, which is free if that makes only a λ.
    if (terms_.kind(function) != Kind::Lambda) return kNoTerm;
    const Term inside = terms_.body(function);
    if (uses_in(inside) > 1 && loses_sharing_when_moved(inside)) return kNoTerm;
    body = substitute(terms_, inside, std::array{again});
  }
  return terms_.apply(self_applier_, terms_.lambda(kNoName, body));
}

Term Rewrites::tied(Term term) {
  if (!terms_.applies(term, self_applier_) || terms_.kind(terms_.argument(term)) != Kind::Lambda)
    return kNoTerm;
  const Term again = terms_.apply(terms_.bound(0), terms_.bound(0));
  const Term shared = abstracted(terms_.body(terms_.argument(term)), again);
  if (shared == kNoTerm || uses_in(terms_.function(shared)) != 0) return kNoTerm;
  return terms_.apply(y_, lowered(terms_.function(shared), 1));
}

}  // namespace ski::optimise
