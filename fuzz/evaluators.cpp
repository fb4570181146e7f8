// Bytes as a term, on which the stepper, the graph reducer and the native engine have to agree.
// After a `#` they choose arithmetic under the prelude.
#include <array>

#include "arithmetic_from_bytes.h"
#include "core/binders.h"
#include "core/rules.h"
#include "graph/graph.h"
#include "native/native.h"
#include "run/beta_normal.h"
#include "step/stepper.h"
#include "support.h"
#include "term_from_bytes.h"

using namespace ski;

void fuzz(const std::string& bytes) {
  Workspace workspace;
  Terms& terms = workspace.terms();
  const auto within = [&](std::uint64_t steps, auto work) {
    workspace.budget().set_limits({steps, 64 << 20, 20'000, 0});
    workspace.budget().restart();
    return attempt(work);
  };
  const HeapTuning tuning =
      bytes.size() % 2 == 0 ? HeapTuning::constant_collection() : HeapTuning{};
  const Term source =
      bytes.starts_with('#')
          ? read_with_prelude(workspace, arithmetic_from_bytes(bytes, {}).observed(3))
          : term_from_bytes(terms, bytes.substr(0, 200));
  const Term combinators = compile(terms, source);

  const auto weak =
      within(200, [&] { return reduce_by_steps(terms, combinators, Strategy::Normal); });
  const auto shared = within(400, [&] { return graph::normalise(terms, combinators, tuning); });
  require(!weak || (shared && *shared == *weak), "the weak normal forms differ");

  // The start of a normal form shows whether an engine is as lazy as it has to be.
  const std::uint64_t leaves = bytes.size() % 3 == 0 ? 1 + (bytes.size() / 3 % 8) : UINT64_MAX;
  for (const Term term : {source, combinators}) {
    const auto on_graph = within(2000, [&] {
      const auto machine = graph::make_loop_proving_machine(terms, tuning);
      machine->push(compile_for_reduction(terms, term, Eta::Keep));
      return pop_beta_normal_form(terms, *machine, 0, leaves);
    });
    if (!on_graph) continue;
    const auto by_steps = within(100, [&] {
      return reduce_by_steps(terms, expand_to_lambda(terms, term), Strategy::Normal);
    });
    require(!by_steps || leaves != UINT64_MAX || erase_binder_names(terms, *by_steps) == *on_graph,
            "the stepper's β-normal form differs");
    for (const Engine engine : {Engine::Portable, Engine::Native}) {
      if (engine == Engine::Native && !native::has_machine_code()) continue;
      const auto compiled = within(200'000, [&] {
        const auto machine = native::make_machine(terms, engine, native::Tuning::eager(tuning));
        machine->push(term);
        return pop_beta_normal_form(terms, *machine, 0, leaves);
      });
      require(compiled && *compiled == *on_graph,
              compiled ? "the compiled β-normal form differs" : compiled.error().message());
    }
  }
}
