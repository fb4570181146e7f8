// Drives a back end, and does what that returns for: collection, compilation and the primitives.
#include "native/machine.h"

#include "core/input_list.h"
#include "core/short_cuts.h"
#include "native/backend/backend.h"
#include "native/code_supply.h"
#include "native/native.h"
#include "native/numerals/numerals.h"
#include "native/numerals/repetitions.h"
#include "native/speculation.h"

namespace ski::native {
namespace {

/// About what the graph reducer allocates in a step, so that the step limit means much the same.
constexpr std::uint64_t kFuelPerStep = 4;

class NativeMachine final : public Machine {
 public:
  NativeMachine(Budget& budget, const MakeImage& make_image, Engine engine, Tuning tuning,
                Costs* costs)
      : tuning_(std::move(tuning)),
        costs_(costs),
        budget_(budget),
        table_(budget_),
        image_(make_image(table_)),
        heap_(budget_, table_, tuning_.heap),
        backend_((engine == Engine::Portable ? make_portable_backend : make_machine_code_backend)(
            budget_, table_, heap_)),
        iteration_(budget_, *image_, table_, heap_, tuning_),
        numerals_(budget_, heap_, iteration_,
                  [this](BuiltinSlot slot) { return global(image_->global_for_definition(slot)); }),
        speculation_(budget_, table_, heap_, tuning_),
        code_(budget_, table_, *image_, heap_, *backend_, tuning_),
        stack_(heap_.roots) {
    heap_.costs = costs;
    heap_.registers.output = output_buffer_.data();
    heap_.registers.output_end = output_buffer_.data() + output_buffer_.size();
    heap_.add_globals();
  }

  void push(Term term) override {
    const Costs::Timer timer(costs_, Costs::Overhead::Compiling);
    stack_.push(global(image_->global_for(term)));
  }
  void push_atom(Atom atom) override { push_new(kAtom, atom); }
  void push_boolean(bool value) override { stack_.push(boolean(value)); }
  void push_input(Input& input) override {
    input_ = &input;
    push_new(kInput);
  }
  void duplicate() override { stack_.push(stack_.top()); }
  void remove(std::size_t above) override { stack_.remove(above); }
  void raise(std::size_t above) override { stack_.raise(above); }

  void apply() override {
    heap_.reserve_few(kLeastThunkWords);
    const Ref argument = stack_.pop();
    stack_.push(applied(stack_.pop(), argument));
  }

  Head evaluate() override {
    count_work();
    Ref value = pop_value();
    std::uint32_t arguments = 0;
    for (; heap_.slot_of(value) == kNeutral; value = heap_.field(value, 0), ++arguments) {
      stack_.push(heap_.field(value, 1));
    }
    if (heap_.slot_of(value) == kAtom) return {true, heap_.field(value, 0), arguments};
    stack_.push(value);
    return {false, 0, 0};
  }

  [[nodiscard]] Term name_of_top() const override {
    const Ref value = stack_.top();
    return image_->rule_named(heap_.slot_of(value), heap_.field(value, 0));
  }

  Count pop_and_count() override {
    constexpr Atom kZero = kMaxAtom + 1;
    if (heap_.slot_of(stack_.top()) == kNumber) {
      took<"machine: read a number without counting">();
      return {Count::End::Zero, heap_.small_number_of(stack_.pop())};
    }
    heap_.reserve_few(4 * kLeastThunkWords);
    stack_.push(heap_.make(kApplication2,
                           {stack_.pop(), heap_.make(kCount, {1, 0}), heap_.make(kAtom, {kZero})}));
    const Exit exit = run();
    const Natural tally = numerals_.take_tally();
    if (exit != Exit::Value) return {Count::End::Other, 0};
    const Ref value = heap_.registers.node;
    const Slot slot = heap_.slot_of(value);
    if (slot == kAtom && heap_.field(value, 0) == kZero) return {Count::End::Zero, tally};
    const bool is_inert = slot == kAtom || slot == kNeutral || slot == kCount;
    return {is_inert ? Count::End::Other : Count::End::Function, tally};
  }

  void interleave(std::size_t pairs) override { stack_.interleave(pairs); }
  bool cancel_common(Natural& levels) override {
    return native::cancel_common(budget_, heap_, levels);
  }

  Datum take_apart() override {
    const Ref value = pop_value();
    switch (heap_.slot_of(value)) {
      case kTrue: return Datum::True;
      case kFalse: return Datum::False;
      case kPair:
        took<"machine: take a pair apart">();
        stack_.push(heap_.field(value, 1));
        stack_.push(heap_.field(value, 0));
        return Datum::Pair;
      default: stack_.push(value); return Datum::Unknown;
    }
  }

