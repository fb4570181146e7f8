#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "ski/options.h"

namespace ski {

/// What one operation may use. Zero lifts a limit.
struct Limits {
  /// Several seconds of graph reduction.
  std::uint64_t max_steps = 2'000'000'000;
  /// With the text going in and out, the process stays under 2 GiB.
  std::uint64_t max_memory = std::uint64_t{1536} << 20;
  /// Room for a term ten million levels deep in any notation but Jot and Iota.
  std::uint64_t max_output = std::uint64_t{256} << 20;
  /// A runaway term ends within ten seconds even where steps are slow.
  double timeout_seconds = 8;

  /// Programs may run and print for ever, so only their memory is limited.
  static constexpr Limits for_programs() { return {0, std::uint64_t{4} << 30, 0, 0}; }
};

/// What the present operation, or the last, has used.
struct Usage {
  struct Search {
    std::uint32_t leaves;
    double fraction;
    double seconds_left;
    /// `leaves` is the bits of λ-terms.
    bool is_in_bits = false;
  };

  std::uint64_t steps;
  double seconds;
  std::uint64_t memory;
  /// How far a search has got.
  std::optional<Search> search;
  /// A program is running, and the terminal is its own.
  bool is_running_program;
  /// Graph, Native or Portable: the one that took the last steps, if any did.
  std::optional<Engine> engine = {};
  /// How many of an assignment's submissions have been marked.
  struct Marked {
    std::size_t done;
    std::size_t total;
  };
  std::optional<Marked> marked = {};
};

}  // namespace ski
