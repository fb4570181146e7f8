#include "native/runtime/closure_table.h"

#include <algorithm>

namespace ski::native {
namespace {

Shape shape_of(BuiltinSlot slot) {
  switch (slot) {
    case kIndirection: return {2, 1};
    case kApplication:
    case kNeutral: return {3, 2};
    case kNumeral: return {3, 1};
    case kBlackHole:
    case kInput:
    case kData: return {kLeastThunkWords, 0};
    case kAtom:
    case kCount:
    case kFirstCompiledSlot: break;
  }
  return {kLeastWords, 0};
}

}  // namespace

ClosureTable::ClosureTable(Budget& budget) : shapes_(budget), arities_(budget), globals_(budget) {
  for (Slot slot = 0; slot < kFirstCompiledSlot; ++slot)
    shapes_.push(shape_of(static_cast<BuiltinSlot>(slot)));
  arities_.resize(slots(), 0);
}

Slot ClosureTable::add_closure(std::uint32_t captures, std::uint32_t arity) {
  const auto slot = static_cast<Slot>(slots());
  shapes_.resize(slots() + 1 + arity);
  arities_.resize(slots(), static_cast<std::uint8_t>(arity));
  shapes_[slot] = {std::max(1 + captures, arity == 0 ? kLeastThunkWords : kLeastWords), captures};
  return slot;
}

std::uint32_t ClosureTable::add_global(Global global) {
  globals_.push(global);
  return static_cast<std::uint32_t>(globals_.size() - 1);
}

}  // namespace ski::native
