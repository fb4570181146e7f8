#include "run/program.h"

#include <array>
#include <string>

#include "core/failure.h"
#include "core/text.h"
#include "run/observe.h"

namespace ski {
namespace {

/// Unwinds the evaluation when nobody reads the output any more.
struct OutputClosed : std::exception {};

/// Buffers both directions, and flushes before any wait for input and during long computations.
class Channel final : public Input {
 public:
  Channel(Budget& budget, Convention convention, std::string_view embedded_input, Io& io)
      : budget_(budget), convention_(convention), io_(io), unread_(embedded_input) {
    outer_heartbeat_ = budget.set_heartbeat([this] { flush(); });
  }
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel() override { budget_.set_heartbeat(std::move(outer_heartbeat_)); }

  [[nodiscard]] Convention convention() const override { return convention_; }

  std::optional<std::uint8_t> next() override {
    if (unread_.empty() && !refill()) return std::nullopt;
    const auto byte = static_cast<std::uint8_t>(unread_.front());
    unread_.remove_prefix(1);
    return convention_ == Convention::Bits ? byte & 1 : byte;
  }

  void write(std::uint64_t byte) {
    budget_.check_output(written_ + 1);
    ++written_;
    output_ += static_cast<char>(byte);
    if (output_.size() >= kBufferSize) flush();
  }

  void flush() {
    if (output_.empty()) return;
    if (!io_.write(std::exchange(output_, {}))) throw OutputClosed();
  }

  [[noreturn]] void fail_output(std::string_view expected) const {
    fail(ErrorKind::No, concat("the program's output is not a list of ", expected, ": item ",
                               written_ + 1, " is something else"));
  }

 private:
  static constexpr std::size_t kBufferSize = 8192;

  bool refill() {
    if (ended_) return false;
    flush();
    unread_ = {input_.data(), io_.read(input_)};
    budget_.poll();
    ended_ = unread_.empty();
    return !ended_;
  }

  Budget& budget_;
  Budget::Heartbeat outer_heartbeat_;
  Convention convention_;
  Io& io_;
  std::array<char, kBufferSize> input_{};
  std::string_view unread_;
  bool ended_ = false;
  std::string output_;
  std::uint64_t written_ = 0;
};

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

int run_program(Machine& machine, Budget& budget, Convention convention,
                std::string_view embedded_input, Io& io) {
  Channel channel(budget, convention, embedded_input, io);
  try {
    const Result<int> status = attempt([&] {
      machine.push_input(channel);
      machine.apply();
      return convention == Convention::LazyK ? write_numerals(machine, channel)
                                             : write_binary(machine, channel);
    });
    // What the program wrote before it failed still counts.
    channel.flush();
    if (!status) throw Failure(status.error());
    return *status;
  } catch (const OutputClosed&) {
    return 0;
  }
}

}  // namespace ski
