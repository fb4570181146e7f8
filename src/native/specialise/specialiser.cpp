// What becomes of a call: it is made, or its callee is inlined.

#include "native/specialise/specialiser.h"

#include "native/builtins/operators.h"
#include "native/specialise/partial_evaluator.h"

// NOLINTBEGIN(misc-no-recursion): each level spends some of kMaxWork.
namespace ski::native {
namespace {

constexpr std::uint32_t kMaxProgramsInlined = 14;
/// Each takes about 3 KiB of the stack.
constexpr std::uint32_t kMaxNesting = 160;
constexpr std::size_t kMaxAllocationsInlined = 12;
/// A thunk is not replaced by a value that takes more objects than this.
constexpr std::size_t kMaxEagerObjects = 2;

}  // namespace

Draft::BlockId Specialiser::make_call(const Way& way, const Task& task) {
  const Operand callee = Draft::resolve(way.replacements, task.callee);
  Slot entry = callee == task.callee ? task.known_entry : 0;
  const std::optional<Slot> slot = task.waiting != 0 ? std::nullopt : slot_of(way, callee);
  if (slot && !is_new(callee, Role::Number))
    entry = entry_for(table_, *slot, task.arguments.size());
  const Way& last = entry != task.known_entry && entry != 0
                        ? by<"specialiser: jump to a guessed callee">(way)
                        : way;
  return draft_.add_call(way.replacements,
                         {{}, callee, task.arguments, entry, task.waiting, last.rules});
}

Draft::BlockId Specialiser::give_up(const Way& way, const Task& task, const Goal& goal) {
  return goal.cheap ? goal.cheap->failure : make_call(way, task);
}

Draft::BlockId Specialiser::finish(Way way, const Task& task, const Goal& goal) {
  const BlockId plain = give_up(way, task, goal);
  if (goal.cheap) return plain;
  for (const Operand object : objects_of(way, task)) {
    const bool is_lazy = is_new(object, Role::Thunk) || is_new(object, Role::Formula);
    if (!is_lazy || std::find(way.dear.begin(), way.dear.end(), object) != way.dear.end()) continue;
    const std::uint32_t first_object = draft_.object_count();
    const BlockId eager = simplify(way, object, {}, plain, [&](Way after, Operand value) {
      const std::vector<Operand> objects = draft_.objects_under(after.replacements, {&value, 1});
      const auto count = std::count_if(objects.begin(), objects.end(),
                                       [&](Operand each) { return each.index >= first_object; });
      if (static_cast<std::size_t>(count) > kMaxEagerObjects) return plain;
      after.dear.insert(after.dear.end(), objects.begin(), objects.end());
      return finish(by<"specialiser: pass a cheap value for a thunk">(after), task, goal);
    });
    if (eager != plain) return eager;
    way.dear.push_back(object);
  }
  return plain;
}

std::vector<Operand> Specialiser::objects_of(const Way& way, const Task& task) const {
  std::vector<Operand> operands = task.arguments;
  operands.push_back(task.callee);
  return draft_.objects_under(way.replacements, operands);
}

Draft::BlockId Specialiser::proceed(const Way& way, Task task, const Goal& goal) {
  if (const Operand callee = Draft::resolve(way.replacements, task.callee); callee != task.callee)
    task = {callee, task.arguments, 0, task.waiting};
  if (task.waiting != 0 && task.waiting == task.arguments.size() && task.callee.kind == Kind::Fresh)
    return evaluate_new(way, task, goal);
  // A primitive stands for work that the machine has still to do, so it is no cheap value.
  if (task.waiting != 0 ||
      (task.callee.kind == Kind::Fresh && is_primitive(draft_.object(task.callee).slot)))
    return finish(way, task, goal);
  if (!spend()) return give_up(way, task, goal);
  if (is_new(task.callee, Role::Thunk)) return proceed_with_thunk(way, task, goal);
  if (task.arguments.empty())
    return goal.cheap ? goal.cheap->then(way, task.callee) : finish(way, task, goal);
  if (is_new(task.callee, Role::Formula) &&
      std::find(way.dear.begin(), way.dear.end(), task.callee) == way.dear.end()) {
    Way without = way;
    without.dear.push_back(task.callee);
    const BlockId plain = give_up(way, task, goal);
    const BlockId folded =
        fold(way, task.callee, {demand_of(goal).caller}, plain, [&](const Way& after, Operand) {
          return proceed(by<"specialiser: call a folded formula">(after), task, goal);
        });
    return folded != plain ? folded : proceed(without, task, goal);
  }
  if (const std::optional<Way> past = past_indirection(way, task.callee))
    return proceed(*past, task, goal);
  const auto is_inlinable = [&](Slot slot) { return can_inline(way, task, goal, slot); };
  const BlockId plain = give_up(way, task, goal);
  const BlockId unknown = goal.cheap && task.callee.kind != Kind::Fresh
                              ? wait_if(way, task.callee, Role::Thunk, goal.cheap->demand, plain)
                              : plain;
  const BlockId inlined =
      find_slot(way, task.callee, is_inlinable, unknown, [&](const Way& after, Slot slot) {
        return is_inlinable(slot) ? inline_routine(after, task, goal, slot, plain) : plain;
      });
  return inlined != plain ? inlined : finish(way, task, goal);
}

Draft::BlockId Specialiser::evaluate_new(const Way& way, const Task& task, const Goal& goal) {
  const BlockId plain = give_up(way, task, goal);
  const BlockId eager =
      simplify(way, task.callee, demand_of(goal), plain, [&](const Way& after, Operand value) {
        Task next{task.arguments[0], task.arguments};
        next.arguments[0] = value;
        return proceed(by<"specialiser: go on with a cheap value">(after), next, goal);
      });
  return eager != plain ? eager : finish(way, task, goal);
}

Draft::BlockId Specialiser::proceed_with_thunk(const Way& way, const Task& task, const Goal& goal) {
  const std::vector<Operand> others = draft_.objects_under(way.replacements, task.arguments);
  const bool is_shared = std::find(others.begin(), others.end(), task.callee) != others.end() ||
                         (goal.cheap && task.callee.index < goal.cheap->first_object);
  const Slot slot = draft_.object(task.callee).slot;
  const BlockId plain = give_up(way, task, goal);
  if (!is_shared && can_inline(way, task, goal, slot))
    return inline_routine(by<"specialiser: inline an unshared thunk">(way), task, goal, slot,
                          plain);
  if (goal.cheap && task.arguments.empty())
    return goal.cheap->then(by<"specialiser: a thunk is another thunk">(way), task.callee);
  const BlockId eager =
      simplify(way, task.callee, demand_of(goal), plain, [&](const Way& after, Operand value) {
        return is_new(value, Role::Thunk)
                   ? plain
                   : proceed(by<"specialiser: call a shared thunk's value">(after), task, goal);
      });
  return eager != plain ? eager : finish(way, task, goal);
}

bool Specialiser::can_inline(const Way& way, const Task& task, const Goal& goal, Slot slot) {
  const std::uint32_t arity = table_.arity(slot);
  if (slot < kFirstRoutine || (arity == 0 && task.callee.kind != Kind::Fresh) ||
      (task.arguments.size() < arity && !goal.has_all_arguments))
    return false;
  if (!image_.is_programs(slot)) return true;
  if (image_.is_unrecovered(slot) || (arity != 0 && way.inlined.size() >= kMaxProgramsInlined) ||
      std::find(way.inlined.begin(), way.inlined.end(), slot) != way.inlined.end())
    return false;
  const Routine& routine = routine_for(slot + std::min<std::size_t>(arity, task.arguments.size()));
  return std::get<Call>(routine.blocks[0]).allocations.size() <= kMaxAllocationsInlined;
}

Draft::BlockId Specialiser::inline_routine(Way way, const Task& task, const Goal& goal, Slot slot,
                                           BlockId failure) {
  if (nesting_ == kMaxNesting) return failure;
  const bool is_root = inlinings_++ == 0;
  if (image_.is_programs(slot) && table_.arity(slot) != 0) way.inlined.push_back(slot);
  const Routine& routine =
      routine_for(slot + std::min<std::size_t>(table_.arity(slot), task.arguments.size()));
  ++nesting_;
  const BlockId inlined =
      follow(is_root ? way : by_inlining(way, routine), {&routine, task, {}, failure}, 0, goal);
  --nesting_;
  return inlined;
}

Specialiser::WayOn Specialiser::by_inlining(const Way& way, const Routine& routine) const {
  if (routine.arguments < table_.arity(routine.slot))
    return by<"specialiser: inline a partial application">(way);
  return image_.is_programs(routine.slot) ? by<"specialiser: inline the program's code">(way)
                                          : by<"specialiser: inline a built-in">(way);
}

Operand Specialiser::translate(const Way& way, const Frame& frame, Operand operand,
                               std::uint32_t first_object) {
  switch (operand.kind) {
    case Kind::Argument: operand = frame.task.arguments[operand.index]; break;
    case Kind::Capture: operand = draft_.capture_of(frame.task.callee, operand.index); break;
    case Kind::Self: operand = frame.task.callee; break;
    case Kind::Fresh: operand.index += first_object; break;
    case Kind::Global: break;
    case Kind::Field: {
      const Field field = frame.routine->fields[operand.index];
      operand = draft_.capture_of(translate(way, frame, field.object), field.index);
    }
  }
  return Draft::resolve(way.replacements, operand);
}

Scalar Specialiser::translate(const Frame& frame, Scalar scalar) {
  return scalar.is_constant ? scalar : frame.places[scalar.value];
}

Draft::BlockId Specialiser::follow(const Way& way, const Frame& frame, std::uint32_t block,
                                   const Goal& goal) {
  if (const Branch* branch = std::get_if<Branch>(&frame.routine->blocks[block]))
    return std::visit(
        [&](const auto& condition) { return follow(way, frame, *branch, condition, goal); },
        branch->condition);
  Call call = std::get<Call>(frame.routine->blocks[block]);
  const std::uint32_t first_object = draft_.object_count();
  for_each_operand(
      call, [&](Operand& operand) { operand = translate(way, frame, operand, first_object); });
  for (Allocation& allocation : call.allocations) {
    if (Scalar* number = stored_scalar(allocation)) *number = translate(frame, *number);
    draft_.add_object(std::move(allocation));
  }
  const std::vector<Operand>& outer = frame.task.arguments;
  call.arguments.insert(call.arguments.end(), outer.begin() + frame.routine->arguments,
                        outer.end());
  if (call.waiting != 0) call.waiting += outer.size() - frame.routine->arguments;
  if (call.known_entry != 0)
    call.known_entry = entry_for(table_, table_.first_slot(call.known_entry), call.given());
  const Task task{call.callee, std::move(call.arguments), call.known_entry, call.waiting};
  for (Operand fresh{Kind::Fresh, first_object}; fresh.index < draft_.object_count();
       ++fresh.index) {
    if (!is_copy_of_self(draft_.object(fresh))) continue;
    Way after = by<"specialiser: a new function is the running one">(way);
    after.replacements.emplace_back(fresh, Operand{Kind::Self, 0});
    return proceed(after, task, goal);
  }
  return proceed(way, task, goal);
}

bool Specialiser::is_copy_of_self(const Allocation& object) const {
  if (object.slot != slot_ || table_.arity(slot_) == 0) return false;
  for (std::uint32_t i = 0; i < object.captures.size(); ++i) {
    if (object.captures[i] != Operand{Kind::Capture, i}) return false;
  }
  return true;
}

Draft::BlockId Specialiser::follow(const Way& way, const Frame& frame, const Branch& branch,
                                   const Unbox& test, const Goal& goal) {
  const Operand object = translate(way, frame, test.object);
  const OperatorRow* row = operator_with(frame.routine->slot);
  const bool is_operator = row != nullptr && row->slot == frame.routine->slot;
  Demand demand = demand_of(goal);
  if (!goal.cheap && is_operator && row->evaluates != Evaluates::Neither)
    demand = {&frame.task, true};
  demand.is_certain &= is_operator && row->evaluates_operand(test.object.index);
  const BlockId unboxed =
      unbox(way, object, demand, frame.failure, [&](const Way& after, Scalar number) {
        Frame next = frame;
        next.places[test.place] = number;
        return follow(after, next, branch.if_so, goal);
      });
  // An object that is made here is no number now, whatever it would evaluate to.
  const bool is_none = object.kind == Kind::Fresh && !is_new(object, Role::Number);
  return unboxed == frame.failure && is_none
             ? follow(by<"specialiser: a new object is no number">(way), frame, branch.otherwise,
                      goal)
             : unboxed;
}

Draft::BlockId Specialiser::follow(const Way& way, const Frame& frame, const Branch& branch,
                                   const LoadCount& test, const Goal& goal) {
  Frame next = frame;
  if (frame.task.callee.kind == Kind::Self && inlinings_ == 1) {
    Way after = by<"specialiser: a numeral's loop">(way);
    const std::uint32_t place = after.places++;
    next.places[test.place] = {false, place};
    return draft_.add_step(LoadCount{place}, follow(after, next, branch.if_so, goal));
  }
  if (frame.task.callee.kind != Kind::Fresh) return frame.failure;
  next.places[test.place] = std::get<RepeatCount>(draft_.object(frame.task.callee).number).scalar;
  return follow(by<"specialiser: know a new object's count">(way), next, branch.if_so, goal);
}

Draft::BlockId Specialiser::follow(const Way& way, const Frame& frame, const Branch& branch,
                                   Compute test, const Goal& goal) {
  test.left = translate(frame, test.left);
  test.right = translate(frame, test.right);
  if (test.is_comparison())
    return compare(way, test, frame.failure, [&](const Way& after, bool holds) {
      return follow(after, frame, holds ? branch.if_so : branch.otherwise, goal);
    });
  return compute(way, test, frame.failure, [&](const Way& after, Scalar result) {
    Frame next = frame;
    next.places[test.place] = result;
    return follow(after, next, branch.if_so, goal);
  });
}

Draft::BlockId Specialiser::follow(const Way& way, const Frame& frame, const Branch& branch,
                                   BeginSpeculation test, const Goal& goal) {
  if (goal.cheap) return frame.failure;
  return draft_.add_branch(
      test, follow(by<"specialiser: speculate">(way), frame, branch.if_so, goal), frame.failure);
}

std::optional<Routine> specialise(Image& image, ClosureTable& table, const Heap& heap, Slot entry,
                                  std::span<const Sample> samples) {
  std::optional<Routine> routine = Specialiser(image, table, heap, samples).run(entry);
  if (kIsChecking && routine) verify(table, *routine);
  return routine;
}

}  // namespace ski::native
// NOLINTEND(misc-no-recursion)