  void write_plain_items(Convention convention, Output& output) override {
    output_ = &output;
    const Slot writer = convention == Convention::LazyK   ? kWriteCharacters
                        : convention == Convention::Bytes ? kWriteBytes
                                                          : kWriteBits;
    const std::uint32_t code = table_.global_for(writer);
    heap_.add_globals();
    do {
      heap_.reserve_few(1);
      heap_.push(stack_.pop());
      stack_.push(heap_.registers.globals[code]);
      run();
      stack_.push(heap_.registers.node);
    } while (writer == kWriteCharacters && write_counted_character());
  }

 private:
  /// For a list on top that starts with any other numeral than a kNumber.
  bool write_counted_character() {
    if (heap_.slot_of(stack_.top()) != kPair) return false;
    stack_.push(heap_.without_indirections(heap_.field(stack_.top(), 0)));
    const Count count = pop_and_count();
    const std::uint64_t character = count.applications.small().value_or(UINT64_MAX);
    if (count.end != Count::End::Zero || character > UINT8_MAX) return false;
    took<"machine: count a character">();
    stack_.push(heap_.field(stack_.pop(), 1));
    const auto item = static_cast<char>(character);
    output_->write({&item, 1});
    return true;
  }

  void empty_output_buffer() {
    const auto size = static_cast<std::size_t>(heap_.registers.output - output_buffer_.data());
    heap_.registers.output = output_buffer_.data();
    if (size != 0) output_->write({reinterpret_cast<const char*>(output_buffer_.data()), size});
  }

  Ref pop_value() {
    if (const Ref value = heap_.without_indirections(stack_.top());
        heap_.role_of(value) != Role::Thunk)
      return stack_.pop(), value;
    run();
    return heap_.registers.node;
  }

  [[nodiscard]] Ref boolean(bool value) const {
    return heap_.registers.globals[value ? true_ : false_];
  }

  Ref global(std::uint32_t number) {
    heap_.add_globals();
    return heap_.registers.globals[number];
  }

  void push_new(Slot slot, std::uint32_t field = 0) {
    heap_.reserve_few(kLeastThunkWords);
    stack_.push(heap_.make(slot, {field}));
  }
  Ref applied(Ref function, Ref argument) { return heap_.make(kApplication, {function, argument}); }

  /// Pops a value and evaluates it.
  Exit run() {
    heap_.registers.node = stack_.pop();
    finish_evaluation();
    return last_exit_;
  }

  bool advance(std::uint64_t& fuel) override {
    const std::uint64_t first_step = budget_.steps();
    bool has_ended = false;
    while (!has_ended && budget_.steps() - first_step < fuel) {
      if (numerals_.has_paused()) {
        const Costs::Timer timer(costs_, Costs::Overhead::Arithmetic);
        numerals_.work();
      } else {
        has_ended = run_slice();
      }
    }
    fuel -= std::min(fuel, budget_.steps() - first_step);
    return has_ended;
  }

  /// Runs the back end until it wants something, and sees to that. Returns whether it has ended.
  bool run_slice() {
    Registers& registers = heap_.registers;
    if (registers.fuel <= 0 || registers.remembered == registers.remembered_end) refuel();
    const std::int32_t granted = registers.fuel;
    const Ref first_new = registers.next;
    speculation_.set_fuel_aside();
    last_exit_ = backend_->run();
    speculation_.restore_fuel();
    empty_output_buffer();
    if (costs_ != nullptr)
      costs_->allocated(std::uint64_t{registers.next - first_new} * sizeof(Ref));
    const auto used = static_cast<std::uint64_t>(granted - std::max(registers.fuel, 0));
    until_sample_ -= std::min(until_sample_, used);
    speculation_.count_fuel(used);
    const std::uint64_t steps = (used + kFuelPerStep - 1) / kFuelPerStep;
    if (steps > budget_.steps_left()) budget_.fail_steps();
    budget_.record_steps(steps);
    budget_.tick();
    switch (last_exit_) {
      case Exit::NeedsRoom:
        take_sample();
        if (speculation_.is_out_of_fuel()) speculation_.suspend();
        speculation_.look_for_chain();
        break;
      case Exit::NeedsCode: supply_code(); break;
      case Exit::Primitive:
        carry_out(registers.slot);
        // Between frequent primitives, the fuel may never run out in a routine.
        if (until_sample_ == 0 && !numerals_.has_paused()) take_sample();
        break;
      case Exit::Value:
      case Exit::NotNumeral:
        heap_.reset_stack();
        if (last_exit_ != Exit::Value) numerals_.abandon();
        return true;
    }
    return false;
  }

