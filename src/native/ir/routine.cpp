#include "native/ir/routine.h"

#include <algorithm>
#include <array>
#include <bitset>
#include <optional>

#include "core/checking.h"
#include "ski/messages.h"

namespace ski::native {
namespace {

using OperandKind = Operand::Kind;

class RoutinePrinter {
 public:
  RoutinePrinter(const ClosureTable& table, const Routine& routine,
                 const std::function<std::string(Operand, const Call*)>& name)
      : table_(table), routine_(routine), name_(name) {}

  std::string run() {
    const std::uint32_t arity = table_.arity(routine_.slot);
    std::string_view kind = routine_.arguments < arity ? "partial" : "function";
    if (arity == 0) kind = "thunk";
    // Names are given out as they are asked for, so each is asked for in a statement of its own.
    std::string text = concat(kind, " #", slot_name(routine_.slot), " {");
    text += row(OperandKind::Capture, table_.shape(routine_.slot).references) + " }";
    text += row(OperandKind::Argument, routine_.arguments) + '\n';
    for (std::size_t i = 0; i < routine_.fields.size(); ++i) {
      const auto [object, index] = routine_.fields[i];
      text += concat("  f", i, " = ", word(object), '.',
                     index == Field::kDirect ? "direct" : concat(index), '\n');
    }
    for (std::size_t i = 0; i < routine_.blocks.size(); ++i) {
      if (i != 0) text += concat(" b", i, ":\n");
      text += std::visit([&](const auto& block) { return lines(block); }, routine_.blocks[i]);
    }
    return text;
  }

 private:
  [[nodiscard]] std::string word(Operand operand, const Call* call = nullptr) const {
    constexpr std::array kPrefixes = {"a", "c", "self", "n", "g", "f"};
    if (std::string own = name_ ? name_(operand, call) : ""; !own.empty()) return own;
    const char* prefix = kPrefixes.at(static_cast<std::size_t>(operand.kind));
    return operand.kind == OperandKind::Self ? prefix : concat(prefix, operand.index);
  }

  [[nodiscard]] std::string row(OperandKind kind, std::uint32_t count) const {
    std::string text;
    for (std::uint32_t i = 0; i < count; ++i) text += concat(' ', word({kind, i}));
    return text;
  }

  [[nodiscard]] std::string lines(const Call& call) const {
    const auto list = [&](std::span<const Operand> operands) {
      std::string text;
      for (const Operand operand : operands) text += concat(' ', word(operand, &call));
      return text;
    };
    std::string text;
    for (std::uint32_t i = 0; i < call.allocations.size(); ++i) {
      text += concat("  ", word({OperandKind::Fresh, i}, &call));
      const Allocation& allocation = call.allocations[i];
      const Scalar* number = stored_scalar(allocation);
      text += concat(" = #", slot_name(allocation.slot), " {", list(allocation.captures),
                     number != nullptr ? " " + word(*number) : "", " }\n");
    }
    const std::string_view verb = call.waiting != 0       ? "evaluate"
                                  : call.known_entry != 0 ? "jump"
                                                          : "enter";
    text += concat("  ", verb, ' ', word(call.callee, &call));
    text += list(std::span(call.arguments).first(call.given()));
    if (call.waiting != 0) text += " for" + list(std::span(call.arguments).last(call.waiting));
    return text + '\n';
  }

  [[nodiscard]] std::string lines(const Branch& branch) const {
    return concat("  if ",
                  std::visit([&](const auto& each) { return question(each); }, branch.condition),
                  " then b", branch.if_so, " else b", branch.otherwise, '\n');
  }

  [[nodiscard]] static std::string word(Scalar scalar) {
    return concat(scalar.is_constant ? "" : "r", scalar.value);
  }

  [[nodiscard]] std::string question(const HasSlot& test) const {
    return concat(word(test.object), " is #", slot_name(test.slot));
  }

  [[nodiscard]] std::string question(const HasRole& test) const {
    return concat(word(test.object), " has role ",
                  kRoleNames.at(static_cast<std::size_t>(test.role)));
  }

  [[nodiscard]] std::string question(const Unbox& test) const {
    return concat('r', test.place, " = unbox ", word(test.object));
  }

  [[nodiscard]] static std::string question(const LoadCount& test) {
    return concat('r', test.place, " = count of self");
  }

  [[nodiscard]] std::string question(const Settle& test) const {
    return concat(word(test.object), " = ", word(test.number));
  }

  [[nodiscard]] static std::string question(const Emit& test) { return "emit " + word(test.byte); }

  [[nodiscard]] static std::string question(BeginSpeculation /*test*/) {
    return "begin speculation";
  }
  [[nodiscard]] static std::string question(EndSpeculation /*test*/) { return "end speculation"; }

