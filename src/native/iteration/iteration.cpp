#include "native/iteration/iteration.h"

#include <algorithm>

#include "core/short_cuts.h"
#include "native/iteration/parts.h"

namespace ski::native {
namespace {

using Opens = Normaliser::Opens;

/// For one approach at first: about a tenth of a millisecond. Each failure doubles it.
constexpr std::uint32_t kStepsToSolve = 4000;
constexpr std::uint32_t kMostDoublings = 5;
/// A loop that is solved may have been cheap, if little of it was needed. So beyond a few
/// milliseconds, solving may take only as long as the rest of the run does.
constexpr std::uint64_t kFreeWork = 500'000;
constexpr std::uint64_t kMachineStepsPerWork = 8;
/// Once a function has been solved, a loop that is shorter is not worth solving it again.
constexpr std::uint64_t kLongLoop = 4096;
/// Unless its counts grow much faster than its length.
constexpr std::uint64_t kLongGrowingLoop = 24;
constexpr std::uint64_t kMostBitsOfCount = 1 << 20;
/// A solution that is kept is used without a charge, so it has to be cheap.
constexpr std::uint64_t kMostBitsOfKeptCount = 512;
constexpr std::size_t kMostArgumentsInState = 6;

/// `n f x a b` is `n (λs c.s (f c)) (λc.c a b) x`, whatever f is.
std::optional<Recurrence> recurrence_of_arguments(Normaliser& normaliser, NormalForm step,
                                                  std::span<const Ref> arguments) {
  NormalForms& forms = normaliser.forms;
  NormalForm tuple = forms.variable(0);
  for (auto each = arguments.rbegin(); each != arguments.rend(); ++each)
    tuple = forms.apply(tuple, normaliser.object(*each));
  const NormalForm body = forms.apply(forms.variable(0), forms.apply(step, forms.variable(1)));
  const NormalForm turned = forms.lambda(0, forms.lambda(1, body));
  return normaliser.find_recurrence(turned, forms.lambda(0, tuple));
}

}  // namespace

Iteration::Iteration(Budget& budget, Image& image, ClosureTable& table, Heap& heap,
                     const Tuning& tuning)
    : budget_(budget),
      arithmetic_(budget),
      image_(image),
      table_(table),
      heap_(heap),
      tuning_(tuning) {}

bool Iteration::skip(const Natural& times, Ref f, Ref x) {
  if (times < kLeastHandedOver || heap_.slot_of(f) < kFirstRoutine) return false;
  const Loop loop{times, f, x};
  Record& record = records_[heap_.slot_of(f)];
  if (std::exchange(record.is_new, false) && try_first_time(record, loop)) return true;
  if (record.solution && apply(*record.solution, loop, kMostBitsOfKeptCount)) {
    took<"iteration: a solution for all closures of a slot">();
    return true;
  }
  if (times >= record.least_tried &&
      attempt(record, loop, record.approach, kStepsToSolve << kMostDoublings)) {
    took<"iteration: solve a function again">();
    return true;
  }
  // So long a loop comes back here at each step, and never to a sample.
  return !times.small() && try_when_due(record, loop);
}

void Iteration::notice_sample() {
  const Ref node = heap_.registers.node;
  if (heap_.slot_of(node) != kRepeat || heap_.count_of(node) < tuning_.shortest_loop_sampled)
    return;
  const Loop loop{heap_.count_of(node), heap_.without_indirections(heap_.field(node, 0)),
                  heap_.field(node, 1), true};
  if (heap_.slot_of(loop.f) >= kFirstRoutine && try_when_due(records_[heap_.slot_of(loop.f)], loop))
    took<"iteration: solve a loop that is under way">();
}

bool Iteration::try_first_time(Record& record, const Loop& loop) {
  const Slot slot = heap_.slot_of(loop.f);
  if (!image_.is_programs(slot)) return false;
  record.solution = solve(loop, {Method::State, Opens::Code}, kStepsToSolve);
  if (record.solution) {
    // A step that ignores the state ends the loop sooner by itself.
    const auto is_start = [](Constant each) { return each.kind == Constant::Kind::Start; };
    const std::vector<Constant>& constants = record.solution->constants;
    if (record.solution->counts.empty() &&
        std::none_of(constants.begin(), constants.end(), is_start)) {
      record.solution.reset();
      hand_over(slot, false);
    }
    return false;
  }
  hand_over(slot, false);
  // No sample would find a short loop whose result takes long to use.
  return attempt(record, loop, {Method::State, Opens::Thunks}, kStepsToSolve) ||
         attempt(record, loop, {Method::Arguments, Opens::Thunks}, kStepsToSolve);
}

bool Iteration::try_when_due(Record& record, const Loop& loop) {
  if (++record.samples < std::uint64_t{tuning_.samples_to_solve} << (2 * record.failures))
    return false;
  record.samples = 0;
  const std::uint32_t steps = kStepsToSolve << std::min(record.failures, kMostDoublings);
  constexpr std::array<Approach, 5> kApproaches = {{{Method::State, Opens::Values},
                                                    {Method::State, Opens::Thunks},
                                                    {Method::Arguments, Opens::Values},
                                                    {Method::Arguments, Opens::Thunks},
                                                    {Method::Squaring, Opens::Thunks}}};
  for (const Approach approach : kApproaches) {
    if (attempt(record, loop, approach, approach.method == Method::Squaring ? 4 * steps : steps))
      return true;
  }
  ++record.failures;
  return false;
}

bool Iteration::attempt(Record& record, const Loop& loop, Approach approach,
                        std::uint32_t max_steps) {
  if (work_ > kFreeWork + (budget_.steps() / kMachineStepsPerWork)) return false;
  const Slot slot = heap_.slot_of(loop.f);
  std::optional<Solution> solution = solve(loop, approach, max_steps);
  const std::optional<std::uint64_t> bits =
      solution ? apply(*solution, loop, kMostBitsOfCount) : std::nullopt;
  hand_over(slot, bits || record.solution);
  record.least_tried = UINT64_MAX;
  if (!bits) return false;
  work_ += *bits / 4;
  record.approach = approach;
  record.least_tried =
      *bits > loop.times.bits() && !solution->is_linear ? kLongGrowingLoop : kLongLoop;
  return true;
}

/// Decides whether generated code comes here with a slot's loops.
void Iteration::hand_over(Slot slot, bool is_wanted) {
  const Role role = table_.roles()[slot];
  if (image_.is_programs(slot) && (role == Role::None || role == Role::Step))
    table_.set_role(slot, is_wanted ? Role::Step : Role::None);
}

std::optional<Iteration::Solution> Iteration::solve(const Loop& loop, Approach approach,
                                                    std::uint32_t max_steps) {
  Normaliser normaliser(budget_, image_, table_, heap_, approach.opens, max_steps);
  const NormalForm step = normaliser.step_function(loop.f);
  std::optional<Recurrence> recurrence;
  std::span<const Ref> arguments;
  if (approach.method == Method::State) {
    recurrence = normaliser.find_recurrence(step, normaliser.start(loop.x));
  } else if (approach.method == Method::Arguments) {
    arguments = {heap_.registers.frame, heap_.registers.top};
    arguments = arguments.last(std::min(arguments.size(), kMostArgumentsInState));
    if (!arguments.empty()) recurrence = recurrence_of_arguments(normaliser, step, arguments);
  } else if (const std::optional<NormalForm> power = normaliser.power(step, loop.times)) {
    took<"iteration: square a function">();
    recurrence = {0, 1, normaliser.forms.apply(*power, normaliser.start(loop.x)), {}, {}};
  }
  work_ += normaliser.steps_taken();
  if (!recurrence) return std::nullopt;
  Solution solution{*recurrence};
  auto parts = parts_of(recurrence->pattern, normaliser, solution.counts, solution.constants);
  if (!parts) return std::nullopt;
  solution.parts = std::move(*parts);
  solution.is_linear = is_translation(recurrence->step);
  if (solution.is_linear) {
    const Affine periods{0, {{0, 1}}};
    const AffineMap unknowns =
        after_steps(arithmetic_, recurrence->start, recurrence->step, periods, 0)
            .value_or(AffineMap());
    for (Affine& count : solution.counts) count = substituted(arithmetic_, count, unknowns);
  }
  solution.arguments = static_cast<std::uint32_t>(arguments.size());
  return solution;
}

std::optional<std::uint64_t> Iteration::apply(Solution& solution, const Loop& loop,
                                              std::uint64_t max_bits) {
  const Recurrence& recurrence = solution.recurrence;
  if (loop.times < recurrence.first + recurrence.period) return std::nullopt;
  const auto [periods, left] =
      arithmetic_.divide(arithmetic_.subtract(loop.times, recurrence.first), recurrence.period);
  const std::optional<AffineMap> unknowns =
      solution.is_linear
          ? AffineMap()
          : after_steps(arithmetic_, recurrence.start, recurrence.step, {periods}, max_bits);
  if (!unknowns) return std::nullopt;
  std::vector<Natural> counts;
  std::uint64_t bits = 0;
  for (const Affine& count : solution.counts) {
    Natural& value = counts.emplace_back(count.constant);
    for (const auto& [unknown, factor] : count.coefficients)
      value = arithmetic_.add(
          value, arithmetic_.multiply(
                     factor, solution.is_linear ? periods : unknowns->at(unknown).constant));
    bits = std::max(bits, value.bits());
  }
  enter(solution, loop, counts, left.small().value_or(0));
  return bits;
}

void Iteration::enter(Solution& solution, const Loop& loop, const std::vector<Natural>& counts,
                      std::uint64_t steps_left) {
  // Compiling and making room may move every object.
  RootStack& kept = heap_.operands;
  const std::size_t base = kept.size();
  kept.push(loop.f);
  kept.push(loop.x);
  for (const Constant constant : solution.constants)
    kept.push(constant.kind == Constant::Kind::Object ? constant.index : loop.x);
  if (!solution.global) solution.global = image_.global_for(solution.parts);
  heap_.add_globals();
  heap_.reserve_few(static_cast<std::uint32_t>(
      (solution.constants.size() + (2 * counts.size()) + steps_left + 1) * kLeastThunkWords));

  Registers& registers = heap_.registers;
  const Ref f = kept[base];
  Ref state = registers.globals[*solution.global];
  for (std::size_t i = 0; i < solution.constants.size(); ++i) {
    const auto [kind, index] = solution.constants[i];
    Ref object = kind == Constant::Kind::Step ? f : kept[base + 2 + i];
    if (kind == Constant::Kind::Global) object = registers.globals[index];
    if (kind == Constant::Kind::Capture) object = heap_.field(f, index);
    state = heap_.make(kApplication, {state, object});
  }
  for (const Natural& count : counts)
    state = heap_.make(kApplication, {state, heap_.make_number(count)});
  Ref result = solution.arguments != 0 ? kept[base + 1] : state;
  for (; steps_left != 0; --steps_left) result = heap_.make(kApplication, {f, result});
  while (kept.size() > base) kept.pop();
  if (solution.arguments != 0) {
    took<"iteration: a state in the arguments">();
    // A collection may have put a marker among them.
    for (std::uint32_t left = solution.arguments; left != 0;)
      registers.top == registers.frame ? void(heap_.pop_frame()) : void((--registers.top, --left));
    result = heap_.make(kApplication, {state, result});
  } else if (loop.is_thunk) {
    heap_.update(registers.node, result);
  }
  registers.node = result;
}

}  // namespace ski::native
