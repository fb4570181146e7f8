// What a run has spent on each definition.
//
// A routine that runs out of fuel gives a sample, as it does for the specialiser, and is charged
// with the time and the allocation since the last one. So the code itself counts nothing.
#pragma once

#include <array>
#include <chrono>
#include <unordered_map>
#include <unordered_set>

#include "core/terms.h"

namespace ski::native {

class Costs {
 public:
  struct Cost {
    double seconds = 0;
    std::uint64_t bytes = 0;
  };
  enum class Overhead : std::uint8_t { Arithmetic, Collecting, Compiling, Waiting };

  /// The time for which this lives is overhead. An inner one's time is not also the outer one's.
  class Timer {
   public:
    /// `costs` may be null.
    Timer(Costs* costs, Overhead kind);
    Timer(const Timer&) = delete;
    Timer& operator=(const Timer&) = delete;
    ~Timer();

   private:
    Costs* costs_;
    double* outer_ = nullptr;
  };

  /// Without times, it only says what was running. Reading the clock takes a few percent.
  explicit Costs(bool has_times) : has_times_(has_times) {}

  /// Small functions such as `cons`, which are treated as built-in code is, unless they run for
  /// long.
  std::unordered_set<Term> helpers;

  void allocated(std::uint64_t bytes) { pending_.bytes += bytes; }
  /// `definition` is a Named or a Rule, or kNoTerm for code that is in none.
  void sample(Term definition);
  /// Built-in code works for whichever definition called it, which the next sample is likely to
  /// show. Only a long stretch of it counts as arithmetic.
  void sample_built_in();
  /// For what has been spent since the last sample.
  void charge_to_arithmetic();
  void finish() { charge(count_ == 0 ? kNoTerm : recent_[(count_ - 1) % recent_.size()]); }

  [[nodiscard]] const std::unordered_map<Term, Cost>& by_definition() const {
    return by_definition_;
  }
  [[nodiscard]] double seconds_of(Overhead kind) const {
    return overheads_[static_cast<std::size_t>(kind)];
  }
  /// The definitions of the last few samples, in no order.
  [[nodiscard]] std::span<const Term> recent() const {
    return std::span(recent_).first(std::min(count_, recent_.size()));
  }

 private:
  static constexpr std::size_t kLongStretch = 64;

  void charge(Term definition);
  /// Gives the time since the last call to `*account_`.
  void read_clock();

  bool has_times_;
  std::unordered_map<Term, Cost> by_definition_;
  std::array<double, 4> overheads_{};
  Cost pending_;
  double* account_ = &pending_.seconds;
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
  std::size_t built_in_samples_ = 0;
  std::array<Term, 256> recent_{};
  std::size_t count_ = 0;
};

}  // namespace ski::native
