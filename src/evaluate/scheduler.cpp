#include "evaluate/scheduler.h"

#include "core/recursion.h"
#include "core/walk.h"
#include "evaluate/thresholds.h"
#include "evaluate/variable_tree.h"
#include "native/native.h"
#include "ski/failure.h"

namespace ski {

[[gnu::weak]] native::Tuning native_tuning() { return {}; }

Scheduler::Scheduler(Terms& terms, Term term, Question question)
    : terms_(terms), budget_(terms.budget()), term_(term), question_(question) {}

template <class Work>
void Scheduler::with_deciders(Work work) {
  const Result<Done> done = attempt([&] { return work(), Done(); });
  if (done) return;
  // The deciders may need its memory.
  normaliser_.reset();
  throw Failure(deciders_ ? deciders_->explain(done.error(), work_) : done.error());
}

/// Called whenever the engine that leads has paused.
std::uint64_t Scheduler::next_turn() {
  if (budget_.steps() >= hand_over_step_) throw HandOver();
  if (deciders_) deciders_->take_turn_if_due(work_);
  if (is_graph_waiting_) give_waiting_graph_its_turn();
  const std::uint64_t turn = std::min(threshold::kStepsPerTurn, hand_over_step_ - budget_.steps());
  work_ += turn;
  return turn;
}

void Scheduler::read(const Reader& reader) {
  if (question_.kind == Question::Kind::BetaNormalForm)
    deciders_.emplace(terms_, term_, halting::Question::Beta);
  with_deciders([&] {
    if (question_.engine == Engine::Graph) return read_on_graph(reader);
    if (const std::uint64_t steps = first_graph_steps(); steps != 0) {
      const std::size_t mark = terms_.size();
      hand_over_step_ = budget_.steps() + steps;
      try {
        read_on_graph(reader);
        // When an engine has been asked for, this turn is only there to prove loops.
        if (question_.engine == Engine::Auto) return;
      } catch (const HandOver&) {
        terms_.reclaim(mark);
      }
      hand_over_step_ = UINT64_MAX;
    }
    if (!read_on_native(reader)) read_on_graph(reader);
  });
}

std::uint64_t Scheduler::first_graph_steps() const {
  const bool is_auto = question_.engine == Engine::Auto;
  std::uint64_t steps = question_.kind == Question::Kind::Output ? 0 : threshold::kFirstGraphSteps;
  if (question_.kind == Question::Kind::WeakNormalForm) {
    const std::uint64_t nodes = std::min<std::uint64_t>(terms_.leaves(compiled_), terms_.size());
    return is_auto ? std::max(steps, threshold::kGraphStepsPerNode * nodes) : steps;
  }
  // The arena's size bounds the term's, and usually saves counting.
  if (is_auto && terms_.size() > threshold::kNodesCompiledUnnoticed) {
    const std::uint64_t nodes = nodes_of(terms_, term_, Definitions::Open).size();
    if (nodes > threshold::kNodesCompiledUnnoticed) steps += threshold::kStepsToCompileNode * nodes;
  }
  return steps;
}

void Scheduler::read_on_graph(const Reader& reader) {
  loaded_ = compile_for_reduction(terms_, term_, question_.eta);
  read_on(Engine::Graph,
          question_.kind == Question::Kind::Output ? graph::make_machine(terms_)
                                                   : graph::make_loop_proving_machine(terms_),
          reader);
}

/// False if neither back end can run the term, and none was asked for.
bool Scheduler::read_on_native(const Reader& reader) {
  const auto read_with = [&](Engine engine) {
    loaded_ = term_;
    read_on(engine,
            native::make_machine(terms_, engine, native_tuning(), question_.eta, question_.costs),
            reader);
    return true;
  };
  if (question_.engine != Engine::Auto) return read_with(question_.engine);
  for (const Engine engine : {Engine::Native, Engine::Portable}) {
    if (engine == Engine::Native && !native::has_machine_code()) continue;
    try {
      return read_with(engine);
    } catch (const native::Unavailable&) {
      continue;
    }
  }
  return false;
}

void Scheduler::read_on(Engine engine, std::unique_ptr<Machine> machine, const Reader& reader) {
  budget_.set_engine(engine);
  machine->take_turns([this] { return next_turn(); });
  push_term(*machine);
  reader(*machine);
}

Term Scheduler::weak_normal_form() {
  compiled_ = compile(terms_, term_);
  budget_.set_engine(Engine::Graph);
  if (!terms_.has_redex(compiled_))
    return fold_members(terms_, graph::normalise(terms_, compiled_));
  deciders_.emplace(terms_, compiled_, halting::Question::Weak, terms_.has_lambda(term_));
  with_deciders([&] {
    if (question_.engine != Engine::Graph && terms_.has_variable(compiled_)) {
      const std::uint64_t end = budget_.steps() + first_graph_steps();
      while (normal_form_ == kNoTerm && budget_.steps() < end)
        seek_on_graph(std::min(next_turn(), end - budget_.steps()));
      if (normal_form_ == kNoTerm || question_.engine != Engine::Auto) seek_on_native();
    }
    while (normal_form_ == kNoTerm) seek_on_graph(next_turn());
  });
  return fold_members(terms_, normal_form_);
}

void Scheduler::seek_on_graph(std::uint64_t steps) {
  if (!normaliser_) normaliser_ = graph::make_normaliser(terms_, compiled_);
  normal_form_ = normaliser_->run(steps);
}

/// Leaves the rest to the graph reducer if the result has a function in it, or is too large.
void Scheduler::seek_on_native() {
  const bool is_auto = question_.engine == Engine::Auto;
  VariableTree tree(terms_);
  is_graph_waiting_ = is_auto;
  try {
    read_on_native([&](Machine& machine) { tree.read(machine); });
  } catch (const HandOver&) {
    is_graph_waiting_ = false;
  } catch (const Failure& failure) {
    // The graph reducer shares more, and so may need less memory.
    if (!is_auto || failure.kind() != ErrorKind::MemoryLimit) throw;
  } catch (const std::bad_alloc&) {
    if (!is_auto) throw;
  }
  is_graph_waiting_ = false;
  if (tree.is_whole()) {
    normal_form_ = tree.term();
  } else {
    budget_.set_engine(Engine::Graph);
  }
}

void Scheduler::give_waiting_graph_its_turn() {
  const bool is_late =
      budget_.steps_left() < budget_.steps() || budget_.seconds_left() < budget_.seconds();
  const std::uint64_t steps =
      threshold::kStepsPerTurn / (is_late ? 1 : threshold::kNativeStepsPerGraphStep);
  const Result<Done> done = attempt([&] { return seek_on_graph(steps), Done(); });
  if (normal_form_ != kNoTerm) throw HandOver();
  if (done) return;
  if (done.error().kind != ErrorKind::MemoryLimit) throw Failure(done.error());
  // The native engine may still succeed. If not, the graph reducer starts again with all the
  // memory.
  normaliser_.reset();
  is_graph_waiting_ = false;
}

}  // namespace ski
