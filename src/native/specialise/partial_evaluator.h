// A partial evaluator for routines. Each function takes the state of the machine at some point on
// one way through the new routine, and returns the block that goes on from there.
#pragma once

#include <algorithm>

#include "core/checking.h"
#include "native/image.h"
#include "native/specialise/guesses.h"

// NOLINTBEGIN(misc-no-recursion): each level spends some of kMaxWork.
namespace ski::native {

class Specialiser {
  static constexpr std::uint32_t kMaxWork = 800;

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

  // Waiting, in waiting.cpp.

  /// Evaluates a thunk, or works out a formula, and then makes the caller's call.
  BlockId wait_for(const Way& way, Operand object, Role role, Demand demand, BlockId failure);

  /// The same under a branch, for an object that has been seen with that role.
  BlockId wait_if(const Way& way, Operand object, Role role, Demand demand, BlockId failure);

  // Calls and inlining, in specialiser.cpp.

  BlockId make_call(const Way& way, const Task& task);

  static Demand demand_of(const Goal& goal) { return goal.cheap ? goal.cheap->demand : Demand{}; }

  BlockId give_up(const Way& way, const Task& task, const Goal& goal);

  /// Makes the call, after working out what is cheap among the objects that it needs.
  BlockId finish(Way way, const Task& task, const Goal& goal);

  [[nodiscard]] std::vector<Operand> objects_of(const Way& way, const Task& task) const;

  BlockId proceed(const Way& way, Task task, const Goal& goal);

  /// If the value is cheap, nothing need wait for it.
  BlockId evaluate_new(const Way& way, const Task& task, const Goal& goal);

  /// A thunk that nothing else has needs no update, and so need not exist.
  BlockId proceed_with_thunk(const Way& way, const Task& task, const Goal& goal);

  bool can_inline(const Way& way, const Task& task, const Goal& goal, Slot slot);

  BlockId inline_routine(Way way, const Task& task, const Goal& goal, Slot slot, BlockId failure);

  [[nodiscard]] WayOn by_inlining(const Way& way, const Routine& routine) const;

  Operand translate(const Way& way, const Frame& frame, Operand operand,
                    std::uint32_t first_object = 0);

  static Scalar translate(const Frame& frame, Scalar scalar);

  BlockId follow(const Way& way, const Frame& frame, std::uint32_t block, const Goal& goal);

  /// As a loop's next step often is.
  [[nodiscard]] bool is_copy_of_self(const Allocation& object) const;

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
                 const Goal& goal);

  /// A count can be read only from the running closure, and is known of a new object.
  BlockId follow(const Way& way, const Frame& frame, const Branch& branch, const LoadCount& test,
                 const Goal& goal);

  BlockId follow(const Way& way, const Frame& frame, const Branch& branch, Compute test,
                 const Goal& goal);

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
                 const Goal& goal);

  // Guesses, numbers and cheap values, in values.cpp.

  /// The way on, if the object is sometimes an indirection.
  std::optional<Way> past_indirection(const Way& way, Operand object);

  /// Goes on with each likely slot that `is_useful`, under a branch, unless the slot is known.
  BlockId find_slot(const Way& way, Operand object, const std::function<bool(Slot)>& is_useful,
                    BlockId failure, const Then<Slot>& then);

  [[nodiscard]] std::vector<Guesses::Guess> likely(const Way& way, Operand object) const;

  [[nodiscard]] std::optional<Scalar> known_number(const Way& way, Operand object) const;

  BlockId unbox(const Way& way, Operand object, Demand demand, BlockId failure,
                const Then<Scalar>& then);

  BlockId compare(const Way& way, const Compute& test, BlockId failure, const Then<bool>& then);

  BlockId compute(const Way& way, Compute test, BlockId failure, const Then<Scalar>& then);

  /// Replaces a new thunk or formula by its value, if branches alone can find that.
  BlockId simplify(const Way& way, Operand object, Demand demand, BlockId failure,
                   const Then<Operand>& then);

  BlockId fold(const Way& way, Operand formula, Demand demand, BlockId failure,
               const Then<Operand>& then);

  BlockId fold(const Way& way, Operand formula, Compute::Operation operation, Demand demand,
               BlockId failure, const Then<Operand>& then);

  Image& image_;
  ClosureTable& table_;
  Draft draft_;
  Guesses guesses_;
  std::unordered_map<Slot, Routine> routines_;
  Slot slot_ = 0;
  std::uint32_t work_ = 0;
  std::uint32_t inlinings_ = 0;
  /// The inlinings that are under way.
  std::uint32_t nesting_ = 0;
};

}  // namespace ski::native
// NOLINTEND(misc-no-recursion)
