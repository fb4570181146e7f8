#pragma once

#include <array>
#include <cstdint>
#include <exception>
#include <string>
#include <string_view>

#include "core/budget.h"
#include "core/machine.h"
#include "ski/io.h"

namespace ski {

/// Unwinds the evaluation when nobody reads the output any more.
struct OutputClosed : std::exception {};

/// A program's input and output. It buffers both, and flushes before any wait for input and during
/// long computations. A program can be started again on another engine: it is then given the same
/// input, and what it has written already is not written twice.
class Channel final : public Input, public Output {
 public:
  /// `embedded_input` is read before `io`.
  Channel(Budget& budget, Convention convention, std::string_view embedded_input, Io& io);
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel() override;

  [[nodiscard]] Convention convention() const override { return convention_; }
  std::optional<std::uint8_t> next() override;
  [[nodiscard]] std::size_t ready() const override { return input_.size() - read_; }
  void write(std::string_view items) override;
  void write(char item) { write({&item, 1}); }
  void flush();

  /// For each start of the program. Throws Failure if too much input has gone by to give it again.
  /// With `keeps_all_input` that cannot happen next time, which suits a run that soon ends.
  void rewind(bool keeps_all_input);

  /// How many items the program has given.
  [[nodiscard]] std::uint64_t position() const { return position_; }
  [[nodiscard]] std::optional<char> last_item() const { return last_item_; }
  /// For a program that has failed: takes back its last byte if that is still here, and has it wait
  /// for no more input.
  void take_back();
  void stop_reading() { may_wait_ = false; }

 private:
  bool refill();

  Budget& budget_;
  Budget::Heartbeat outer_heartbeat_;
  Convention convention_;
  Io& io_;
  std::string input_;
  std::size_t read_ = 0;
  bool keeps_all_input_ = false;
  bool has_all_input_ = true;
  bool ended_ = false;
  bool may_wait_ = true;
  std::string output_;
  std::uint64_t position_ = 0;
  std::uint64_t written_ = 0;
  std::optional<char> last_item_;
};

}  // namespace ski
