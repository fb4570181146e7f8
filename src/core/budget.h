#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>

#include "ski/limits.h"

namespace ski {

/// Meters steps, memory, output and time, and watches for cancellation. Every check throws Failure.
class Budget {
 public:
  explicit Budget(const Limits& limits = {}) : limits_(limits) {}
  Budget(const Budget&) = delete;
  Budget& operator=(const Budget&) = delete;

  [[nodiscard]] const Limits& limits() const { return limits_; }
  void set_limits(const Limits& limits) { limits_ = limits; }
  /// Work stops soon after `*flag` becomes true, from any thread or a signal handler.
  void watch(const std::atomic<bool>* flag) { cancelled_ = flag; }

  /// Called about twenty times a second during long work. Returns the one it replaces.
  using Heartbeat = std::function<void()>;
  Heartbeat set_heartbeat(Heartbeat heartbeat) {
    return std::exchange(heartbeat_, std::move(heartbeat));
  }

  /// Called at every poll, for work on the side that takes a share of the steps. It may throw.
  using Sideline = std::function<void()>;
  Sideline set_sideline(Sideline sideline) { return std::exchange(sideline_, std::move(sideline)); }
  /// For the heartbeat to show, from work that knows how far it has got.
  using Progress = Usage::Search;
  void set_progress(std::optional<Progress> progress) { progress_ = progress; }
  [[nodiscard]] const std::optional<Progress>& progress() const { return progress_; }

  /// Starts a new operation: steps and time count from zero. Memory in use stays charged.
  void restart();

  /// Checks the time and cancellation.
  void poll();
  /// For inner loops: polls now and then.
  void tick() {
    if (--ticks_until_poll_ == 0) poll();
  }

  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] std::uint64_t steps_left() const {
    const std::uint64_t limit =
        std::min(limits_.max_steps == 0 ? UINT64_MAX : limits_.max_steps, trial_end_);
    return limit - std::min(limit, steps_);
  }
  /// While this lives, work fails as at the step limit after so many more steps.
  class Trial {
   public:
    Trial(Budget& budget, std::uint64_t steps)
        : budget_(budget),
          outer_end_(std::exchange(budget.trial_end_,
                                   std::min(budget.trial_end_, budget.steps_ + steps))) {}
    Trial(const Trial&) = delete;
    Trial& operator=(const Trial&) = delete;
    ~Trial() { budget_.trial_end_ = outer_end_; }

   private:
    Budget& budget_;
    std::uint64_t outer_end_;
  };
  [[nodiscard]] bool is_on_trial() const { return trial_end_ != UINT64_MAX; }
  /// Records steps that the caller has already kept within `steps_left`.
  void record_steps(std::uint64_t count) { steps_ += count; }
  /// Asks for one more step.
  void step() {
    if (steps_left() == 0) fail_steps();
    ++steps_;
    tick();
  }

  [[nodiscard]] std::uint64_t memory() const { return memory_; }
  [[nodiscard]] std::uint64_t memory_left() const;
  void charge(std::uint64_t bytes);
  void release(std::uint64_t bytes) { memory_ -= bytes; }

  void check_output(std::uint64_t bytes) const {
    if (limits_.max_output != 0 && bytes > limits_.max_output) fail_output();
  }

  [[nodiscard]] double seconds() const;

  /// Work that may come to nothing. While this lives, it fails as at the time limit after so many
  /// more seconds.
  class Detour {
   public:
    Detour(Budget& budget, double max_seconds);
    Detour(const Detour&) = delete;
    Detour& operator=(const Detour&) = delete;
    ~Detour() { budget_.detour_end_ = outer_end_; }

    /// Its steps and time no longer count against the limits.
    void write_off();

   private:
    Budget& budget_;
    std::uint64_t first_step_;
    double start_;
    double outer_end_;
  };
  [[nodiscard]] double seconds_written_off() const { return seconds_written_off_; }

  [[noreturn]] void fail_steps() const;
  [[noreturn]] void fail_memory() const;
  [[noreturn]] void fail_output() const;

 private:
  using Clock = std::chrono::steady_clock;
  /// A few milliseconds of the slowest loop that ticks.
  static constexpr std::uint32_t kTicksPerPoll = 8192;

  Limits limits_;
  const std::atomic<bool>* cancelled_ = nullptr;
  Heartbeat heartbeat_;
  Sideline sideline_;
  std::optional<Progress> progress_;
  Clock::time_point start_ = Clock::now();
  double last_heartbeat_ = 0;
  double detour_end_ = HUGE_VAL;
  double seconds_written_off_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t trial_end_ = UINT64_MAX;
  std::uint64_t memory_ = 0;
  std::uint32_t ticks_until_poll_ = kTicksPerPoll;
};

/// An amount of memory held against a budget until this is destroyed.
class Charge {
 public:
  explicit Charge(Budget& budget) : budget_(budget) {}
  Charge(const Charge&) = delete;
  Charge& operator=(const Charge&) = delete;
  ~Charge() { budget_.release(bytes_); }

  [[nodiscard]] std::uint64_t bytes() const { return bytes_; }
  void set(std::uint64_t bytes) {
    if (bytes > bytes_) {
      budget_.charge(bytes - bytes_);
    } else {
      budget_.release(bytes_ - bytes);
    }
    bytes_ = bytes;
  }

 private:
  Budget& budget_;
  std::uint64_t bytes_ = 0;
};

}  // namespace ski
