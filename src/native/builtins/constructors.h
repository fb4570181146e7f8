#pragma once

#include <map>

#include "native/ir/routine.h"

namespace ski::native {

/// `λp1…pn. pi x1…xk` has n parameters, chooses i − 1, and has k fields. Booleans, pairs and Scott
/// data all have this form.
struct Pattern {
  std::uint32_t parameters;
  std::uint32_t chosen;
  std::uint32_t fields;
  auto operator<=>(const Pattern&) const = default;
};

/// Gives all the data of one pattern one slot, wherever in the program it is made, so that a single
/// comparison tells which constructor an object is.
class Constructors {
 public:
  explicit Constructors(ClosureTable& table);

  /// Its captures are the fields, in order.
  Slot slot_for(Pattern pattern);
  /// For a first slot.
  [[nodiscard]] bool has(Slot slot) const { return patterns_.contains(slot); }
  Routine routine(Slot slot, std::uint32_t arguments);

 private:
  ClosureTable& table_;
  std::map<Pattern, Slot> slots_;
  std::map<Slot, Pattern> patterns_;
};

}  // namespace ski::native
