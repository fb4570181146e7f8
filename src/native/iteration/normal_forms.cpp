#include "native/iteration/normal_forms.h"

#include <algorithm>

namespace ski::native {

NormalForm NormalForms::add(const Node& node) {
  const auto [entry, is_new] =
      known_.try_emplace({node.kind, node.index, node.function, node.argument},
                         static_cast<NormalForm>(nodes_.size()));
  if (is_new) nodes_.push_back(node);
  return entry->second;
}

std::uint32_t NormalForms::index_of_count(Affine count) {
  const auto [entry, is_new] = known_counts_.try_emplace(std::move(count), counts_.size());
  if (is_new) counts_.push_back(&entry->first);
  return entry->second;
}

NormalForm NormalForms::lambda(std::uint32_t level, NormalForm body) {
  const Node inside = (*this)[body];
  return add({Kind::Lambda,
              level,
              {},
              body,
              inside.size + 1,
              inside.lowest_free_level < level ? inside.lowest_free_level : UINT32_MAX});
}

NormalForm NormalForms::apply(NormalForm function, NormalForm argument, Affine count) {
  if (count == Affine{0}) return argument;
  if (const Node inner = (*this)[argument];
      inner.kind == Kind::Apply && inner.function == function) {
    add_multiple(arithmetic_, count, 1, count_of(inner));
    argument = inner.argument;
  }
  const Node left = (*this)[function];
  const Node right = (*this)[argument];
  return add({Kind::Apply, index_of_count(std::move(count)), function, argument,
              left.size + right.size + 1,
              std::min(left.lowest_free_level, right.lowest_free_level)});
}

// NOLINTBEGIN(misc-no-recursion): the terms are small.
std::optional<NormalForm> NormalForms::generalise(NormalForm left, NormalForm right,
                                                  AffineMap& unknowns) {
  if (left == right) return left;
  const Node a = (*this)[left];
  const Node b = (*this)[right];
  if (a.kind != b.kind || a.size != b.size || a.kind < Kind::Lambda) return std::nullopt;
  const std::optional<NormalForm> argument = generalise(a.argument, b.argument, unknowns);
  if (!argument) return std::nullopt;
  if (a.kind == Kind::Lambda) return lambda(a.index, *argument);
  const std::optional<NormalForm> function = generalise(a.function, b.function, unknowns);
  if (!function) return std::nullopt;
  if (a.index == b.index) return apply(*function, *argument, count_of(a));
  unknowns[next_unknown_] = {};
  return apply(*function, *argument, {0, {{next_unknown_++, 1}}});
}

bool NormalForms::match(NormalForm pattern, NormalForm form, AffineMap& unknowns) const {
  const Node a = (*this)[pattern];
  const Node b = (*this)[form];
  if (a.kind < Kind::Lambda) return pattern == form;
  if (a.kind == Kind::Lambda) return b.kind == a.kind && match(a.argument, b.argument, unknowns);
  const auto& terms = count_of(a).coefficients;
  const auto unknown = terms.empty() ? unknowns.end() : unknowns.find(terms.begin()->first);
  if (b.kind == a.kind && match(a.function, b.function, unknowns)) {
    if (unknown != unknowns.end()) unknown->second = count_of(b);
    return (unknown != unknowns.end() || a.index == b.index) &&
           match(a.argument, b.argument, unknowns);
  }
  if (unknown == unknowns.end()) return false;
  // The function is applied 0 times, so any unknown inside it may have any value.
  unknown->second = {};
  return match(a.argument, form, unknowns);
}

NormalForm NormalForms::substitute(NormalForm pattern, const AffineMap& unknowns) {
  const Node node = (*this)[pattern];
  if (node.kind < Kind::Lambda) return pattern;
  const NormalForm argument = substitute(node.argument, unknowns);
  if (node.kind == Kind::Lambda) return lambda(node.index, argument);
  const NormalForm function = substitute(node.function, unknowns);
  return apply(function, argument, substituted(arithmetic_, count_of(node), unknowns));
}
// NOLINTEND(misc-no-recursion)

}  // namespace ski::native
