#include <unordered_map>

#include "bindings.h"

namespace ski::python {
namespace {

/// Strategy, beta, notation and combinators.
using TraceFields = std::tuple<std::string, bool, std::string, bool>;

TraceOptions trace_options(const TraceFields& fields) {
  const auto& [strategy, beta, notation, combinators] = fields;
  return {choice<Strategy>(strategy), beta, choice<Notation>(notation), combinators};
}

Term evaluate(Session& session, Term term, const std::string& strategy, const std::string& engine) {
  return session.evaluate(term, choice<Strategy>(strategy), choice<Engine>(engine)).value();
}

Term beta_reduce(Session& session, Term term, const std::string& strategy,
                 const std::string& engine) {
  return session.beta_reduce(term, choice<Strategy>(strategy), choice<Engine>(engine)).value();
}

bool is_for_lambdas(Session& /*session*/, const std::string& notation) {
  return is_lambda_notation(choice<Notation>(notation));
}

template <Expansion kExpansion>
Term expand(Session& session, Term term) {
  return session.expand(term, kExpansion).value();
}

Step first_step(Session& session, Term term, const TraceFields& options) {
  return session.first_step(term, trace_options(options)).value();
}

std::optional<Step> next_step(Session& session, std::uint64_t number, Term term,
                              const std::vector<Path>& next, const TraceFields& options) {
  return session.next_step({number, term, "", {}, next}, trace_options(options)).value();
}

DerivationTree evaluation_tree(Session& session, Term term, const TraceFields& fields,
                               std::size_t columns) {
  const TraceOptions options = trace_options(fields);
  return session.evaluation_tree(term, options, {options.notation, columns}).value();
}

/// The states of a run that never halts are wanted too, but a call that fails frees its terms. So
/// they are kept as snapshots, to which the states refer by index.
class StackRecording {
 public:
  using State = std::tuple<std::size_t, std::vector<std::size_t>, std::size_t, std::string>;

  explicit StackRecording(Session& session) : session_(session) {}

  auto run(Term term, const TraceOptions& options) {
    const Result<Term> outcome =
        session_.trace_stack(term, options, [this](const MachineState& state) { add(state); });
    if (!outcome && states_.empty()) throw Failure(outcome.error());
    const auto error = outcome ? std::nullopt : std::optional(outcome.error());
    return std::tuple(std::move(snapshots_), std::move(states_), error);
  }

 private:
  void add(const MachineState& state) {
    std::vector<std::size_t> stack;
    stack.reserve(state.stack.size());
    for (const Term term : state.stack) stack.push_back(index_for(term));
    count_bytes(sizeof(State) + (sizeof(std::size_t) * stack.size()));
    states_.emplace_back(index_for(state.term), std::move(stack), state.depth, state.move);
  }

  std::size_t index_for(Term term) {
    const auto [entry, is_new] = indices_.try_emplace(term, snapshots_.size());
    if (is_new) {
      snapshots_.push_back({session_.snapshot(term).value()});
      count_bytes(snapshots_.back().data.size());
    }
    return entry->second;
  }

  void count_bytes(std::size_t bytes) {
    bytes_ += bytes;
    session_.check_output(bytes_).value();
    session_.check_time().value();
  }

  Session& session_;
  std::vector<Bytes> snapshots_;
  std::vector<State> states_;
  std::unordered_map<Term, std::size_t> indices_;
  std::uint64_t bytes_ = 0;
};

auto trace_stack(Session& session, Term term, const std::string& strategy) {
  return StackRecording(session).run(term, {choice<Strategy>(strategy)});
}

}  // namespace

void bind_reduction(py::module_& module) {
  expose(module, "evaluate", Mode::Long, evaluate);
  expose(module, "beta_reduce", Mode::Long, beta_reduce);
  expose(module, "eta_reduce", Mode::Long, &Session::eta_reduce);
  expose(module, "is_lambda_notation", Mode::Instant, is_for_lambdas);
  expose(module, "expand_abbreviations", Mode::Long, expand<Expansion::Abbreviations>);
  expose(module, "expand_definitions", Mode::Long, expand<Expansion::Definitions>);
  expose(module, "expand_to_lambdas", Mode::Long, expand<Expansion::ToLambdas>);
  expose(module, "first_step", Mode::Long, first_step);
  expose(module, "next_step", Mode::Long, next_step);
  expose(module, "evaluation_tree", Mode::Transient, evaluation_tree);
  expose(module, "redexes", Mode::Transient, &Session::redexes);
  expose(module, "follow", Mode::Transient, &Session::follow);
  expose(module, "contract", Mode::Long, &Session::contract);
  expose(module, "trace_stack", Mode::Transient, trace_stack);
}

}  // namespace ski::python
