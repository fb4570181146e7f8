#include "run/program.h"

#include "core/trial.h"
#include "run/digits.h"
#include "run/prober.h"
#include "run/sketch.h"
#include "ski/choices.h"
#include "ski/messages.h"

namespace ski {
namespace {

/// The numeral that ends the output, less 256, modulo 256.
int exit_status(const Natural& end) {
  int status = 0;
  for (int place = 0; place < 8; ++place) status |= static_cast<int>(end.bit(place)) << place;
  return status;
}

class OutputWriter {
 public:
  OutputWriter(Terms& terms, Machine& machine, Channel& channel)
      : terms_(terms), machine_(machine), prober_(machine), channel_(channel) {}

  int write_numerals() {
    while (true) {
      machine_.write_plain_items(Convention::LazyK, channel_);
      const std::optional<Natural> value = first_numeral();
      if (!value) fail_numerals();
      const std::uint64_t item = clamped(*value);
      if (item > UINT8_MAX) return exit_status(*value);
      channel_.write(static_cast<char>(item));
      select(false);
    }
  }

  int write_binary() {
    const bool bits = channel_.convention() == Convention::Bits;
    while (true) {
      machine_.write_plain_items(channel_.convention(), channel_);
      machine_.duplicate();
      const ListShape shape = open_list();
      if (shape == ListShape::Empty) return 0;
      if (shape == ListShape::Other) fail_on_top(Part::Rest);
      machine_.remove(2);
      machine_.duplicate();
      const std::optional<std::uint64_t> byte = bits ? pop_digit() : pop_byte();
      if (!byte) fail_on_top(Part::Item);
      machine_.remove(0);
      channel_.write(static_cast<char>(*byte));
    }
  }

 private:
  enum class Part : bool { Item, Rest };

  /// The list on the machine does not start with a numeral.
  [[noreturn]] void fail_numerals() {
    channel_.stop_reading();
    const std::optional<ListShape> shape = try_for_steps(terms_.budget(), kStepsToLook, [&] {
      machine_.duplicate();
      return open_list();
    });
    if (!shape) fail_with(Part::Item, {});
    if (shape == ListShape::Pair) fail_on_top(Part::Item);
    const Sketch rest = pop_sketch(terms_, machine_, prober_);
    // Taken apart as a pair, nil has 1 for its head and for its tail.
    if (channel_.last_item() != '\1' || rest.kind != Sketch::Kind::Number || rest.number != 1)
      fail_with(Part::Rest, rest);
    channel_.take_back();
    fail_output(message("output_not_ended",
                        "the program's output ends with nil after {}, but has to end with a "
                        "numeral of 256 or more; print adds that to a list",
                        count_of(channel_.position(), "item")),
                channel_.position() == 0);
  }

  [[noreturn]] void fail_on_top(Part part) {
    channel_.stop_reading();
    fail_with(part, pop_sketch(terms_, machine_, prober_));
  }

  [[noreturn]] void fail_with(Part part, const Sketch& sketch) {
    constexpr std::array<std::string_view, 3> kItems = {"numerals", "8-bit lists", "bits"};
    const std::uint64_t item = channel_.position() + 1;
    const bool is_lazy_k = channel_.convention() == Convention::LazyK;
    Diagnostic error = message(
        "output_not_a_list",
        part == Part::Item ? "the program's output is not a list of {}: item {} is {}"
                           : "the program's output is not a list of {}: in place of item {} and "
                             "the rest, it has {}",
        kItems.at(static_cast<std::size_t>(channel_.convention())), item, with_noun(sketch));
    if (is_lazy_k && sketch.kind == Sketch::Kind::Number)
      error.message += "; for its digits, use print (show n)";
    if (is_lazy_k && part == Part::Item && !sketch.quoted.empty())
      error.message += "; to join texts, use append, concat or unlines";
    // Under the wrong convention the first item is wrong, unless bits pass for the numeral 0.
    fail_output(std::move(error), item == 1 || sketch.kind == Sketch::Kind::Boolean);
  }

  [[noreturn]] void fail_output(Diagnostic error, bool may_be_other_convention) const {
    for (const Convention other : {Convention::Bytes, Convention::Bits, Convention::LazyK}) {
      if (may_be_other_convention && other != channel_.convention())
        error.advice.push_back(
            set_option("convention", name_of(other), "if it is written for another convention"));
    }
    fail(ErrorKind::No, std::move(error));
  }

  /// Selecting with K and K I, as Lazy K's specification does, makes `K 256` a valid end.
  void select(bool first) {
    machine_.push_boolean(first);
    machine_.apply();
  }

  /// Leaves the list on the machine.
  std::optional<Natural> first_numeral() {
    const auto push_first = [&] {
      machine_.duplicate();
      select(true);
    };
    push_first();
    return prober_.pop_numeral(push_first);
  }

  ListShape open_list() { return prober_.open_list(Prober::LastArgument::Ignored); }

  /// Pops a list of eight bits.
  std::optional<std::uint64_t> pop_byte() {
    std::uint64_t byte = 0;
    for (int count = 0; count < 8; ++count) {
      if (open_list() != ListShape::Pair) return std::nullopt;
      const std::optional<bool> is_zero = prober_.pop_boolean();
      if (!is_zero) return machine_.remove(0), std::nullopt;
      byte = (byte << 1) | (*is_zero ? 0 : 1);
    }
    const ListShape end = open_list();
    if (end == ListShape::Pair) machine_.remove(0), machine_.remove(0);
    return end == ListShape::Empty ? std::optional(byte) : std::nullopt;
  }

  std::optional<std::uint64_t> pop_digit() {
    const std::optional<bool> is_zero = prober_.pop_boolean();
    if (!is_zero) return std::nullopt;
    return *is_zero ? '0' : '1';
  }

  static constexpr std::uint64_t kStepsToLook = 1'000'000;

  Terms& terms_;
  Machine& machine_;
  Prober prober_;
  Channel& channel_;
};

}  // namespace

int run_program(Terms& terms, Machine& machine, Channel& channel) {
  machine.push_input(channel);
  machine.apply();
  OutputWriter writer(terms, machine, channel);
  return channel.convention() == Convention::LazyK ? writer.write_numerals()
                                                   : writer.write_binary();
}

}  // namespace ski
