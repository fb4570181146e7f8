// Predicts a bit from several contexts at once, by logistic mixing. Only integers are used, so
// that every machine makes the same predictions.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "pack/coder.h"

namespace ski::pack {

constexpr std::uint32_t hash(std::uint32_t a, std::uint32_t b) {
  const std::uint32_t x = (a * 0x2545F491U) + b + 1;
  return (x ^ (x >> 15)) * 0x9E3779B1U;
}

/// 4096 / (1 + e^(-x / 256)), for x in [-2047, 2047].
constexpr int squash(int x) {
  constexpr std::array<int, 33> kPoints = {1,    2,    4,    6,    10,   17,   27,   45,   74,
                                           120,  194,  311,  488,  747,  1102, 1546, 2048, 2550,
                                           2994, 3349, 3608, 3785, 3902, 3976, 4022, 4051, 4069,
                                           4079, 4086, 4090, 4092, 4094, 4095};
  const int index = (x + 2048) / 128;
  const int part = (x + 2048) % 128;
  return ((kPoints[index] * (128 - part)) + (kPoints[index + 1] * part) + 64) / 128;
}

/// The inverse: the least x whose squash is at least the index, or 2047.
inline constexpr std::array<std::int16_t, 4096> kStretch = [] {
  std::array<std::int16_t, 4096> table{};
  int x = -2047;
  for (int probability = 0; probability < 4096; ++probability) {
    while (x < 2047 && squash(x) < probability) ++x;
    table[probability] = static_cast<std::int16_t>(x);
  }
  return table;
}();

/// A probability in 12 bits, then in 4 how often it has been updated.
using Counter = std::uint16_t;
inline constexpr Counter kFreshCounter = 2048 << 4;

/// In 65536ths: a counter starts as an average, and ends as a moving one.
inline constexpr std::array<int, 16> kCounterRates = {43690, 26214, 18724, 14563, 11915, 10082,
                                                      8738,  7710,  6898,  5957,  5461,  4681,
                                                      4096,  3640,  3120,  2730};

constexpr Counter updated(Counter counter, bool bit) {
  const int count = counter & 15;
  const int probability = counter >> 4;
  const int moved = probability + ((((bit ? 4095 : 0) - probability) * kCounterRates[count]) >> 16);
  return static_cast<Counter>((moved << 4) | std::min(count + 1, 15));
}

inline constexpr std::array<std::int16_t, 4096> kSquash = [] {
  std::array<std::int16_t, 4096> table{};
  for (int x = -2047; x <= 2047; ++x) table[x + 2048] = static_cast<std::int16_t>(squash(x));
  return table;
}();

class Mixer {
 public:
  static constexpr std::size_t kMaxInputs = 8;
  static constexpr std::size_t kWeightSets = 9;

  Mixer(Coder& coder, int table_bits)
      : coder_(coder),
        shift_(32 - table_bits),
        counters_(std::size_t{1} << table_bits, kFreshCounter) {
    weights_.fill(kFirstWeight);
  }

  /// Codes a bit. A context's counter is at its hash's top bits, exclusive-or `offset`, so the
  /// decisions of one token share a cache line.
  template <std::size_t Inputs>
  [[gnu::always_inline]] bool code(bool bit, std::size_t set,
                                   const std::array<std::uint32_t, Inputs>& contexts,
                                   std::uint32_t offset = 0) {
    std::array<Counter*, Inputs> counters{};
    std::array<std::int32_t*, Inputs> weights{};
    std::array<int, Inputs> opinions{};
    std::int64_t sum = 0;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < Inputs; ++i) {
      counters[i] = &counters_[(contexts[i] >> shift_) ^ offset];
      opinions[i] = kStretch[*counters[i] >> 4];
      weights[i] = &weights_[(((set * kMaxInputs) + i) * 4) + std::min(*counters[i] & 15, 3)];
      sum += std::int64_t{*weights[i]} * opinions[i];
    }
    const int probability = kSquash[std::clamp<std::int64_t>(sum >> 16, -2047, 2047) + 2048];
    bit = coder_.code(bit, probability);
    const int error = (bit ? 4096 : 0) - probability;
    // Most bits are all but certain, and have little to teach.
    if (error >= -kNegligibleError && error <= kNegligibleError) return bit;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < Inputs; ++i) {
      *weights[i] = std::clamp(*weights[i] + (((error * opinions[i]) + 512) >> 10), -kLargestWeight,
                               kLargestWeight);
      *counters[i] = updated(*counters[i], bit);
    }
    return bit;
  }

 private:
  static constexpr int kNegligibleError = 4;
  /// Weights are in 65536ths.
  static constexpr std::int32_t kFirstWeight = 24576;
  static constexpr std::int32_t kLargestWeight = 1 << 20;

  Coder& coder_;
  int shift_;
  std::vector<Counter> counters_;
  std::array<std::int32_t, kWeightSets * kMaxInputs * 4> weights_{};
};

}  // namespace ski::pack
