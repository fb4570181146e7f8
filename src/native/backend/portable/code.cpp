#include "native/backend/portable/code.h"

#include <algorithm>

#include "core/short_cuts.h"
#include "native/native.h"

namespace ski::native::portable {

class Code::Writer {
 public:
  Writer(Code& code, const Routine& routine)
      : code_(code),
        words_(code.words_),
        routine_(routine),
        captures_(static_cast<Word>(code.table_.shape(routine.slot).references)) {}

  void write() {
    const auto fuel = static_cast<Word>(fuel_of(code_.table_, routine_));
    const auto arguments = static_cast<Word>(routine_.arguments);
    if (const Call* only = std::get_if<Call>(routine_.blocks.data());
        only != nullptr && only->allocations.empty() && only->waiting == 0) {
      if (arguments == 0) return write_suspended_call(*only, fuel);
      if (is_selection(*only)) return write_selection(*only, fuel);
    }
    if (arguments == 0) {
      put({kOpThunk + count(captures_), captures_, fuel});
    } else {
      put({kOpFunction + (kCounts * (count(arguments) - 1)) + count(captures_), captures_, fuel,
           arguments, static_cast<Word>(routine_.slot)});
    }
    std::vector<Word> starts;
    // The words that name a block, and are to say where it starts.
    std::vector<std::size_t> links;
    const auto link_to = [&](std::uint32_t block) {
      links.push_back(words_.size());
      words_.push(static_cast<Word>(block));
    };
    // For each block that has been reached, the fields that every way to it has loaded.
    std::vector<std::optional<std::vector<bool>>> loaded(routine_.blocks.size());
    loaded[0].emplace(routine_.fields.size());
    for (const Block& block : routine_.blocks) {
      is_loaded_ = std::move(*loaded[starts.size()]);
      starts.push_back(static_cast<Word>(words_.size()));
      if (const Call* call = std::get_if<Call>(&block)) {
        write_call(*call);
        continue;
      }
      const auto& branch = std::get<Branch>(block);
      std::visit([&](const auto& condition) { write_condition(condition); }, branch.condition);
      link_to(branch.otherwise);
      if (branch.if_so != starts.size()) {
        words_.push(kOpJump);
        link_to(branch.if_so);
      }
      for (const std::uint32_t next : {branch.if_so, branch.otherwise}) {
        if (!loaded[next]) loaded[next] = is_loaded_;
        for (std::size_t i = 0; i < is_loaded_.size(); ++i) {
          if (!is_loaded_[i]) (*loaded[next])[i] = false;
        }
      }
    }
    for (const std::size_t link : links) words_[link] = starts[words_[link]];
  }

 private:
  static Word count(Word number) { return std::min(number, kAnyCount); }

  void put(std::initializer_list<Word> words) {
    for (const Word word : words) words_.push(word);
  }

  Word place(Operand operand) {
    const auto index = static_cast<Word>(operand.index);
    const Word first_field = captures_ + static_cast<Word>(routine_.arguments);
    Word distance = -1;
    switch (operand.kind) {
      case Operand::Kind::Global: return index;
      case Operand::Kind::Self: break;
      case Operand::Kind::Capture: distance = index; break;
      case Operand::Kind::Argument: distance = captures_ + index; break;
      case Operand::Kind::Field: distance = first_field + index; break;
      case Operand::Kind::Fresh:
        distance = first_field + static_cast<Word>(routine_.fields.size()) + index;
    }
    code_.temporaries_ =
        std::max<std::size_t>(code_.temporaries_, 2 + std::max(distance, first_field));
    return kSelf - 1 - distance;
  }

  void load_fields(Operand operand) {
    std::vector<Operand> chain;
    for (; operand.kind == Operand::Kind::Field && !is_loaded_[operand.index];
         operand = routine_.fields[operand.index].object) {
      chain.push_back(operand);
      is_loaded_[operand.index] = true;
    }
    for (; !chain.empty(); chain.pop_back()) {
      const Field field = routine_.fields[chain.back().index];
      put({field.index == Field::kDirect ? kOpDirect : kOpField, place(chain.back()),
           place(field.object), static_cast<Word>(field.index)});
    }
  }

  Word place(Scalar scalar, Word if_constant) {
    if (!scalar.is_constant) return static_cast<Word>(scalar.value);
    put({kOpConstant, if_constant, static_cast<Word>(scalar.value),
         static_cast<Word>(scalar.value >> 32)});
    return if_constant;
  }

  void write_condition(const HasSlot& test) {
    load_fields(test.object);
    put({kOpHasSlot, place(test.object), static_cast<Word>(test.slot)});
  }

  void write_condition(const HasRole& test) {
    load_fields(test.object);
    put({kOpHasRole, place(test.object), static_cast<Word>(test.role)});
  }

  void write_condition(const Unbox& test) {
    if (test.object.kind == Operand::Kind::Self) return load_own_number(test.place);
    load_fields(test.object);
    put({kOpUnbox, place(test.object), static_cast<Word>(test.place)});
  }

  void write_condition(const LoadCount& test) { load_own_number(test.place); }

  void load_own_number(std::uint32_t place) {
    put({kOpOwnNumber, 1 + captures_, static_cast<Word>(place)});
  }

  void write_condition(const Compute& test) {
    const Word left = place(test.left, kLeftConstant);
    const bool is_small = test.right.is_constant && test.right.value <= INT32_MAX;
    const Word right =
        is_small ? static_cast<Word>(test.right.value) : place(test.right, kRightConstant);
    put({(is_small ? kOpComputeConstant : kOpCompute) + static_cast<Word>(test.operation), left,
         right, test.is_comparison() ? kLeftConstant : static_cast<Word>(test.place)});
  }

