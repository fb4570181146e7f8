#include "graph/evaluator.h"

#include <algorithm>

#include "core/failure.h"
#include "graph/loop_proof.h"
#include "graph/reducer.h"

namespace ski::graph {
namespace {

/// Later searches for a loop come each time the steps have doubled.
constexpr std::uint64_t kStepsBeforeFirstProbe = 64;

}  // namespace

Evaluator::Evaluator(Terms& terms, Spelling spelling, Loops loops, const HeapTuning& tuning)
    : terms_(terms),
      budget_(terms.budget()),
      heap_(budget_, tuning),
      loader_(terms, heap_, spelling),
      slots_(budget_),
      steps_until_probe_(loops == Loops::Prove ? kStepsBeforeFirstProbe : UINT64_MAX) {}

std::uint64_t Evaluator::evaluate_top() {
  budget_.tick();
  heap_.reserve(0);
  heap_.replace_head(heap_.depth, heap_.roots.pop());
  tally_ = 0;
  while (true) {
    const std::uint64_t before = budget_.steps();
    const bool done = advance(steps_until_probe_);
    steps_until_probe_ -= budget_.steps() - before;
    if (done) return tally_;
    steps_until_probe_ = budget_.steps();
    switch (find_loop(*this, budget_)) {
      case Loop::NoneFound: break;
      case Loop::Repeats:
        fail(ErrorKind::Diverges, "no normal form: the reduction comes back to the same term");
      case Loop::Grows:
        fail(ErrorKind::Diverges,
             "no normal form: a redex leads back to itself with more arguments, so the term grows "
             "for ever");
    }
  }
}

bool Evaluator::advance(std::uint64_t steps) {
  while (true) {
    // Collecting a little early avoids a run of ever shorter slices.
    heap_.reserve((heap_.nursery_size / 16) + kCellsPerStep);
    const std::uint64_t allowed = std::min(steps, budget_.steps_left());
    const auto granted = static_cast<std::uint32_t>(
        std::min<std::uint64_t>(allowed, heap_.young_left() / kCellsPerStep));
    std::uint32_t fuel = granted;
    const Pause pause = reduce(heap_, fuel, tally_);
    budget_.record_steps(granted - fuel);
    steps -= granted - fuel;
    if (pause == Pause::Normal) return true;
    if (pause == Pause::NeedsRoom) continue;
    const Op op = op_of(heap_.head());
    if (op == Op::Read) {
      read_input();
      continue;
    }
    if (pause == Pause::Outside && (op != Op::Rule || heap_.depth < redex_arity())) return true;
    if (steps == 0) return false;
    if (pause == Pause::NoFuel) {
      if (budget_.steps_left() == 0) budget_.fail_steps();
      budget_.poll();
      continue;
    }
    budget_.step();
    --steps;
    const Rule& rule = loader_.rule(heap_.head());
    if (terms_.kind(rule.term) == Kind::Rule) {
      fire_declared(rule);
    } else {
      fire_bulk(terms_.as_combinator(rule.term));
    }
  }
}

std::uint32_t Evaluator::redex_arity() const {
  const Ref head = heap_.head();
  return op_of(head) == Op::Rule ? loader_.rule(head).arity : arity_of(op_of(head));
}

void Evaluator::fire_declared(const Rule& rule) {
  heap_.reserve(rule.applications.size());
  slots_.clear();
  for (std::uint32_t i = rule.arity; i-- > 0;) slots_.push(heap_.argument(i));
  slots_.push(heap_.head());
  const auto value = [&](Rule::Operand operand) {
    return operand.is_constant != 0 ? heap_.constants[operand.index] : slots_[operand.index];
  };
  if (rule.applications.empty()) {
    finish_redex(rule.arity, kLink, value(rule.result));
    return;
  }
  for (std::size_t i = 0; i + 1 < rule.applications.size(); ++i) {
    const auto [function, argument] = rule.applications[i];
    slots_.push(heap_.make(value(function), value(argument)));
  }
  const auto [function, argument] = rule.applications.back();
  finish_redex(rule.arity, value(function), value(argument));
}

void Evaluator::fire_bulk(Combinator bulk) {
  heap_.reserve(2 * std::size_t{bulk.width});
  Ref left = heap_.argument(0);
  Ref right = heap_.argument(1);
  for (std::uint32_t i = 2; i < bulk.arity(); ++i) {
    if (bulk.family != Builtin::B) left = heap_.make(left, heap_.argument(i));
    if (bulk.family != Builtin::C) right = heap_.make(right, heap_.argument(i));
  }
  finish_redex(bulk.arity(), left, right);
}

void Evaluator::finish_redex(std::uint32_t arity, Ref function, Ref argument) {
  const Ref redex = heap_.spine[heap_.depth - (arity - 1)];
  heap_.set(redex, function, argument);
  heap_.replace_head(arity, function == kLink ? argument : redex);
}

void Evaluator::read_input() {
  budget_.tick();
  constexpr Ref kTrue = immediate(Op::K);
  constexpr Ref kFalse = fused(Op::False);
  const std::optional<std::uint8_t> item = input_->next();
  const Convention convention = input_->convention();
  if (!item && convention != Convention::LazyK) {
    finish_redex(1, kLink, kFalse);
    return;
  }
  constexpr std::size_t kCellsForByte = (8 * 2) + 2;
  heap_.reserve(kCellsForByte);
  const auto pair_of = [&](Ref first) { return heap_.make(fused(Op::Pair), first); };
  Ref first = kFalse;
  if (convention == Convention::LazyK) {
    first = immediate(Op::Numeral, item ? *item : 256);
  } else if (convention == Convention::Bits) {
    first = *item == 0 ? kTrue : kFalse;
  } else {
    for (int bit = 0; bit < 8; ++bit) {
      first = heap_.make(pair_of(((*item >> bit) & 1) == 0 ? kTrue : kFalse), first);
    }
  }
  finish_redex(1, pair_of(first), heap_.make(immediate(Op::Read), kUnused));
}

}  // namespace ski::graph
