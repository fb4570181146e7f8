// A partial evaluator for routines. Each function takes the state of the machine at some point on
// one way through the new routine, and returns the block that goes on from there.

#include "native/specialise/specialiser.h"

#include <algorithm>

#include "core/checking.h"
#include "native/builtins/operators.h"
#include "native/specialise/guesses.h"

// NOLINTBEGIN(misc-no-recursion): each level spends some of kMaxWork.
namespace ski::native {
namespace {

constexpr std::uint32_t kMaxWork = 800;
constexpr std::uint32_t kMaxProgramsInlined = 14;
constexpr std::size_t kMaxAllocationsInlined = 12;
constexpr std::size_t kMaxGuesses = 3;
constexpr std::size_t kMaxOperandsKept = 16;
/// A thunk is not replaced by a value that takes more objects than this.
constexpr std::size_t kMaxEagerObjects = 2;

class Specialiser {
  using Kind = Operand::Kind;
  using BlockId = Draft::BlockId;

 public:
  Specialiser(Image& image, ClosureTable& table, const Heap& heap, std::span<const Sample> samples)
      : image_(image), table_(table), guesses_(table, heap, draft_, samples) {}

  std::optional<Routine> run(Slot entry) {
    slot_ = table_.first_slot(entry);
    const std::uint32_t arguments = entry - slot_;
    Task task{{Kind::Self, 0}, {}};
    for (std::uint32_t i = 0; i < arguments; ++i) task.arguments.push_back({Kind::Argument, i});
    const Goal goal{arguments == 0 || arguments < table_.arity(slot_), {}};
    // The routine's own branches need no guess, and so cannot fail.
    const BlockId root =
        inline_routine({.samples = guesses_.all()}, task, goal, slot_, Draft::kNoBlock);
    if (inlinings_ == 1) return std::nullopt;
    return draft_.finish(slot_, arguments, root);
  }

 private:
  /// What is known on one way through the routine.
  struct Way {
    std::vector<HasSlot> slots = {};
    std::vector<std::pair<Operand, Scalar>> numbers = {};
    Draft::Replacements replacements = {};
    /// The program's own closures, so that no recursion is unrolled.
    std::vector<Slot> inlined = {};
    /// The objects whose values have turned out not to be cheap.
    std::vector<Operand> dear = {};
    Guesses::Samples samples;
    std::uint32_t places = 0;
    /// Those applied so far, in a checking build.
    std::vector<ShortCutCount*> rules = {};
  };

  /// Only a checking build needs a copy.
  using WayOn = std::conditional_t<kIsChecking, Way, const Way&>;

  /// The way on, after a rule. A rule counts when the code that it leads to runs, since much of
  /// what is tried here is thrown away.
  template <ShortCutName kRule>
  static WayOn by(const Way& way) {
    if constexpr (kIsChecking) {
      Way after = way;
      after.rules.push_back(kShortCut<kRule>);
      return after;
    } else {
      return way;
    }
  }

  /// The call that is to be made next.
  struct Task {
    Operand callee;
    std::vector<Operand> arguments;
    Slot known_entry = 0;
    std::uint32_t waiting = 0;
  };

  template <class T>
  using Then = std::function<BlockId(Way, T)>;

  /// Who wants a value, and can wait for it if it is not cheap.
  struct Demand {
    /// The call to make again afterwards. Null if nothing can wait.
    const Task* caller = nullptr;
    /// Otherwise the plain code might not evaluate it, and so waiting is a speculation.
    bool is_certain = false;
  };

  /// What a task is for: the routine's own last call, or else the value of a cheap thunk.
  struct Goal {
    /// No further argument can be waiting on the stack.
    bool has_all_arguments;
    struct Cheap {
      Then<Operand> then;
      BlockId failure;
      /// The objects from here on belong to the thunk alone.
      std::uint32_t first_object;
      Demand demand;
    };
    std::optional<Cheap> cheap;
  };

  /// What the operands and places of an inlined routine stand for.
  struct Frame {
    const Routine* routine;
    Task task;
    std::array<Scalar, Scalar::kPlaces> places;
    /// Where to go if it cannot be followed.
    BlockId failure;
  };

  bool spend() {
    if (work_ >= kMaxWork) return false;
    ++work_;
    return true;
  }

  const Routine& routine_for(Slot entry) {
    const auto found = routines_.find(entry);
    return found != routines_.end() ? found->second
                                    : routines_.emplace(entry, image_.routine(entry)).first->second;
  }

