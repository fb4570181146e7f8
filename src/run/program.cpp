#include "run/program.h"

#include "run/observe.h"

namespace ski {
namespace {

int write_numerals(Machine& machine, Channel& channel) {
  constexpr std::uint64_t kEnd = 256;
  while (true) {
    // Selecting with K and K I, as the specification does, makes `K 256` a valid end.
    machine.duplicate();
    machine.push_boolean(true);
    machine.apply();
    const std::optional<std::uint64_t> value = machine.pop_numeral();
    if (!value) channel.fail_output("numerals");
    if (*value >= kEnd) return static_cast<int>((*value - kEnd) % 256);
    channel.write(*value);
    machine.push_boolean(false);
    machine.apply();
  }
}

/// Pops a list of eight bits.
std::optional<std::uint64_t> pop_byte(Machine& machine) {
  std::uint64_t byte = 0;
  for (int count = 0; count < 8; ++count) {
    if (open_list(machine) != ListShape::Pair) return std::nullopt;
    const std::optional<bool> is_zero = pop_boolean(machine);
    if (!is_zero) return std::nullopt;
    byte = (byte << 1) | (*is_zero ? 0 : 1);
  }
  return open_list(machine) == ListShape::Empty ? std::optional(byte) : std::nullopt;
}

std::optional<std::uint64_t> pop_digit(Machine& machine) {
  const std::optional<bool> is_zero = pop_boolean(machine);
  if (!is_zero) return std::nullopt;
  return *is_zero ? '0' : '1';
}

int write_binary(Machine& machine, Channel& channel) {
  const bool bits = channel.convention() == Convention::Bits;
  while (true) {
    const ListShape shape = open_list(machine);
    if (shape == ListShape::Empty) return 0;
    std::optional<std::uint64_t> byte;
    if (shape == ListShape::Pair) byte = bits ? pop_digit(machine) : pop_byte(machine);
    if (!byte) channel.fail_output(bits ? "bits" : "8-bit lists");
    channel.write(*byte);
  }
}

}  // namespace

int run_program(Machine& machine, Channel& channel) {
  channel.rewind();
  machine.push_input(channel);
  machine.apply();
  return channel.convention() == Convention::LazyK ? write_numerals(machine, channel)
                                                   : write_binary(machine, channel);
}

}  // namespace ski
