#include "native/iteration/normaliser.h"

#include "core/short_cuts.h"

// NOLINTBEGIN(misc-no-recursion): to a depth of kDeepestEvaluation.
namespace ski::native {
namespace {

constexpr std::uint32_t kDeepestEvaluation = 120;
/// In nodes. A state or a square that is larger is taken to be growing.
constexpr std::uint32_t kLargestNormalForm = 200;
constexpr std::uint64_t kLongestUnrolled = 8;
constexpr std::uint64_t kMostBitsOfInnerCount = 4096;

/// One whose routine ends in a call that is right for any operands, and means the same.
std::optional<Slot> plain_slot(Slot slot) {
  switch (slot) {
    case kSum:
    case kRest: return kPlainSum;
    case kProduct: return kComposition;
    case kIterate: return kPartial;
    default:
      const bool is_plain = slot == kApplication || slot == kApplication2 ||
                            (slot >= kIdentity && slot <= kPair) ||
                            (slot >= kPlainSum && slot <= kFlipped) || slot >= kFirstCompiledSlot;
      return is_plain ? std::optional(slot) : std::nullopt;
  }
}

}  // namespace

Normaliser::Normaliser(Budget& budget, Image& image, const ClosureTable& table, const Heap& heap,
                       Opens opens, std::uint32_t max_steps)
    : forms(budget),
      budget_(budget),
      arithmetic_(budget),
      image_(image),
      table_(table),
      heap_(heap),
      opens_(opens),
      max_steps_(max_steps) {}

bool Normaliser::spend() {
  budget_.tick();
  has_given_up_ = has_given_up_ || ++steps_ > max_steps_ || depth_ > kDeepestEvaluation;
  return !has_given_up_;
}

Normaliser::Value Normaliser::add(Cell cell) {
  cells_.push_back(cell);
  return static_cast<Value>(cells_.size() - 1);
}

std::uint32_t Normaliser::add_count(Affine count) {
  counts_.push_back(std::move(count));
  return static_cast<std::uint32_t>(counts_.size() - 1);
}

// The heap.

Normaliser::Value Normaliser::add_constant(Constant meaning) {
  const Value cell = add({Kind::Constant, static_cast<std::uint32_t>(constants_.size())});
  constants_.push_back({meaning, cell});
  return cell;
}

NormalForm Normaliser::step_function(Ref function) {
  if (opens_ != Opens::Code) return object(function);
  const Value self = add_constant({Constant::Kind::Step});
  std::vector<Value> captures(table_.shape(heap_.slot_of(function)).references);
  for (std::uint32_t i = 0; i < captures.size(); ++i)
    captures[i] = add_constant({Constant::Kind::Capture, i});
  constants_[cells_[self].first].opened = contents(heap_.slot_of(function), captures, self);
  return forms.constant(cells_[self].first);
}

NormalForm Normaliser::start(Ref object) {
  return forms.constant(
      cells_[opens_ == Opens::Code ? add_constant({Constant::Kind::Start}) : import(object)].first);
}

Normaliser::Value Normaliser::import(Ref object) {
  object = heap_.without_indirections(object);
  // A suspended speculation may have one, which must not be passed on as a value.
  has_given_up_ |= is_primitive(heap_.slot_of(object)) && heap_.role_of(object) != Role::Thunk;
  Value& known = objects_[object];
  return known != kStuck ? known : known = add_constant({Constant::Kind::Object, object});
}

Normaliser::Value Normaliser::global(std::uint32_t number) {
  if (opens_ != Opens::Code && number < heap_.global_count())
    return import(heap_.registers.globals[number]);
  Value& known = globals_[number];
  return known != kStuck ? known : known = add_constant({Constant::Kind::Global, number});
}

std::optional<Slot> Normaliser::slot_of(std::uint32_t constant) const {
  const auto [kind, index] = constants_[constant].meaning;
  if (kind == Constant::Kind::Object) return heap_.slot_of(index);
  return kind == Constant::Kind::Global ? std::optional(table_.globals()[index].slot)
                                        : std::nullopt;
}

Normaliser::Value Normaliser::open(std::uint32_t constant) {
  const Known known = constants_[constant];
  if (known.opened) return *known.opened;
  Value value = kStuck;
  if (known.meaning.kind == Constant::Kind::Object) {
    value = contents_of_object(known.meaning.index, known.cell);
  } else if (known.meaning.kind == Constant::Kind::Global) {
    const ClosureTable::Global fresh = table_.globals()[known.meaning.index];
    value = fresh.slot == kNumber ? add({Kind::Numeral, add_count({fresh.payload})})
                                  : contents(fresh.slot, {}, known.cell);
  }
  constants_[constant].opened = value;
  return value;
}

Normaliser::Value Normaliser::contents_of_object(Ref object, Value self) {
  const Slot slot = heap_.slot_of(object);
  if (heap_.role_of(object) == Role::Number)
    return add({Kind::Numeral, add_count({heap_.number_of(object)})});
  if (heap_.role_of(object) == Role::Thunk && opens_ != Opens::Thunks) return kStuck;
  std::vector<Value> captures(table_.shape(slot).references);
  for (std::size_t i = 0; i < captures.size(); ++i) captures[i] = import(heap_.field(object, i));
  return slot == kRepeat
             ? add({Kind::Repeat, captures[0], captures[1], add_count({heap_.count_of(object)})})
             : contents(slot, captures, self);
}

/// `self` is kStuck for an object that is made here.
Normaliser::Value Normaliser::contents(Slot slot, const std::vector<Value>& captures, Value self) {
  const std::optional<Slot> plain = plain_slot(slot);
  if (!plain || image_.is_unrecovered(slot)) return kStuck;
  const auto first = static_cast<std::uint32_t>(captures_.size());
  captures_.insert(captures_.end(), captures.begin(), captures.end());
  return add(
      {Kind::Object, *plain, first, self != kStuck ? self : static_cast<Value>(cells_.size())});
}

// Evaluation.

Normaliser::Value Normaliser::pop() {
  const Value argument = arguments_.back();
  arguments_.pop_back();
  return argument;
}

/// To weak head normal form, or to a constant.
Normaliser::Value Normaliser::evaluate(Value head) {
  const Value thunk = head;
  const Cell cell = cells_[thunk];
  const std::size_t base = arguments_.size();
  ++depth_;
  const bool is_thunk =
      cell.kind == Kind::Repeat || (cell.kind == Kind::Object && table_.arity(cell.first) == 0);
  if (is_thunk && spend()) head = cell.kind == Kind::Repeat ? unroll(cell) : run_routine(cell);
  while (spend() && reduce(head, base)) continue;
  has_given_up_ |= head == kStuck;
  const bool is_inert = cells_[head].kind <= Kind::Neutral;
  while (arguments_.size() > base)
    head = add({is_inert ? Kind::Neutral : Kind::Partial, head, pop()});
  --depth_;
  if (is_thunk) cells_[thunk] = {Kind::Alias, head};
  return has_given_up_ ? kStuck : head;
}

/// Takes one step with the arguments above `base`, if there is one.
bool Normaliser::reduce(Value& head, std::size_t base) {
  const Cell cell = cells_[head];
  const std::size_t given = arguments_.size() - base;
  switch (cell.kind) {
    case Kind::Alias: head = cell.first; return true;
    case Kind::Repeat: head = evaluate(head); return true;
    case Kind::Constant:
      if (given == 0 || open(cell.first) == kStuck) return false;
      head = open(cell.first);
      return true;
    case Kind::Partial:
      if (given == 0) return false;
      arguments_.push_back(cell.second);
      head = cell.first;
      return true;
    case Kind::Numeral: {
      if (given < 2) return false;
      const Value function = pop();
      head = add({Kind::Repeat, function, pop(), cell.first});
      return true;
    }
    case Kind::Closure: {
      if (given == 0) return false;
      const NormalForms::Node lambda = forms[NormalForm{cell.first}];
      head = value_of(lambda.argument, add({Kind::Binding, lambda.index, pop(), cell.second}));
      return true;
    }
    case Kind::Object:
      if (given < table_.arity(cell.first)) return false;
      head = table_.arity(cell.first) == 0 ? evaluate(head) : run_routine(cell);
      return true;
    default: return false;
  }
}

/// Replaces its arguments by those of its call, and returns the callee.
Normaliser::Value Normaliser::run_routine(const Cell& object) {
  auto known = calls_.find(object.first);
  if (known == calls_.end())
    known = calls_.emplace(object.first, std::get<Call>(image_.routine(object.first).blocks.back()))
                .first;
  const Call& call = known->second;
  std::vector<Value> given(table_.arity(object.first));
  for (Value& argument : given) argument = pop();
  std::vector<Value> made(call.allocations.size());
  const auto value = [&](Operand operand) {
    switch (operand.kind) {
      case Operand::Kind::Argument: return given[operand.index];
      case Operand::Kind::Capture: return captures_[object.second + operand.index];
      case Operand::Kind::Fresh: return made[operand.index];
      case Operand::Kind::Global: return global(operand.index);
      default: return object.third;
    }
  };
  for (std::size_t i = made.size(); i-- > 0 && spend();) {
    const std::vector<Operand>& operands = call.allocations[i].captures;
    std::vector<Value> captures(operands.size());
    std::transform(operands.begin(), operands.end(), captures.begin(), value);
    made[i] = contents(call.allocations[i].slot, captures, kStuck);
  }
  for (auto operand = call.arguments.rbegin(); operand != call.arguments.rend(); ++operand)
    arguments_.push_back(value(*operand));
  return value(call.callee);
}

/// Returns the head, and pushes its argument if it has one.
Normaliser::Value Normaliser::unroll(const Cell& repeat) {
  const auto repeated = [&](Value argument, std::uint64_t times) {
    for (; times != 0; --times) argument = applied(repeat.first, argument);
    return argument;
  };
  if (repeat.third == 0) return arguments_.push_back(repeat.second), repeat.first;
  Affine count = counts_[repeat.third];
  if (count.is_constant() && count.constant <= kLongestUnrolled)
    return repeated(repeat.second, count.constant.small().value_or(0));
  const Value function = evaluate(repeat.first);
  const Cell cell = cells_[function];
  const bool is_inert =
      cell.kind == Kind::Constant ? open(cell.first) == kStuck : cell.kind <= Kind::Neutral;
  // A loop that may have no steps needs a start of the same shape as its later states, as λf x.x
  // is.
  Value start = repeat.second;
  if (!is_inert && count.constant == 0) {
    start = evaluate(start);
    if (cells_[start].kind == Kind::Constant && slot_of(cells_[start].first) == kFalse)
      start = open(cells_[start].first);
  }
  const std::optional<Recurrence> inner = is_inert ? std::nullopt : recurrence_of(function, start);
  if (inner && inner->first <= count.constant && (inner->period == 1 || count.is_constant())) {
    const auto [periods, left] =
        arithmetic_.divide(arithmetic_.subtract(count.constant, inner->first), inner->period);
    count.constant = periods;
    if (const auto counts =
            after_steps(arithmetic_, inner->start, inner->step, count, kMostBitsOfInnerCount)) {
      count.is_constant() ? took<"iteration: an inner loop">()
                          : took<"iteration: an inner loop of unknown length">();
      return repeated(value_of(forms.substitute(inner->pattern, *counts)),
                      left.small().value_or(0));
    }
  }
  return add({Kind::Neutral, function, repeat.second, repeat.third});
}

Normaliser::Value Normaliser::value_of(NormalForm form, Value bindings) {
  if (!spend()) return kStuck;
  const NormalForms::Node node = forms[form];
  switch (node.kind) {
    case NormalForms::Kind::Constant: return constants_[node.index].cell;
    case NormalForms::Kind::Lambda:
      return add({Kind::Closure, static_cast<std::uint32_t>(form), bindings});
    case NormalForms::Kind::Variable:
      while (bindings != kStuck && cells_[bindings].first != node.index)
        bindings = cells_[bindings].third;
      return bindings != kStuck ? cells_[bindings].second : add({Kind::Variable, node.index});
    case NormalForms::Kind::Apply: break;
  }
  return add({Kind::Repeat, value_of(node.function, bindings), value_of(node.argument, bindings),
              NormalForms::is_once(node) ? 0 : add_count(forms.count_of(node))});
}

/// Once it has given up, the result means nothing.
NormalForm Normaliser::read_back(Value value) {
  value = evaluate(value);
  const Cell cell = cells_[value];
  if (cell.kind == Kind::Stuck || cell.kind == Kind::Variable) return forms.variable(cell.first);
  if (cell.kind == Kind::Constant && slot_of(cell.first) != kNumber &&
      slot_of(cell.first) != kLarge)
    return forms.constant(cell.first);
  ++depth_;
  NormalForm form{};
  if (cell.kind == Kind::Neutral) {
    const NormalForm function = read_back(cell.first);
    const NormalForm argument = read_back(cell.second);
    form = forms.apply(function, argument, counts_[cell.third]);
  } else {
    const NormalForm body = read_back(applied(value, add({Kind::Variable, level_++})));
    form = forms.lambda(--level_, body);
  }
  --depth_;
  return form;
}

std::optional<NormalForm> Normaliser::normal_form(Value value) {
  const NormalForm form = read_back(value);
  return !has_given_up_ && forms[form].size <= kLargestNormalForm ? std::optional(form)
                                                                  : std::nullopt;
}

}  // namespace ski::native
// NOLINTEND(misc-no-recursion)