  /// A new number has none until it is known whether that is 0.
  [[nodiscard]] std::optional<Slot> slot_of(const Way& way, Operand operand) const {
    for (const HasSlot& fact : way.slots) {
      if (fact.object == operand) return fact.slot;
    }
    if (operand.kind == Kind::Fresh && draft_.object(operand).slot != kNumber)
      return draft_.object(operand).slot;
    if (operand.kind == Kind::Self) return slot_;
    if (operand.kind != Kind::Global) return std::nullopt;
    const Slot slot = table_.globals()[operand.index].slot;
    return table_.roles()[slot] != Role::Thunk ? std::optional(slot) : std::nullopt;
  }

  [[nodiscard]] bool is_new(Operand operand, Role role) const {
    return operand.kind == Kind::Fresh && table_.roles()[draft_.object(operand).slot] == role;
  }

  // Waiting.

  /// Evaluates a thunk, or works out a formula, and then makes the caller's call.
  BlockId wait_for(const Way& way, Operand object, Role role, Demand demand, BlockId failure) {
    if (demand.caller == nullptr) return failure;
    const Task& caller = *demand.caller;
    if (object.kind == Kind::Fresh) {
      // One that the continuation would make afresh is not worth evaluating.
      const std::vector<Operand> objects = objects_of(way, caller);
      if (std::find(objects.begin(), objects.end(), object) == objects.end()) return failure;
    }
    auto [body, operands] =
        draft_.split(way.replacements, {{}, caller.callee, caller.arguments}, object);
    if (operands.size() > kMaxOperandsKept) return failure;
    const std::optional<std::uint32_t> continuation = image_.global_for_continuation(
        body, 1 + static_cast<std::uint32_t>(operands.size()), slot_);
    if (!continuation) return failure;
    ++inlinings_;
    operands.insert(operands.begin(), {Kind::Global, *continuation});
    if (demand.is_certain && role == Role::Thunk) {
      const auto waiting = static_cast<std::uint32_t>(operands.size());
      return make_call(by<"specialiser: wait for a thunk">(way), {object, operands, 0, waiting});
    }
    // The end of a speculation drops the value, so the continuation gets something else.
    const Operand speculated{Kind::Global, table_.global_for(kSpeculated)};
    operands.insert(operands.begin() + 1, operands[0]);
    operands.insert(operands.begin(), speculated);
    Task task{object, operands, 0, static_cast<std::uint32_t>(operands.size())};
    if (role == Role::Formula) {
      task.arguments.insert(task.arguments.begin(), object);
      task.callee = {Kind::Global, table_.global_for(kForce)};
      task.known_entry = entry_for(table_, kForce, 1);
    }
    const BlockId call =
        make_call(role == Role::Thunk ? by<"specialiser: speculate on a thunk">(way)
                                      : by<"specialiser: speculate on a formula">(way),
                  task);
    return draft_.add_branch(BeginSpeculation{}, call, failure);
  }

  /// The same under a branch, for an object that has been seen with that role.
  BlockId wait_if(const Way& way, Operand object, Role role, Demand demand, BlockId failure) {
    const std::vector<Guesses::Guess> guesses = guesses_.of(object, way.samples);
    if (slot_of(way, object) ||
        std::none_of(guesses.begin(), guesses.end(), [&](const Guesses::Guess& guess) {
          return table_.roles()[guess.slot] == role && guess.slot != kIndirection;
        }))
      return failure;
    BlockId waiting = wait_for(way, object, role, demand, failure);
    // Waiting would not change an indirection, so the continuation might wait for it again.
    if (role == Role::Thunk)
      waiting = draft_.add_branch(HasSlot{object, kIndirection}, failure, waiting);
    return draft_.add_branch(HasRole{object, role}, waiting, failure);
  }

  // Calls.

