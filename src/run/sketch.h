// Saying what a value is in a line, for people.

#pragma once

#include <string>

#include "run/prober.h"

namespace ski {

struct Sketch {
  enum class Kind : std::uint8_t { Number, Boolean, List, Pair, Other };

  Kind kind = Kind::Other;
  /// Such as `5`, `[1, 2, …` or `(1, λa.a)`. It ends in `…` if it is cut short.
  std::string text = "…";
  bool is_whole = false;
  /// Of a list, as far as they were read.
  std::size_t items = 0;
  /// For a list of printable characters, the same in quotes.
  std::string quoted = {};
  std::uint64_t number = 0;
};

/// Pops a value, and reads it as far as a few steps and a line allow. Unless the sketch is whole,
/// the machine can then only be destroyed.
Sketch pop_sketch(Terms& terms, Machine& machine, Prober& prober);

/// Such as "the number 5" or "the text "hi"".
std::string with_noun(const Sketch& sketch);

}  // namespace ski
