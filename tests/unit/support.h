#pragma once

#include <gtest/gtest.h>

#include <random>
#include <string>
#include <vector>

#include "compile/compile.h"
#include "core/checking.h"
#include "core/walk.h"
#include "evaluate/normal_forms.h"
#include "native/native.h"
#include "session/workspace.h"
#include "ski/failure.h"

namespace ski {

/// A checking build is some thirty times slower, so it tries fewer random cases.
constexpr int rounds(int count) { return kIsChecking ? count / 4 : count; }

/// A workspace, and random terms that are the same on every run.
class TermTest : public testing::Test {
 protected:
  /// No test may depend on the machine's speed.
  TermTest() { workspace_.budget().set_limits({.timeout_seconds = 0}); }

  Term parse(const std::string& text, Format format = Format::Auto) {
    return program_of(terms_, loader_.read({"<test>", text}, {format}));
  }
  std::string show(Term term) { return loader_.show(term); }

  std::size_t below(std::size_t bound) { return random_() % bound; }

  /// With `lambdas`, about a third of the nodes are λs, whose names often clash.
  // NOLINTNEXTLINE(misc-no-recursion): test terms are small.
  Term random_term(std::size_t leaves, const std::vector<Term>& atoms, bool lambdas = false,
                   std::uint32_t depth = 0) {
    if (lambdas && (below(3) == 0 || (depth == 0 && atoms.empty()))) {
      const std::vector<const char*> names = {"x", "y", "xs", "S", "k", "x'", ""};
      const Symbol name = terms_.symbol(names[below(names.size())]);
      return terms_.lambda(name, random_term(leaves, atoms, true, depth + 1));
    }
    if (leaves > 1) {
      const std::size_t left = 1 + below(leaves - 1);
      const Term function = random_term(left, atoms, lambdas, depth);
      return terms_.apply(function, random_term(leaves - left, atoms, lambdas, depth));
    }
    if (depth != 0 && (atoms.empty() || below(4) != 0)) {
      return terms_.bound(static_cast<std::uint32_t>(below(depth)));
    }
    return atoms[below(atoms.size())];
  }

  std::vector<Term> atoms(const std::string& names) {
    Buffer<Term> arguments(workspace_.budget());
    unwind(terms_, parse("f " + names), arguments);
    return {arguments.begin(), arguments.end()};
  }

  /// Mostly one that specialises at once, since few random terms run long enough for the default.
  native::Tuning any_tuning() {
    const HeapTuning heap = below(2) == 0 ? HeapTuning::constant_collection() : HeapTuning{};
    native::Tuning tuning = below(4) != 0 ? native::Tuning::eager(heap) : native::Tuning{heap};
    if (below(4) == 0) tuning.recovery_steps = below(200);
    if (below(2) == 0) tuning.speculation_fuel = 1U << below(14);
    return tuning;
  }

  /// The result of `work`, unless it runs into a limit.
  template <class Work>
  auto within_steps(std::uint64_t steps, Work work) {
    workspace_.budget().set_limits(
        {.max_steps = steps, .max_output = 100'000, .timeout_seconds = 0});
    workspace_.budget().restart();
    auto result = attempt(work);
    workspace_.budget().set_limits({.timeout_seconds = 0});
    return result;
  }

  Workspace workspace_;
  Terms& terms_ = workspace_.terms();
  Loader& loader_ = workspace_.loader();
  /// --gtest_random_seed=N gives other cases.
  std::mt19937_64 random_{20261220U + GTEST_FLAG_GET(random_seed)};
};

/// Those that run routines, as far as this build has them.
inline std::vector<Engine> compiling_engines() {
  if (native::has_machine_code()) return {Engine::Portable, Engine::Native};
  return {Engine::Portable};
}

/// Input from a string, and output to one.
class StringIo final : public Io {
 public:
  explicit StringIo(std::string input = "") : input_(std::move(input)) {}
  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = input_.copy(buffer.data(), buffer.size());
    input_.erase(0, count);
    return count;
  }
  bool write(std::string_view bytes) override {
    output += bytes;
    return true;
  }

  std::string output;

 private:
  std::string input_;
};

}  // namespace ski
