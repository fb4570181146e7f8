#pragma once

#include <cstdint>
#include <span>

#include "core/node_map.h"
#include "native/ir/expressions.h"
#include "native/passes/recover.h"
#include "native/runtime/objects.h"

namespace ski::native {

/// Decides which expressions become closures and what each captures, as routines are asked for.
///
/// A function called with all its arguments computes everything at home in any of its parameters
/// in place, because no partial application exists that could share it. Called with fewer, it
/// allocates that work as thunks, and returns a closure over them.
class Layout {
 public:
  explicit Layout(Terms& terms);

  /// The global that holds a closed term's value.
  std::uint32_t global_for(Term term);
  Routine routine(Slot slot);

  /// By slot. Only a closure's first slot has a shape.
  [[nodiscard]] const Buffer<Shape>& shapes() const { return shapes_; }
  /// The first slots of the closures that a routine allocates or mentions.
  [[nodiscard]] std::vector<Slot> successors(const Routine& routine) const;

  struct Global {
    Node node;
    /// Of the object that it starts as.
    Slot slot;
    bool is_thunk;
  };
  [[nodiscard]] const Buffer<Global>& globals() const { return globals_; }
  [[nodiscard]] std::uint32_t atom_of(const Global& global) const {
    return expressions_[global.node].payload();
  }
  /// Whether asking for the routine would first recover more of the program.
  [[nodiscard]] bool is_unrecovered(Slot slot) const {
    return expressions_.is(closure_at(slot).node, Form::Source);
  }
  [[nodiscard]] std::size_t program_size() const { return expressions_.size(); }

 private:
  friend class Liveness;

  /// `count` of the uses of `node` are inside some closure.
  struct Need {
    Node node;
    std::uint32_t count;
  };
  struct Range {
    std::uint32_t begin = 0;
    std::uint32_t size = 0;
  };
  /// What a routine allocates, and what it takes from outside.
  struct Plan {
    Range allocations = {};
    Range captures = {};
    /// The callee, then the arguments.
    Range call = {};
  };
  using ClosureId = std::uint32_t;
  static constexpr std::uint32_t kNone = UINT32_MAX;
  /// A longer row of λs is cut, since a function has a routine for each number of arguments.
  static constexpr std::uint32_t kMaxParameters = 32;

  struct Closure {
    Node node;
    /// A function has only its captures here. A closed thunk is planned when it is first entered.
    Plan plan;
    bool is_thunk = false;
    /// Both are set when code first refers to the closure.
    Slot slot = kNone;
    std::uint32_t arity = 0;
  };

  [[nodiscard]] const Closure& closure_at(Slot slot) const { return closures_[owners_[slot]]; }
  [[nodiscard]] std::span<Need> needs(Range range) const {
    return {needs_.begin() + range.begin, range.size};
  }
  ClosureId add_closure(Node node, const Plan& plan);
  Slot give_slots(ClosureId id);
  std::uint32_t global_for(Node node);

  // Functions, in captures.cpp.
  ClosureId function_for(Node lambda);
  void survey(Node lambda);
  Range find_captures(Node lambda);
  [[nodiscard]] bool is_global(Node node);

  // Thunks and bodies, in layout.cpp.
  [[nodiscard]] bool is_local(Node node);
  Range only(Node node);
  Range spine_of(Node node);
  Plan plan_body(Range call);
  ClosureId local_closure(Node node, Range parts, bool may_wait);
  Plan gather(Range call);
  Routine build(const Closure& closure, std::uint32_t arguments, const Plan& plan);
  Slot known_entry(Node callee, const Routine& routine);

  Terms& terms_;
  Expressions expressions_;
  Recovery recovery_;
  Buffer<Closure> closures_;
  Buffer<ClosureId> owners_;
  Buffer<Shape> shapes_;
  Buffer<Global> globals_;
  Buffer<Need> needs_;
  Buffer<ClosureId> allocations_;
  NodeMap<std::uint32_t, Node> global_numbers_;
  NodeMap<ClosureId, Node> functions_;
  NodeMap<bool, Node> is_surveyed_;
  /// For the body being planned: its number and whether it is a closed thunk. Its parameters and
  /// local nodes have that number in `body_of_`.
  std::uint32_t body_number_ = 0;
  bool is_closed_body_ = false;
  NodeMap<std::uint32_t, Node> body_of_;
  NodeMap<ClosureId, Node> local_closures_;
  Buffer<Node> touched_;
};

}  // namespace ski::native
