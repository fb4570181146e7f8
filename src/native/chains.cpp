#include "native/chains.h"

namespace ski::native {
namespace {

/// Objects may refer to each other in a circle.
constexpr std::uint32_t kLongest = 1 << 20;

class ChainFinder {
 public:
  ChainFinder(const ClosureTable& table, const Heap& heap, std::uint32_t least_length)
      : table_(table), heap_(heap), least_length_(least_length) {}

  [[nodiscard]] std::optional<Chain> ending_at(Ref end) const {
    if (heap_.role_of(end) != Role::Thunk || heap_.slot_of(end) < kFirstCompiledSlot)
      return std::nullopt;
    std::uint32_t length = 0;
    for (std::optional<Ref> link = end; link && length != kLongest; link = link_before(*link))
      ++length;
    return length >= least_length_ ? std::optional(Chain{end, length}) : std::nullopt;
  }

  [[nodiscard]] std::span<const Ref> captures_of(Ref object) const {
    return {heap_.registers.words + object + 1, table_.shape(heap_.slot_of(object)).references};
  }

 private:
  /// A partial application, such as `f z`, may stand between two links.
  [[nodiscard]] std::optional<Ref> link_before(Ref link) const {
    const Slot slot = heap_.slot_of(link);
    for (const Ref capture : captures_of(link)) {
      if (heap_.slot_of(capture) == slot) return capture;
    }
    for (const Ref capture : captures_of(link)) {
      for (const Ref inner : captures_of(capture)) {
        if (heap_.slot_of(inner) == slot) return inner;
      }
    }
    return std::nullopt;
  }

  const ClosureTable& table_;
  const Heap& heap_;
  std::uint32_t least_length_;
};

}  // namespace

std::optional<Chain> find_chain(const ClosureTable& table, const Heap& heap,
                                std::uint32_t least_length) {
  const ChainFinder finder(table, heap, least_length);
  const Registers& registers = heap.registers;
  const std::ptrdiff_t count = std::min<std::ptrdiff_t>(registers.top - registers.frame,
                                                        table.arity(heap.slot_of(registers.node)));
  const std::span<const Ref> arguments(registers.top - count, registers.top);
  for (const std::span<const Ref> operands : {finder.captures_of(registers.node), arguments}) {
    for (const Ref operand : operands) {
      if (const std::optional<Chain> chain = finder.ending_at(operand)) return chain;
      for (const Ref capture : finder.captures_of(operand)) {
        if (const std::optional<Chain> chain = finder.ending_at(capture)) return chain;
      }
    }
  }
  return std::nullopt;
}

}  // namespace ski::native
