// The Normaliser's two ways to solve a loop. docs/internals/native.md has an example of each.
#include "core/short_cuts.h"
#include "native/iteration/normaliser.h"

// NOLINTBEGIN(misc-no-recursion): an inner loop is solved while the outer one's step is evaluated.
namespace ski::native {
namespace {

/// A state has to have its final shape by then, for two steps that are a period apart.
constexpr std::uint32_t kMostStates = 10;
constexpr std::uint32_t kLongestPeriod = 6;

}  // namespace

std::optional<Recurrence> Normaliser::find_recurrence(NormalForm step, NormalForm start) {
  // What is not looked into would only be counted.
  const NormalForms::Node node = forms[step];
  if (node.kind == NormalForms::Kind::Constant && open(node.index) == kStuck) return std::nullopt;
  const Value function = value_of(step);
  return recurrence_of(function, value_of(start));
}

std::optional<Recurrence> Normaliser::recurrence_of(Value step, Value start) {
  std::vector<NormalForm> states;
  for (std::optional<NormalForm> state = normal_form(start); state && states.size() < kMostStates;
       state = normal_form(applied(step, value_of(*state)))) {
    states.push_back(*state);
    for (std::uint32_t period = 1; period < states.size() && period <= kLongestPeriod; ++period) {
      if (std::optional<Recurrence> found = recurrence_between(step, states, period)) return found;
    }
  }
  return std::nullopt;
}

/// Guesses a pattern from the last state and an earlier one, and proves it by running the step on
/// the pattern itself.
std::optional<Recurrence> Normaliser::recurrence_between(Value step,
                                                         const std::vector<NormalForm>& states,
                                                         std::uint32_t period) {
  AffineMap unknowns;
  const std::optional<NormalForm> pattern =
      forms.generalise(states[states.size() - 1 - period], states.back(), unknowns);
  if (!pattern) return std::nullopt;
  Value later = value_of(*pattern);
  for (std::uint32_t i = 0; i < period; ++i) later = applied(step, later);
  const std::optional<NormalForm> result = normal_form(later);
  Recurrence found{0, period, *pattern, unknowns, unknowns};
  if (!result || !forms.match(*pattern, *result, found.step)) return std::nullopt;
  if (period != 1) took<"iteration: a longer period">();
  for (; found.first < states.size(); ++found.first) {
    if (forms.match(*pattern, states[found.first], found.start)) return found;
  }
  return std::nullopt;
}

std::optional<NormalForm> Normaliser::power(NormalForm step, const Natural& times) {
  const Value function = open(forms[step].index);
  if (function == kStuck) return std::nullopt;
  constants_[forms[step].index].opened = kStuck;
  const auto composed = [&](NormalForm outer, NormalForm inner) {
    return normal_form(
        value_of(forms.lambda(0, forms.apply(outer, forms.apply(inner, forms.variable(0))))));
  };
  const std::optional<NormalForm> once = normal_form(function);
  std::optional<NormalForm> result = once;
  for (std::uint64_t bit = times.bits() - 1; once && result && bit-- > 0;) {
    result = composed(*result, *result);
    if (result && times.bit(bit)) result = composed(*result, *once);
  }
  return result;
}

}  // namespace ski::native
// NOLINTEND(misc-no-recursion)
