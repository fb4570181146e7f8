#include "native/chains.h"

namespace ski::native {

std::optional<Chain> ChainFinder::search() {
  visits_ = 1;
  const std::optional<Chain> chain = search_operands();
  const auto words_for = [&](std::uint64_t visits) {
    constexpr std::uint64_t kWordsForVisit = 4;
    return kWordsForVisit * (visits - std::min(visits, tuning_.free_visits));
  };
  // Even a chain that is found may stay as it is, if its end does not need the rest.
  words_spent_ =
      chain ? heap_.words_piled_up() + words_for(chain->length) : words_spent_ + words_for(visits_);
  return chain;
}

std::optional<Chain> ChainFinder::search_operands() {
  const Registers& registers = heap_.registers;
  // A loop that waits for the next cell of its list is among those that the callee does not take.
  constexpr std::ptrdiff_t kMostArguments = 6;
  const std::ptrdiff_t count = std::min(registers.top - registers.frame, kMostArguments);
  const std::span<const Ref> arguments(registers.top - count, registers.top);
  for (const std::span<const Ref> operands : {captures_of(registers.node), arguments}) {
    for (const Ref operand : operands) {
      if (const std::optional<Chain> chain = ending_at(operand)) return chain;
      for (const Ref capture : captures_of(operand)) {
        if (const std::optional<Chain> chain = ending_at(capture)) return chain;
      }
    }
  }
  return std::nullopt;
}

std::optional<Chain> ChainFinder::ending_at(Ref end) {
  // Objects may refer to each other in a circle.
  constexpr std::uint32_t kLongest = 1 << 20;
  const Role role = heap_.role_of(end);
  const bool is_own_thunk = role == Role::Thunk && heap_.slot_of(end) >= kFirstCompiledSlot;
  if (!is_own_thunk && role != Role::Formula) return std::nullopt;
  std::uint32_t length = 0;
  for (std::optional<Ref> link = end; link && length != kLongest; link = link_before(*link))
    ++length;
  const bool is_chain = length >= tuning_.least_chain;
  return is_chain ? std::optional(Chain{end, length}) : std::nullopt;
}

std::optional<Ref> ChainFinder::link_before(Ref link) {
  // A partial application such as `f z`, and the work that it shares, may stand between them.
  constexpr std::uint32_t kFurthest = 3;
  std::optional<Ref> found;
  for (std::uint32_t distance = 1; distance <= kFurthest && !found; ++distance)
    found = find(heap_.slot_of(link), link, distance);
  return found;
}

// NOLINTNEXTLINE(misc-no-recursion): to a depth of `distance`.
std::optional<Ref> ChainFinder::find(Slot slot, Ref object, std::uint32_t distance) {
  ++visits_;
  if (distance == 0) return heap_.slot_of(object) == slot ? std::optional(object) : std::nullopt;
  for (const Ref capture : captures_of(object)) {
    if (const std::optional<Ref> found = find(slot, capture, distance - 1)) return found;
  }
  return std::nullopt;
}

std::span<const Ref> ChainFinder::captures_of(Ref object) const {
  // A search must stay short, whatever a closure holds.
  constexpr std::uint32_t kMost = 12;
  return {heap_.registers.words + object + 1,
          std::min(kMost, table_.shape(heap_.slot_of(object)).references)};
}

}  // namespace ski::native
