#include "native/backend/portable/code.h"

#include <algorithm>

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
        only != nullptr && only->allocations.empty()) {
      if (arguments == 0) return write_suspended_call(*only, fuel);
      if (is_selection(*only)) return write_selection(*only, fuel);
    }
    if (arguments == 0) {
      put({kOpThunk + count(captures_), captures_, fuel});
    } else {
      put({kOpFunction + (kCounts * (count(arguments) - 1)) + count(captures_), captures_, fuel,
           arguments, static_cast<Word>(routine_.slot)});
    }
    // For each block, the word that is to say where it starts.
    std::vector<std::size_t> links(routine_.blocks.size());
    for (std::size_t i = 0; i < routine_.blocks.size(); ++i) {
      if (i != 0) words_[links[i]] = static_cast<Word>(words_.size());
      if (const Call* call = std::get_if<Call>(&routine_.blocks[i])) {
        write_call(*call);
        continue;
      }
      const auto& branch = std::get<Branch>(routine_.blocks[i]);
      load_fields(branch.object);
      put({kOpBranch, place(branch.object), static_cast<Word>(branch.slot), 0, 0});
      links[branch.if_same] = words_.size() - 2;
      links[branch.otherwise] = words_.size() - 1;
    }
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
    for (; operand.kind == Operand::Kind::Field; operand = routine_.fields[operand.index].object)
      chain.push_back(operand);
    for (; !chain.empty(); chain.pop_back()) {
      const Field field = routine_.fields[chain.back().index];
      put({kOpField, place(chain.back()), place(field.object), static_cast<Word>(field.index)});
    }
  }

  [[nodiscard]] bool is_selection(const Call& call) const {
    const auto is_capture = [](Operand operand) { return operand.kind == Operand::Kind::Capture; };
    return call.callee.kind == Operand::Kind::Argument &&
           call.arguments.size() == static_cast<std::size_t>(captures_) &&
           std::all_of(call.arguments.begin(), call.arguments.end(), is_capture);
  }

  void write_selection(const Call& call, Word fuel) {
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
    put({kOpSuspendedCall + count(arguments), arguments, fuel, direct(call.callee), kNoSlot, 0});
    for (auto operand = call.arguments.rbegin(); operand != call.arguments.rend(); ++operand)
      words_.push(direct(*operand));
  }

  void write_call(const Call& call) {
    place({Operand::Kind::Self, 0});
    load_fields(call.callee);
    for (const Operand operand : call.arguments) load_fields(operand);
    // A closure captures only later ones.
    for (std::size_t i = call.allocations.size(); i-- > 0;) {
      const Allocation& allocation = call.allocations[i];
      for (const Operand operand : allocation.captures) load_fields(operand);
      const auto captures = static_cast<Word>(allocation.captures.size());
      put({kOpAllocate + count(captures), captures,
           place({Operand::Kind::Fresh, static_cast<std::uint32_t>(i)}),
           static_cast<Word>(allocation.slot),
           static_cast<Word>(code_.table_.shape(allocation.slot).words)});
      for (const Operand operand : allocation.captures) words_.push(place(operand));
    }
    const auto arguments = static_cast<Word>(call.arguments.size());
    put({kOpCall + count(arguments), arguments, place(call.callee), kNoSlot, 0});
    for (auto operand = call.arguments.rbegin(); operand != call.arguments.rend(); ++operand)
      words_.push(place(*operand));
  }

  Code& code_;
  Buffer<Word>& words_;
  const Routine& routine_;
  Word captures_;
};

Code::Code(Budget& budget, const ClosureTable& table)
    : table_(table), words_(budget), entries_(budget) {
  // These have no operands, and each is at the offset that is its opcode.
  for (Word opcode = kOpNeedsCode; opcode <= kOpStop; ++opcode) words_.push(opcode);
  entries_.resize(kFirstCompiledSlot, kOpPrimitive);
  entries_[kIndirection] = kOpIndirection;
  entries_[kApplication] = kOpNeedsCode;
  entries_[kAtom] = entries_[kNeutral] = kOpNeutral;
  entries_[kCount] = kOpCount;
  entries_[kNumeral] = kOpNumeral;
}

void Code::add(const Routine& routine) {
  constexpr std::size_t kMaxWords = std::size_t{1} << 28;
  if (words_.size() > kMaxWords) throw Unavailable("the program needs too much code");
  catch_up();
  const auto start = static_cast<Word>(words_.size());
  entries_[routine.entry()] = start;
  if (routine.arguments == table_.arity(routine.slot)) entries_[routine.slot] = start;
  Writer(*this, routine).write();
}

}  // namespace ski::native::portable