  void take_sample() {
    if (costs_ != nullptr) {
      const Slot slot = heap_.slot_of(heap_.registers.node);
      image_->is_programs(slot) ? costs_->sample(image_->owner_of(slot))
                                : costs_->sample_built_in();
    }
    budget_.poll();
    const Costs::Timer timer(costs_, Costs::Overhead::Compiling);
    until_sample_ = code_.take_sample();
    iteration_.notice_sample();
  }

  void supply_code() {
    const Costs::Timer timer(costs_, Costs::Overhead::Compiling);
    code_.supply(heap_.registers.slot);
  }

  /// What is left lasts through the next few runs, which may each be of a single routine.
  void refuel() {
    const std::uint32_t room = heap_.reserve(code_.largest_fuel());
    const std::uint64_t allowed =
        std::min(std::min<std::uint64_t>(budget_.steps_left(), room) * kFuelPerStep, until_sample_);
    heap_.registers.fuel =
        static_cast<std::int32_t>(std::clamp<std::uint64_t>(allowed, code_.largest_fuel(), room));
  }

  void carry_out(Slot primitive) {
    const bool is_harmless = primitive == kData || (primitive == kInput && input_->ready() != 0);
    if (primitive == kIterating && numerals_.apply_chain()) return;
    if (speculation_.is_under_way() && !is_harmless) return speculation_.suspend();
    switch (primitive) {
      case kBlackHole: throw Unavailable("a value depends on itself");
      case kInput: return read_input();
      case kData: return build_cells();
      case kCount: return numerals_.carry_tally();
      case kResume: return numerals_.resume();
      default: return numerals_.start();
    }
  }

  /// Builds the next few cells of a constant list.
  void build_cells() {
    auto [cells, end, rest] = image_->start_of_list(heap_.field(heap_.registers.node, 0));
    heap_.add_globals();
    heap_.reserve(static_cast<std::uint32_t>((2 * cells.size()) + 1) * kLeastThunkWords);
    const Ref* globals = heap_.registers.globals;
    Ref list = end ? globals[*end] : heap_.make(kData, {rest});
    for (; !cells.empty(); cells.pop_back()) {
      const auto [constructor, head] = cells.back();
      list = constructor ? heap_.make(kApplication2, {globals[*constructor], globals[head], list})
                         : heap_.make(kPair, {globals[head], list});
    }
    heap_.update(heap_.registers.node, list);
  }

  /// Makes the cells of several items at once, if they have arrived.
  void read_input() {
    constexpr std::size_t kItemsAtOnce = 64;
    const std::size_t count = std::clamp<std::size_t>(input_->ready(), 1, kItemsAtOnce);
    heap_.reserve_few(
        static_cast<std::uint32_t>(count * (kMaxPairsPerItem + 1) * kLeastThunkWords));
    Registers& registers = heap_.registers;
    Ref first = 0;
    for (std::size_t i = 0, last = 0; i < count; ++i) {
      const Ref list = read_input_list(
          *input_, [](bool value) { return value ? kSharedTrue : shared_number(0); }, shared_number,
          [&](Ref head, Ref rest) { return heap_.make_pair(head, rest); },
          [&] { return i + 1 == count ? heap_.make(kInput) : 0; });
      (i == 0 ? first : registers.words[last + 2]) = list;
      last = list;
    }
    heap_.update(registers.node, first);
  }

  Tuning tuning_;
  /// It may be null.
  Costs* costs_;
  Budget& budget_;
  ClosureTable table_;
  std::unique_ptr<Image> image_;
  Heap heap_;
  std::unique_ptr<Backend> backend_;
  Iteration iteration_;
  Numerals numerals_;
  Speculation speculation_;
  CodeSupply code_;
  RootStack& stack_;
  /// In fuel.
  std::uint64_t until_sample_ = tuning_.first_interval;
  std::uint32_t true_ = table_.global_for(kTrue);
  std::uint32_t false_ = table_.global_for(kFalse);
  Input* input_ = nullptr;
  Output* output_ = nullptr;
  /// Emptied after each slice, so that nothing is held back from a wait or a failure.
  std::array<std::uint8_t, 1024> output_buffer_{};
  Exit last_exit_ = Exit::Value;
};

}  // namespace

std::unique_ptr<Machine> make_machine_for(Budget& budget, const MakeImage& make_image,
                                          Engine engine, const Tuning& tuning, Costs* costs) {
  return std::make_unique<NativeMachine>(budget, make_image, engine, tuning, costs);
}

}  // namespace ski::native
