// Comparing what two engines make of a value, for the tests and the fuzzers.
#pragma once

#include <optional>
#include <string>

#include "ski/failure.h"

namespace ski {

/// The answer, or else the complaint that the value is of another kind.
struct Reading {
  std::string text;
  bool is_complaint = false;

  /// Nothing at a limit or a loop.
  static std::optional<Reading> of(const Result<std::string>& result) {
    if (result) return Reading{*result};
    if (result.error().kind != ErrorKind::No) return std::nullopt;
    return Reading{result.error().message(), true};
  }

  /// A complaint shows the value. How much of a large one it shows depends on the engine's speed,
  /// and on the η-redexes that it keeps.
  [[nodiscard]] bool is_cut_short() const {
    return is_complaint && (text.find("…") != std::string::npos ||
                            text.find("something else") != std::string::npos);
  }

  [[nodiscard]] bool agrees_with(const std::optional<Reading>& other) const {
    return other && is_complaint == other->is_complaint &&
           (text == other->text || is_cut_short() || other->is_cut_short());
  }
};

}  // namespace ski
