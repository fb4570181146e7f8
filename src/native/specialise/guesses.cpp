#include "native/specialise/guesses.h"

#include <algorithm>

namespace ski::native {

std::vector<Guesses::Guess> Guesses::of(Operand operand, Samples among) const {
  std::vector<std::uint32_t> path;
  for (; operand.kind == Operand::Kind::Field; operand = draft_.field(operand).object)
    path.push_back(draft_.field(operand).index);
  if (operand.kind == Operand::Kind::Capture) path.push_back(operand.index);
  std::reverse(path.begin(), path.end());
  if (operand.kind == Operand::Kind::Global) {
    const std::optional<Slot> slot = slot_in_global(operand.index, path);
    return slot && among.any() ? std::vector<Guess>{{*slot, among}} : std::vector<Guess>();
  }
  const std::uint32_t root = operand.kind == Operand::Kind::Argument ? 1 + operand.index : 0;
  std::vector<Guess> guesses;
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    const std::optional<Slot> slot = among[i] ? samples_[i].slot_at(root, path) : std::nullopt;
    if (!slot) continue;
    const auto found = std::find_if(guesses.begin(), guesses.end(),
                                    [&](const Guess& guess) { return guess.slot == *slot; });
    (found != guesses.end() ? *found : guesses.emplace_back(Guess{*slot, {}})).samples.set(i);
  }
  std::sort(guesses.begin(), guesses.end(), [](const Guess& a, const Guess& b) {
    return std::pair(a.samples.count(), b.slot) > std::pair(b.samples.count(), a.slot);
  });
  return guesses;
}

std::optional<Slot> Guesses::slot_in_global(std::uint32_t global,
                                            std::span<const std::uint32_t> path) const {
  // Code reaches a field from its root each time, so following a long list would be quadratic.
  constexpr std::size_t kLongestPath = 4;
  if (global >= heap_.global_count() || path.size() > kLongestPath) return std::nullopt;
  Ref object = heap_.registers.globals[global];
  for (const std::uint32_t capture : path) {
    if (capture == Field::kDirect) {
      if (heap_.slot_of(object) == kIndirection) object = heap_.field(object, 0);
      continue;
    }
    if (capture >= table_.shape(heap_.slot_of(object)).references) return std::nullopt;
    object = heap_.field(object, capture);
  }
  return heap_.slot_of(object);
}

}  // namespace ski::native