  [[nodiscard]] static std::string question(const Compute& test) {
    constexpr std::array kSigns = {" <= ", " == ", " + ", " - ", " * ", " / ", " % "};
    return concat(test.is_comparison() ? "" : concat('r', test.place, " = "), word(test.left),
                  kSigns.at(static_cast<std::size_t>(test.operation)), word(test.right));
  }

  const ClosureTable& table_;
  const Routine& routine_;
  const std::function<std::string(Operand, const Call*)>& name_;
};

class RoutineVerifier {
 public:
  RoutineVerifier(const ClosureTable& table, const Routine& routine)
      : table_(table), routine_(routine), known_(routine.blocks.size()) {}

  void run() {
    check_invariant(table_.is_closure(routine_.slot) && !routine_.blocks.empty(),
                    "a routine has a closure and a block");
    const std::uint32_t arity = table_.arity(routine_.slot);
    check_invariant(routine_.arguments <= arity && (routine_.arguments != 0 || arity == 0),
                    "a routine's arguments fit its closure");
    known_[0].emplace();
    for (block_ = 0; block_ < routine_.blocks.size(); ++block_) {
      check_invariant(known_[block_].has_value(), "each block is reached");
      std::visit([&](const auto& block) { check(block); }, routine_.blocks[block_]);
    }
  }

 private:
  /// What has held on every way to a block.
  struct Knowledge {
    std::vector<HasSlot> slots;
    std::bitset<Scalar::kPlaces> places;
  };

  void check(const Branch& branch) {
    Knowledge if_so = *known_[block_];
    std::visit([&](const auto& condition) { check(condition, if_so); }, branch.condition);
    reach(branch.if_so, std::move(if_so));
    if (branch.otherwise != branch.if_so) reach(branch.otherwise, *known_[block_]);
  }

  void reach(std::uint32_t next, Knowledge knowledge) {
    check_invariant(next > block_ && next < known_.size(), "a branch leads to a later block");
    if (const std::optional<Knowledge>& before = known_[next]) {
      std::erase_if(knowledge.slots, [&](const HasSlot& fact) {
        return std::find(before->slots.begin(), before->slots.end(), fact) == before->slots.end();
      });
      knowledge.places &= before->places;
    }
    known_[next] = std::move(knowledge);
  }

  void check(const HasSlot& test, Knowledge& if_so) const {
    check_operand(test.object, 0);
    check_invariant(table_.is_closure(test.slot), "a branch tests for a closure");
    if_so.slots.push_back(test);
  }

  void check(const HasRole& test, Knowledge& /*if_so*/) const { check_operand(test.object, 0); }

  void check(const Unbox& test, Knowledge& if_so) const {
    check_operand(test.object, 0);
    check_invariant(test.object.kind != OperandKind::Self || routine_.slot == kNumber,
                    "only a number unboxes itself");
    fill(test.place, if_so);
  }

  void check(const LoadCount& test, Knowledge& if_so) const {
    check_invariant(has_count(routine_.slot), "a count is read from a closure that has one");
    fill(test.place, if_so);
  }

  static bool has_count(Slot slot) {
    return slot == kRepeat || slot == kDropping || slot == kCount;
  }

  void check(const Compute& test, Knowledge& if_so) const {
    check_scalar(test.left);
    check_scalar(test.right);
    if (!test.is_comparison()) fill(test.place, if_so);
  }

  void check(const Settle& test, Knowledge& if_so) const {
    check_scalar(test.number);
    check_operand(test.object, 0);
    const auto has_room = [&](const HasSlot& fact) {
      // An indirection has the room of the thunk that it was.
      return fact.object == test.object &&
             (table_.roles()[fact.slot] == Role::Formula || fact.slot == kIndirection);
    };
    if_so.slots.push_back({{OperandKind::Self, 0}, routine_.slot});
    check_invariant(std::any_of(if_so.slots.begin(), if_so.slots.end(), has_room),
                    "a number fits the object that it overwrites");
    if_so.slots.clear();
  }

  void check(const Emit& test, Knowledge& /*if_so*/) const { check_scalar(test.byte); }
  static void check(BeginSpeculation /*test*/, Knowledge& /*if_so*/) {}
  static void check(EndSpeculation /*test*/, Knowledge& /*if_so*/) {}

  /// So a back end may write a place before it knows whether the condition holds.
  static void fill(std::uint32_t place, Knowledge& knowledge) {
    check_invariant(place < Scalar::kPlaces && !knowledge.places[place], "a place is filled once");
    knowledge.places.set(place);
  }

  void check_scalar(Scalar scalar) const {
    check_invariant(scalar.is_constant ||
                        (scalar.value < Scalar::kPlaces && known_[block_]->places[scalar.value]),
                    "a place has been filled");
  }