  void write_condition(const Settle& test) {
    load_fields(test.object);
    put({kOpSettle, place(test.object), place(test.number, kLeftConstant)});
  }

  void write_condition(const Emit& test) { put({kOpEmit, place(test.byte, kLeftConstant)}); }
  void write_condition(BeginSpeculation /*test*/) { put({kOpBeginSpeculation}); }
  void write_condition(EndSpeculation /*test*/) { put({kOpEndSpeculation}); }

  [[nodiscard]] bool is_selection(const Call& call) const {
    const auto is_capture = [](Operand operand) { return operand.kind == Operand::Kind::Capture; };
    return call.callee.kind == Operand::Kind::Argument &&
           call.arguments.size() == static_cast<std::size_t>(captures_) &&
           std::all_of(call.arguments.begin(), call.arguments.end(), is_capture);
  }

  void write_selection(const Call& call, Word fuel) {
    took<"portable: a selection in one instruction">();
    put({kOpSelect + count(captures_), captures_, fuel, static_cast<Word>(routine_.arguments),
         static_cast<Word>(routine_.slot), -1 - static_cast<Word>(call.callee.index), kNoSlot, 0});
    for (auto operand = call.arguments.rbegin(); operand != call.arguments.rend(); ++operand)
      words_.push(1 + static_cast<Word>(operand->index));
  }

  void write_suspended_call(const Call& call, Word fuel) {
    const auto direct = [](Operand operand) {
      const auto index = static_cast<Word>(operand.index);
      return operand.kind == Operand::Kind::Global ? index : -1 - index;
    };
    const auto arguments = static_cast<Word>(call.arguments.size());
    took<"portable: a thunk in one instruction">();
    put({kOpSuspendedCall + count(arguments), arguments, fuel, direct(call.callee), kNoSlot, 0});
    for (auto operand = call.arguments.rbegin(); operand != call.arguments.rend(); ++operand)
      words_.push(direct(*operand));
  }

  void write_update(const Allocation& value) {
    took<"portable: update in place">();
    if (const Scalar* number = stored_scalar(value))
      return put({kOpUpdateWithNumber, place(*number, kLeftConstant)});
    // A word beyond the captures is never read, so anything will do.
    const auto capture = [&](std::size_t i) {
      return i < value.captures.size() ? place(value.captures[i]) : kSelf;
    };
    put({kOpUpdate, static_cast<Word>(value.slot), capture(0), capture(1), kNoSlot, 0});
  }

  void write_call(const Call& call) {
    place({Operand::Kind::Self, 0});
    load_fields(call.callee);
    for (const Operand operand : call.arguments) load_fields(operand);
    // A closure captures only later ones.
    for (std::size_t i = call.allocations.size(); i-- > 0;) {
      const Allocation& allocation = call.allocations[i];
      for (const Operand operand : allocation.captures) load_fields(operand);
      if (i == 0 && is_update_in_place(code_.table_, routine_, call))
        return write_update(allocation);
      const auto captures = static_cast<Word>(allocation.captures.size());
      const Word object = place({Operand::Kind::Fresh, static_cast<std::uint32_t>(i)});
      const Scalar* number = stored_scalar(allocation);
      const Word scalar = number != nullptr ? place(*number, kLeftConstant) : 0;
      put({(number != nullptr ? kOpAllocateNumber : kOpAllocate) + count(captures), captures,
           object, static_cast<Word>(allocation.slot),
           static_cast<Word>(code_.table_.shape(allocation.slot).words)});
      for (const Operand operand : allocation.captures) words_.push(place(operand));
      if (number != nullptr) words_.push(scalar);
    }
    if (call.waiting != 0) put({kOpWait, static_cast<Word>(call.waiting)});
    for (std::size_t i = call.arguments.size(); i-- > call.given();)
      words_.push(place(call.arguments[i]));
    const auto given = static_cast<Word>(call.given());
    put({kOpCall + count(given), given, place(call.callee), kNoSlot, 0});
    for (std::size_t i = call.given(); i-- > 0;) words_.push(place(call.arguments[i]));
  }

  Code& code_;
  Buffer<Word>& words_;
  const Routine& routine_;
  Word captures_;
  /// By field, at the instruction being written.
  std::vector<bool> is_loaded_;
};

Code::Code(Budget& budget, const ClosureTable& table)
    : table_(table), words_(budget), entries_(budget) {
  // These have no operands, and each is at the offset that is its opcode.
  for (Word opcode = kOpNeedsCode; opcode <= kOpStop; ++opcode) words_.push(opcode);
  entries_.resize(kFirstRoutine, kOpPrimitive);
  entries_[kIndirection] = kOpIndirection;
  entries_[kAtom] = entries_[kNeutral] = kOpNeutral;
  entries_[kCount] = kOpCount;
}

void Code::add(const Routine& routine) {
  constexpr std::size_t kMaxWords = std::size_t{1} << 28;
  if (words_.size() > kMaxWords) throw Unavailable("the program needs too much code");
  catch_up();
  const auto start = static_cast<Word>(words_.size());
  // The caches still lead to the routine that this one replaces.
  if (const Word old = std::exchange(entries_[routine.entry()], start); old != kOpNeedsCode) {
    took<"portable: replace a routine">();
    words_[old] = kOpJump;
    words_[old + 1] = start;
  }
  if (routine.arguments == table_.arity(routine.slot)) entries_[routine.slot] = start;
  Writer(*this, routine).write();
}

}  // namespace ski::native::portable
