#pragma once

#include "core/rules.h"
#include "graph/graph.h"
#include "random_arithmetic.h"
#include "support.h"

namespace ski {

class NumeralTest : public TermTest {
 protected:
  NumeralTest() { workspace_.load_prelude(); }

  /// As it is written, as a λ-term or in combinators.
  Term in_any_form(Term term) {
    const std::size_t form = below(4);
    if (form < 2) return form == 0 ? term : expand_to_lambda(terms_, term);
    return compile(terms_, expand_definitions(terms_, term),
                   {form == 2 ? Algorithm::Eta : Algorithm::Turner});
  }

  HeapTuning any_tuning() {
    return below(2) == 0 ? HeapTuning::constant_collection() : HeapTuning{};
  }

  template <class Read>
  auto on_graph(Term term, Read read) {
    return within_steps(4000, [&] {
      const auto machine = graph::make_loop_proving_machine(terms_);
      machine->push(compile_for_reduction(terms_, term, Eta::Keep));
      return read(*machine);
    });
  }

  template <class Read>
  auto on_routines(Term term, Engine engine, Eta eta, std::uint64_t steps, Read read) {
    return within_steps(steps, [&] {
      const auto machine = native::make_machine(terms_, engine, {any_tuning()}, eta);
      machine->push(term);
      return read(*machine);
    });
  }

  /// Returns whether the graph reducer had an answer.
  template <class Read>
  bool check_engines_agree(Term term, Eta eta, Read read) {
    const auto expected = on_graph(term, read);
    if (!expected && expected.error().kind != ErrorKind::Diverges) return false;
    for (const Engine engine : compiling_engines()) {
      const auto actual = on_routines(term, engine, eta, expected ? 200'000 : 2000, read);
      EXPECT_EQ(static_cast<bool>(actual), static_cast<bool>(expected))
          << (actual ? "" : actual.error().message());
      EXPECT_TRUE(!actual || !expected || *actual == *expected);
    }
    return static_cast<bool>(expected);
  }

  /// On every back end, with a tiny nursery too, and in far fewer steps than counting would take.
  void expect_number(const std::string& text, const std::string& digits,
                     std::uint64_t steps = 100'000) {
    for (const Engine engine : compiling_engines()) {
      for (int form = 0; form < 4; ++form) {
        const auto number = on_routines(in_any_form(parse(text)), engine, Eta::Reduce, steps,
                                        [&](Machine& machine) {
                                          return Arithmetic(workspace_.budget())
                                              .to_decimal(machine.pop_and_count().applications);
                                        });
        EXPECT_EQ(number ? *number : number.error().message(), digits) << text;
      }
    }
  }

  RandomArithmetic arithmetic_{[this](std::size_t bound) { return below(bound); }};
};

}  // namespace ski