  BlockId make_call(const Way& way, const Task& task) {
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

  static Demand demand_of(const Goal& goal) { return goal.cheap ? goal.cheap->demand : Demand{}; }

  BlockId give_up(const Way& way, const Task& task, const Goal& goal) {
    return goal.cheap ? goal.cheap->failure : make_call(way, task);
  }

  /// Makes the call, after working out what is cheap among the objects that it needs.
  BlockId finish(Way way, const Task& task, const Goal& goal) {
    const BlockId plain = give_up(way, task, goal);
    if (goal.cheap) return plain;
    for (const Operand object : objects_of(way, task)) {
      const bool is_lazy = is_new(object, Role::Thunk) || is_new(object, Role::Formula);
      if (!is_lazy || std::find(way.dear.begin(), way.dear.end(), object) != way.dear.end())
        continue;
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

  [[nodiscard]] std::vector<Operand> objects_of(const Way& way, const Task& task) const {
    std::vector<Operand> operands = task.arguments;
    operands.push_back(task.callee);
    return draft_.objects_under(way.replacements, operands);
  }

  BlockId proceed(const Way& way, Task task, const Goal& goal) {
    if (const Operand callee = Draft::resolve(way.replacements, task.callee); callee != task.callee)
      task = {callee, task.arguments, 0, task.waiting};
    if (task.waiting != 0 && task.waiting == task.arguments.size() &&
        task.callee.kind == Kind::Fresh)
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

  /// If the value is cheap, nothing need wait for it.
  BlockId evaluate_new(const Way& way, const Task& task, const Goal& goal) {
    const BlockId plain = give_up(way, task, goal);
    const BlockId eager =
        simplify(way, task.callee, demand_of(goal), plain, [&](const Way& after, Operand value) {
          Task next{task.arguments[0], task.arguments};
          next.arguments[0] = value;
          return proceed(by<"specialiser: go on with a cheap value">(after), next, goal);
        });
    return eager != plain ? eager : finish(way, task, goal);
  }

  /// A thunk that nothing else has needs no update, and so need not exist.
  BlockId proceed_with_thunk(const Way& way, const Task& task, const Goal& goal) {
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

  bool can_inline(const Way& way, const Task& task, const Goal& goal, Slot slot) {
    const std::uint32_t arity = table_.arity(slot);
    if (slot < kFirstRoutine || (arity == 0 && task.callee.kind != Kind::Fresh) ||
        (task.arguments.size() < arity && !goal.has_all_arguments))
      return false;
    if (!image_.is_programs(slot)) return true;
    if (image_.is_unrecovered(slot) || (arity != 0 && way.inlined.size() >= kMaxProgramsInlined) ||
        std::find(way.inlined.begin(), way.inlined.end(), slot) != way.inlined.end())
      return false;
    const Routine& routine =
        routine_for(slot + std::min<std::size_t>(arity, task.arguments.size()));
    return std::get<Call>(routine.blocks[0]).allocations.size() <= kMaxAllocationsInlined;
  }

  // Inlining.

  BlockId inline_routine(Way way, const Task& task, const Goal& goal, Slot slot, BlockId failure) {
    const bool is_root = inlinings_++ == 0;
    if (image_.is_programs(slot) && table_.arity(slot) != 0) way.inlined.push_back(slot);
    const Routine& routine =
        routine_for(slot + std::min<std::size_t>(table_.arity(slot), task.arguments.size()));
    return follow(is_root ? way : by_inlining(way, routine), {&routine, task, {}, failure}, 0,
                  goal);
  }

  [[nodiscard]] WayOn by_inlining(const Way& way, const Routine& routine) const {
    if (routine.arguments < table_.arity(routine.slot))
      return by<"specialiser: inline a partial application">(way);
    return image_.is_programs(routine.slot) ? by<"specialiser: inline the program's code">(way)
                                            : by<"specialiser: inline a built-in">(way);
  }

  Operand translate(const Way& way, const Frame& frame, Operand operand,
                    std::uint32_t first_object = 0) {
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

  static Scalar translate(const Frame& frame, Scalar scalar) {
    return scalar.is_constant ? scalar : frame.places[scalar.value];
  }

  BlockId follow(const Way& way, const Frame& frame, std::uint32_t block, const Goal& goal) {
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

  /// As a loop's next step often is.
  [[nodiscard]] bool is_copy_of_self(const Allocation& object) const {
    if (object.slot != slot_ || table_.arity(slot_) == 0) return false;
    for (std::uint32_t i = 0; i < object.captures.size(); ++i) {
      if (object.captures[i] != Operand{Kind::Capture, i}) return false;
    }
    return true;
  }

  template <class Test>
    requires std::same_as<Test, HasSlot> || std::same_as<Test, HasRole>
  BlockId follow(const Way& way, const Frame& frame, const Branch& branch, const Test& test,
                 const Goal& goal) {
    const auto is_evaluated = [&](Slot slot) { return table_.roles()[slot] != Role::Thunk; };
    return find_slot(way, translate(way, frame, test.object), is_evaluated, frame.failure,
                     [&](const Way& after, Slot slot) {
                       return follow(by<"specialiser: decide a test of a slot">(after), frame,
                                     holds(test, slot) ? branch.if_so : branch.otherwise, goal);
                     });
  }

  static bool holds(const HasSlot& test, Slot slot) { return slot == test.slot; }
  [[nodiscard]] bool holds(const HasRole& test, Slot slot) const {
    return table_.roles()[slot] == test.role;
  }

  BlockId follow(const Way& way, const Frame& frame, const Branch& branch, const Unbox& test,
                 const Goal& goal) {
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

  /// A count can be read only from the running closure, and is known of a new object.
  BlockId follow(const Way& way, const Frame& frame, const Branch& branch, const LoadCount& test,
                 const Goal& goal) {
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

  BlockId follow(const Way& way, const Frame& frame, const Branch& branch, Compute test,
                 const Goal& goal) {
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

  /// These are left to the built-in. After a Settle, what is known of other operands would no
  /// longer hold, since they may be the same object.
  template <class Test>
    requires std::same_as<Test, Settle> || std::same_as<Test, EndSpeculation> ||
             std::same_as<Test, Emit>
  static BlockId follow(const Way& /*way*/, const Frame& frame, const Branch& /*branch*/,
                        const Test& /*test*/, const Goal& /*goal*/) {
    return frame.failure;
  }

  BlockId follow(const Way& way, const Frame& frame, const Branch& branch, BeginSpeculation test,
                 const Goal& goal) {
    if (goal.cheap) return frame.failure;
    return draft_.add_branch(
        test, follow(by<"specialiser: speculate">(way), frame, branch.if_so, goal), frame.failure);
  }

  // Guesses.

  /// The way on, if the object is sometimes an indirection.
  std::optional<Way> past_indirection(const Way& way, Operand object) {
    const bool is_direct =
        object.kind == Kind::Field && draft_.field(object).index == Field::kDirect;
    if (is_direct || slot_of(way, object) || object.kind == Kind::Fresh) return std::nullopt;
    const std::vector<Guesses::Guess> guesses = guesses_.of(object, way.samples);
    if (std::none_of(guesses.begin(), guesses.end(),
                     [](const Guesses::Guess& guess) { return guess.slot == kIndirection; }))
      return std::nullopt;
    Way after = by<"specialiser: follow an indirection">(way);
    after.replacements.emplace_back(object, draft_.capture_of(object, Field::kDirect));
    return after;
  }

  /// Goes on with each likely slot that `is_useful`, under a branch, unless the slot is known.
  BlockId find_slot(const Way& way, Operand object, const std::function<bool(Slot)>& is_useful,
                    BlockId failure, const Then<Slot>& then) {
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

  [[nodiscard]] std::vector<Guesses::Guess> likely(const Way& way, Operand object) const {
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

  // Numbers.

  [[nodiscard]] std::optional<Scalar> known_number(const Way& way, Operand object) const {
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

  BlockId unbox(const Way& way, Operand object, Demand demand, BlockId failure,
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

  BlockId compare(const Way& way, const Compute& test, BlockId failure, const Then<bool>& then) {
    if (test.left.is_constant && test.right.is_constant)
      return then(by<"specialiser: compare constants">(way),
                  computed(test.operation, test.left.value, test.right.value).has_value());
    if (!spend()) return failure;
    const BlockId if_so = then(by<"specialiser: a comparison holds">(way), true);
    return draft_.add_branch(test, if_so, then(by<"specialiser: a comparison fails">(way), false));
  }

  BlockId compute(const Way& way, Compute test, BlockId failure, const Then<Scalar>& then) {
    if (test.left.is_constant && test.right.is_constant) {
      const std::optional<std::uint64_t> result =
          computed(test.operation, test.left.value, test.right.value);
      return result ? then(by<"specialiser: compute with constants">(way), {true, *result})
                    : failure;
    }
    if (way.places == Scalar::kPlaces) return failure;
    Way after = by<"specialiser: compute in a register">(way);
    test.place = after.places++;
    const BlockId next = then(after, {false, test.place});
    return test.operation == Compute::Operation::Subtract && next != failure
               ? draft_.add_step(test, next)
               : draft_.add_branch(test, next, failure);
  }

  // Cheap values.

  /// Replaces a new thunk or formula by its value, if branches alone can find that.
  BlockId simplify(const Way& way, Operand object, Demand demand, BlockId failure,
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

  BlockId fold(const Way& way, Operand formula, Demand demand, BlockId failure,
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

  BlockId fold(const Way& way, Operand formula, Compute::Operation operation, Demand demand,
               BlockId failure, const Then<Operand>& then) {
    const Allocation object = draft_.object(formula);
    return unbox(way, object.captures[0], demand, failure, [&](const Way& with_left, Scalar left) {
      return unbox(
          with_left, object.captures[1], demand, failure, [&](const Way& with_both, Scalar right) {
            return compute(with_both, {operation, left, right}, failure,
                           [&](Way after, Scalar result) {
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

  Image& image_;
  ClosureTable& table_;
  Draft draft_;
  Guesses guesses_;
  std::unordered_map<Slot, Routine> routines_;
  Slot slot_ = 0;
  std::uint32_t work_ = 0;
  std::uint32_t inlinings_ = 0;
};

}  // namespace

std::optional<Routine> specialise(Image& image, ClosureTable& table, const Heap& heap, Slot entry,
                                  std::span<const Sample> samples) {
  std::optional<Routine> routine = Specialiser(image, table, heap, samples).run(entry);
  if (kIsChecking && routine) verify(table, *routine);
  return routine;
}

}  // namespace ski::native
// NOLINTEND(misc-no-recursion)
