#include "native/iteration/counts.h"

#include <algorithm>

#include "core/short_cuts.h"

namespace ski::native {
namespace {

AffineMap composed(const Arithmetic& arithmetic, AffineMap outer, const AffineMap& inner) {
  for (auto& [unknown, count] : outer) count = substituted(arithmetic, count, inner);
  return outer;
}

std::uint64_t most_bits(const AffineMap& map) {
  std::uint64_t bits = 0;
  for (const auto& [unknown, count] : map) {
    bits = std::max(bits, count.constant.bits());
    for (const auto& term : count.coefficients) bits = std::max(bits, term.second.bits());
  }
  return bits;
}

/// A long number whose length has nearly doubled in one squaring will double in each of the rest.
bool will_exceed(std::uint64_t max_bits, std::uint64_t before, std::uint64_t now,
                 std::uint64_t squarings) {
  const bool doubles = now > 1024 && now > before + (before * 3 / 4);
  return now > max_bits >> (doubles ? std::min<std::uint64_t>(squarings, 63) : 0);
}

}  // namespace

void add_multiple(const Arithmetic& arithmetic, Affine& sum, const Natural& factor,
                  const Affine& term) {
  if (factor == 0) return;
  const auto add = [&](Natural& total, const Natural& part) {
    total = arithmetic.add(total, arithmetic.multiply(factor, part));
  };
  add(sum.constant, term.constant);
  for (const auto& [unknown, part] : term.coefficients) add(sum.coefficients[unknown], part);
}

Affine substituted(const Arithmetic& arithmetic, const Affine& count, const AffineMap& map) {
  Affine result{count.constant};
  for (const auto& [unknown, factor] : count.coefficients) {
    const auto found = map.find(unknown);
    found != map.end() ? add_multiple(arithmetic, result, factor, found->second)
                       : add_multiple(arithmetic, result, factor, {0, {{unknown, 1}}});
  }
  return result;
}

bool is_translation(const AffineMap& map) {
  return std::all_of(map.begin(), map.end(), [](const auto& entry) {
    const auto& terms = entry.second.coefficients;
    return terms.size() == 1 && terms.begin()->first == entry.first && terms.begin()->second == 1;
  });
}

std::optional<AffineMap> after_steps(const Arithmetic& arithmetic, AffineMap start, AffineMap step,
                                     const Affine& times, std::uint64_t max_bits) {
  if (is_translation(step)) {
    took<"iteration: a translation">();
    for (auto& [unknown, count] : start)
      add_multiple(arithmetic, count, step.at(unknown).constant, times);
    return start;
  }
  if (!times.is_constant()) return std::nullopt;
  for (std::uint64_t bit = 0; bit < times.constant.bits(); ++bit) {
    const std::uint64_t bits_before = most_bits(step);
    if (bit != 0) step = composed(arithmetic, step, step);
    if (will_exceed(max_bits, bits_before, most_bits(step), times.constant.bits() - 1 - bit))
      return std::nullopt;
    if (times.constant.bit(bit)) start = composed(arithmetic, step, start);
  }
  took<"iteration: a power of an affine map">();
  return start;
}

}  // namespace ski::native