  void check(const Call& call) const {
    const std::size_t fresh = call.allocations.size();
    for (const Allocation& allocation : call.allocations) {
      check_invariant(table_.is_closure(allocation.slot) &&
                          table_.shape(allocation.slot).references == allocation.captures.size(),
                      "an allocation fills its closure");
      check_invariant(
          std::holds_alternative<NumeralValue>(allocation.number) == (allocation.slot == kNumber) &&
              std::holds_alternative<RepeatCount>(allocation.number) == has_count(allocation.slot),
          "an allocation has the kind of number that its closure holds");
      if (const Scalar* number = stored_scalar(allocation)) check_scalar(*number);
      for (const Operand operand : allocation.captures) {
        check_kept(operand, call);
        check_invariant(
            operand.kind != OperandKind::Fresh || &call.allocations[operand.index] > &allocation,
            "a closure captures only later ones");
      }
    }
    check_operand(call.callee, fresh);
    for (const Operand operand : call.arguments) check_kept(operand, call);
    check_invariant(call.waiting <= call.arguments.size(), "a value returns to a closure");
    if (call.known_entry == 0) return;
    check_invariant(call.known_entry < table_.slots(), "a known entry exists");
    const Slot slot = table_.first_slot(call.known_entry);
    check_invariant(slot == call.known_entry || (call.known_entry - slot == table_.arity(slot) &&
                                                 call.given() >= table_.arity(slot)),
                    "a call skips the check only with all the arguments");
    check_invariant(
        call.callee.kind != OperandKind::Fresh || call.allocations[call.callee.index].slot == slot,
        "a known entry is the callee's");
  }

  /// Whoever gets a primitive would take it for a value.
  void check_kept(Operand operand, const Call& call) const {
    check_operand(operand, call.allocations.size());
    check_invariant(
        operand.kind != OperandKind::Fresh || !is_primitive(call.allocations[operand.index].slot),
        "a primitive is only ever called");
  }

  void check_operand(Operand operand, std::size_t fresh) const {
    for (std::size_t later = routine_.fields.size(); operand.kind == OperandKind::Field;) {
      check_invariant(operand.index < later, "a field is of an earlier one");
      const Field field = routine_.fields[later = operand.index];
      const std::vector<HasSlot>& facts = known_[block_]->slots;
      check_invariant(field.index == Field::kDirect ||
                          std::any_of(facts.begin(), facts.end(),
                                      [&](const HasSlot& fact) {
                                        return fact.object == field.object &&
                                               field.index < table_.shape(fact.slot).references;
                                      }),
                      "a field is of an object whose shape is known");
      operand = field.object;
    }
    // In the order of Operand::Kind. A thunk is a black hole while it runs.
    const std::array<std::size_t, 5> counts = {
        routine_.arguments, table_.shape(routine_.slot).references,
        routine_.arguments != 0 ? 1U : 0U, fresh, table_.globals().size()};
    check_invariant(operand.index < counts.at(static_cast<std::size_t>(operand.kind)),
                    "an operand exists");
  }

  const ClosureTable& table_;
  const Routine& routine_;
  /// For each block that has been reached.
  std::vector<std::optional<Knowledge>> known_;
  std::uint32_t block_ = 0;
};

}  // namespace

Slot entry_for(const ClosureTable& table, Slot slot, std::size_t arguments) {
  return arguments >= table.arity(slot) ? slot + table.arity(slot) : slot;
}

bool is_update_in_place(const ClosureTable& table, const Routine& routine, const Call& call) {
  if (table.arity(routine.slot) != 0 || !call.arguments.empty() ||
      call.callee != Operand{OperandKind::Fresh, 0})
    return false;
  const Slot slot = call.allocations[0].slot;
  return table.arity(slot) != 0 && table.copied_words(slot);
}

std::uint32_t words_allocated(const ClosureTable& table, const Call& call) {
  std::uint32_t words = 0;
  for (const Allocation& allocation : call.allocations) words += table.shape(allocation.slot).words;
  return words;
}

std::uint32_t fuel_of(const ClosureTable& table, const Routine& routine) {
  std::size_t fuel = 0;
  for (const Block& block : routine.blocks) {
    const Call* call = std::get_if<Call>(&block);
    if (call == nullptr) continue;
    const std::size_t pushed = call->arguments.size() + (call->waiting != 0 ? kFrameWords : 0);
    fuel = std::max({fuel, std::size_t{words_allocated(table, *call)}, kFrameWords + pushed});
  }
  return static_cast<std::uint32_t>(fuel);
}

std::string print(const ClosureTable& table, const Routine& routine,
                  const std::function<std::string(Operand, const Call*)>& name) {
  return RoutinePrinter(table, routine, name).run();
}

void verify(const ClosureTable& table, const Routine& routine) {
  RoutineVerifier(table, routine).run();
}

}  // namespace ski::native
