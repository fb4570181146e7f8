#include "run/beta_normal.h"

#include "core/failure.h"

namespace ski {

Term pop_beta_normal_form(Terms& terms, Machine& machine) {
  enum class Task : std::uint8_t { Argument, Apply, Abstract };
  Buffer<Task> tasks(terms.budget());
  Buffer<Term> results(terms.budget());
  std::uint32_t depth = 0;
  std::uint64_t leaves = 0;
  const auto normalise_top = [&] {
    Machine::Head head = machine.evaluate();
    for (; !head.is_atom; head = machine.evaluate()) {
      if (Machine::kMaxAtom - depth < kMaxSymbols) {
        fail(ErrorKind::MemoryLimit, "the normal form has more than 2^24 nested λs");
      }
      machine.push_atom(Machine::kMaxAtom - depth++);
      machine.apply();
      tasks.push(Task::Abstract);
    }
    terms.budget().check_output(++leaves);
    results.push(head.atom < kMaxSymbols
                     ? terms.variable(Symbol{head.atom})
                     : terms.bound(depth - 1 - (Machine::kMaxAtom - head.atom)));
    for (std::uint32_t i = 0; i < head.arguments; ++i) tasks.push(Task::Argument);
  };
  normalise_top();
  while (!tasks.empty()) {
    const Task task = tasks.pop();
    if (task == Task::Argument) {
      tasks.push(Task::Apply);
      normalise_top();
    } else if (task == Task::Apply) {
      const Term argument = results.pop();
      results.back() = terms.apply(results.back(), argument);
    } else {
      results.back() = terms.lambda(kNoName, results.back());
      --depth;
    }
  }
  return results.back();
}

}  // namespace ski
