#include "run/program.h"

#include "run/prober.h"

namespace ski {
namespace {

class OutputWriter {
 public:
  OutputWriter(Machine& machine, Channel& channel)
      : machine_(machine), prober_(machine), channel_(channel) {}

  int write_numerals() {
    constexpr std::uint64_t kEnd = 256;
    while (true) {
      const std::optional<std::uint64_t> value = first_numeral();
      if (!value) channel_.fail_output("numerals");
      if (*value >= kEnd) return static_cast<int>((*value - kEnd) % 256);
      channel_.write(*value);
      select(false);
    }
  }

  int write_binary() {
    const bool bits = channel_.convention() == Convention::Bits;
    while (true) {
      const ListShape shape = open_list();
      if (shape == ListShape::Empty) return 0;
      std::optional<std::uint64_t> byte;
      if (shape == ListShape::Pair) byte = bits ? pop_digit() : pop_byte();
      if (!byte) channel_.fail_output(bits ? "bits" : "8-bit lists");
      channel_.write(*byte);
    }
  }

 private:
  /// Selecting with K and K I, as Lazy K's specification does, makes `K 256` a valid end.
  void select(bool first) {
    machine_.push_boolean(first);
    machine_.apply();
  }

  /// Leaves the list on the machine.
  std::optional<std::uint64_t> first_numeral() {
    machine_.duplicate();
    select(true);
    const Machine::Count count = machine_.pop_and_count();
    if (count.end == Machine::Count::End::Zero) return count.applications;
    if (count.end == Machine::Count::End::Other) return std::nullopt;
    machine_.duplicate();
    select(true);
    return prober_.pop_expanded_numeral();
  }

  ListShape open_list() { return prober_.open_list(Prober::LastArgument::Ignored); }

  /// Pops a list of eight bits.
  std::optional<std::uint64_t> pop_byte() {
    std::uint64_t byte = 0;
    for (int count = 0; count < 8; ++count) {
      if (open_list() != ListShape::Pair) return std::nullopt;
      const std::optional<bool> is_zero = prober_.pop_boolean();
      if (!is_zero) return std::nullopt;
      byte = (byte << 1) | (*is_zero ? 0 : 1);
    }
    return open_list() == ListShape::Empty ? std::optional(byte) : std::nullopt;
  }

  std::optional<std::uint64_t> pop_digit() {
    const std::optional<bool> is_zero = prober_.pop_boolean();
    if (!is_zero) return std::nullopt;
    return *is_zero ? '0' : '1';
  }

  Machine& machine_;
  Prober prober_;
  Channel& channel_;
};

}  // namespace

int run_program(Machine& machine, Channel& channel) {
  channel.rewind();
  machine.push_input(channel);
  machine.apply();
  OutputWriter writer(machine, channel);
  return channel.convention() == Convention::LazyK ? writer.write_numerals()
                                                   : writer.write_binary();
}

}  // namespace ski
