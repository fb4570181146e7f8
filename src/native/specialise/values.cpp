// Finds out what an operand is: by guessing, by machine arithmetic, or by inlining a cheap thunk.

#include "native/specialise/partial_evaluator.h"

// NOLINTBEGIN(misc-no-recursion): each level spends some of kMaxWork.
namespace ski::native {
namespace {

constexpr std::size_t kMaxGuesses = 3;

}  // namespace

std::optional<Specialiser::Way> Specialiser::past_indirection(const Way& way, Operand object) {
  const bool is_direct = object.kind == Kind::Field && draft_.field(object).index == Field::kDirect;
  if (is_direct || slot_of(way, object) || object.kind == Kind::Fresh) return std::nullopt;
  const std::vector<Guesses::Guess> guesses = guesses_.of(object, way.samples);
  if (std::none_of(guesses.begin(), guesses.end(),
                   [](const Guesses::Guess& guess) { return guess.slot == kIndirection; }))
    return std::nullopt;
  Way after = by<"specialiser: follow an indirection">(way);
  after.replacements.emplace_back(object, draft_.capture_of(object, Field::kDirect));
  return after;
}

Draft::BlockId Specialiser::find_slot(const Way& way, Operand object,
                                      const std::function<bool(Slot)>& is_useful, BlockId failure,
                                      const Then<Slot>& then) {
  if (const std::optional<Slot> slot = slot_of(way, object)) return then(way, *slot);
  const auto knowing = [&](Way after, Slot slot, Guesses::Samples samples) {
    after.slots.push_back({object, slot});
    after.samples = samples;
    return then(std::move(after), slot);
  };
  if (const std::optional<Scalar> number = known_number(way, object);
      number && object.kind == Kind::Fresh) {
    return compare(way, {Compute::Operation::Equal, *number, {true, 0}}, failure,
                   [&](const Way& after, bool is_zero) {
                     return is_zero ? knowing(by<"specialiser: a new number is 0">(after), kFalse,
                                              way.samples)
                                    : knowing(by<"specialiser: a new number is not 0">(after),
                                              kNumber, way.samples);
                   });
  }
  std::vector<std::pair<Slot, BlockId>> arms;
  for (const auto& [slot, samples] : likely(way, object)) {
    if (arms.size() < kMaxGuesses && is_useful(slot) && spend())
      arms.emplace_back(slot,
                        knowing(samples.any() ? by<"specialiser: guess a slot">(way)
                                              : by<"specialiser: guess an unseen boolean">(way),
                                slot, samples));
  }
  BlockId first = failure;
  for (; !arms.empty(); arms.pop_back()) {
    const auto [slot, arm] = arms.back();
    if (arm != failure) first = draft_.add_branch(HasSlot{object, slot}, arm, first);
  }
  return first;
}

std::vector<Guesses::Guess> Specialiser::likely(const Way& way, Operand object) const {
  std::vector<Guesses::Guess> guesses = guesses_.of(object, way.samples);
  // A rarer guess would take the work that a likelier way needs.
  constexpr std::size_t kLeastShare = 10;
  std::erase_if(guesses, [&](const Guesses::Guess& guess) {
    return guess.samples.count() * kLeastShare < way.samples.count();
  });
  if (guesses.size() == 1 && (guesses[0].slot == kTrue || guesses[0].slot == kFalse))
    guesses.push_back({guesses[0].slot == kTrue ? kFalse : kTrue, {}});
  return guesses;
}

std::optional<Scalar> Specialiser::known_number(const Way& way, Operand object) const {
  for (const auto& [each, number] : way.numbers) {
    if (each == object) return number;
  }
  if (object.kind == Kind::Fresh) {
    const auto* value = std::get_if<NumeralValue>(&draft_.object(object).number);
    return value != nullptr ? std::optional(value->scalar) : std::nullopt;
  }
  if (slot_of(way, object) == kFalse) return Scalar{true, 0};
  if (object.kind != Kind::Global || table_.globals()[object.index].slot != kNumber)
    return std::nullopt;
  return Scalar{true, table_.globals()[object.index].payload};
}

Draft::BlockId Specialiser::unbox(const Way& way, Operand object, Demand demand, BlockId failure,
                                  const Then<Scalar>& then) {
  object = Draft::resolve(way.replacements, object);
  if (const std::optional<Scalar> number = known_number(way, object))
    return then(by<"specialiser: unbox a known number">(way), *number);
  if (!spend() || way.places == Scalar::kPlaces || object.kind == Kind::Self) return failure;
  if (object.kind == Kind::Fresh) {
    return simplify(way, object, demand, failure, [&](const Way& after, Operand value) {
      return value.kind == Kind::Fresh && !is_new(value, Role::Number) &&
                     !is_new(value, Role::Thunk)
                 ? failure
                 : unbox(by<"specialiser: unbox a cheap value">(after), value, demand, failure,
                         then);
    });
  }
  if (const std::optional<Way> past = past_indirection(way, object))
    return unbox(*past, object, demand, failure, then);
  const BlockId plain = failure;
  for (const Role role : {Role::Formula, Role::Thunk})
    failure = wait_if(way, object, role, demand, failure);
  Way after = by<"specialiser: unbox by guessing">(way);
  after.samples.reset();
  for (const auto& [slot, samples] : guesses_.of(object, way.samples)) {
    if (slot == kNumber || slot == kFalse) after.samples |= samples;
  }
  if (slot_of(way, object) != kNumber && after.samples.count() * 4 < way.samples.count()) {
    // What is waited for here may well have been evaluated elsewhere.
    if (failure == plain) return failure;
    after.samples = way.samples;
  }
  const std::uint32_t place = after.places++;
  after.numbers.emplace_back(object, Scalar{false, place});
  return draft_.add_branch(Unbox{object, place}, then(after, {false, place}), failure);
}

Draft::BlockId Specialiser::compare(const Way& way, const Compute& test, BlockId failure,
                                    const Then<bool>& then) {
  if (test.left.is_constant && test.right.is_constant)
    return then(by<"specialiser: compare constants">(way),
                computed(test.operation, test.left.value, test.right.value).has_value());
  if (!spend()) return failure;
  const BlockId if_so = then(by<"specialiser: a comparison holds">(way), true);
  return draft_.add_branch(test, if_so, then(by<"specialiser: a comparison fails">(way), false));
}

Draft::BlockId Specialiser::compute(const Way& way, Compute test, BlockId failure,
                                    const Then<Scalar>& then) {
  if (test.left.is_constant && test.right.is_constant) {
    const std::optional<std::uint64_t> result =
        computed(test.operation, test.left.value, test.right.value);
    return result ? then(by<"specialiser: compute with constants">(way), {true, *result}) : failure;
  }
  if (way.places == Scalar::kPlaces) return failure;
  Way after = by<"specialiser: compute in a register">(way);
  test.place = after.places++;
  const BlockId next = then(after, {false, test.place});
  return test.operation == Compute::Operation::Subtract && next != failure
             ? draft_.add_step(test, next)
             : draft_.add_branch(test, next, failure);
}

Draft::BlockId Specialiser::simplify(const Way& way, Operand object, Demand demand, BlockId failure,
                                     const Then<Operand>& then) {
  if (is_new(object, Role::Formula)) return fold(way, object, {demand.caller}, failure, then);
  if (!is_new(object, Role::Thunk)) return failure;
  failure = wait_for(way, object, Role::Thunk, demand, failure);
  const Then<Operand> replace = [&](Way after, Operand value) {
    after.replacements.emplace_back(object, value);
    after.inlined = way.inlined;
    const BlockId folded = is_new(value, Role::Formula)
                               ? fold(by<"specialiser: fold a thunk's formula">(after), value,
                                      {demand.caller}, failure, then)
                               : failure;
    return folded != failure ? folded : then(after, value);
  };
  const Goal goal{true, Goal::Cheap{replace, failure, draft_.object_count(), demand}};
  const Slot slot = draft_.object(object).slot;
  const Task task{object, {}};
  return spend() && can_inline(way, task, goal, slot)
             ? inline_routine(way, task, goal, slot, failure)
             : failure;
}

Draft::BlockId Specialiser::fold(const Way& way, Operand formula, Demand demand, BlockId failure,
                                 const Then<Operand>& then) {
  using Operation = Compute::Operation;
  const auto as = [&](const Way& after, Operation operation) {
    return fold(after, formula, operation, demand, failure, then);
  };
  switch (draft_.object(formula).slot) {
    case kSum: return as(by<"specialiser: fold a sum">(way), Operation::Add);
    case kProduct: return as(by<"specialiser: fold a product">(way), Operation::Multiply);
    // `sub` and `pred` make a formula only where an operand could not be unboxed.
    default: return wait_for(way, formula, Role::Formula, demand, failure);
  }
}

Draft::BlockId Specialiser::fold(const Way& way, Operand formula, Compute::Operation operation,
                                 Demand demand, BlockId failure, const Then<Operand>& then) {
  const Allocation object = draft_.object(formula);
  return unbox(way, object.captures[0], demand, failure, [&](const Way& with_left, Scalar left) {
    return unbox(with_left, object.captures[1], demand, failure,
                 [&](const Way& with_both, Scalar right) {
                   return compute(
                       with_both, {operation, left, right}, failure, [&](Way after, Scalar result) {
                         ++inlinings_;
                         const Operand value =
                             result.is_constant
                                 ? Operand{Kind::Global, table_.global_for_number(result.value)}
                                 : draft_.add_object({kNumber, {}, NumeralValue{result}});
                         after.replacements.emplace_back(formula, value);
                         return then(std::move(after), value);
                       });
                 });
  });
}

}  // namespace ski::native
// NOLINTEND(misc-no-recursion)
