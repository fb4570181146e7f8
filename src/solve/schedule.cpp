#include "solve/schedule.h"

#include <algorithm>

#include "ski/failure.h"

namespace ski::solve {
namespace {

/// The first turns go round in order, so that an easy problem always gets the same answer.
constexpr std::uint64_t kTurnsInOrder = 12;

struct Task {
  std::unique_ptr<Method> method;
  /// Of the time, against the others' shares.
  double share;
  std::uint64_t turns_in_order = kTurnsInOrder;
  double seconds = 0;
  std::uint64_t turns = 0;

  [[nodiscard]] std::pair<std::uint64_t, double> used() const {
    return turns < turns_in_order ? std::pair(turns, 0.0)
                                  : std::pair(kTurnsInOrder, seconds / share);
  }
};

std::vector<Task> tasks_for(const Rules& rules) {
  std::vector<Task> tasks;
  tasks.push_back({make_conversion(rules), 2});
  // The hardest fixed points are found by this alone.
  tasks.push_back({make_enumeration(rules), 6});
  tasks.push_back({make_completion(rules.problem()), rules.are_all() ? 3.0 : 12.0});
  tasks.push_back({make_guessing(rules), rules.problem().unknowns.size() > 1 ? 6.0 : 2.0});
  // Each size of model costs several times the last.
  tasks.push_back({make_model_search(rules.problem()), 1, 2});
  return tasks;
}

}  // namespace

Outcome settle(const Rules& rules) {
  Budget& budget = rules.problem().terms.budget();
  std::vector<Task> tasks = tasks_for(rules);
  Outcome outcome;
  while (!outcome.evidence) {
    std::erase_if(tasks, [](const Task& task) { return task.method->is_exhausted(); });
    if (tasks.empty()) return outcome;
    const auto next =
        std::min_element(tasks.begin(), tasks.end(),
                         [](const Task& a, const Task& b) { return a.used() < b.used(); });
    const double start = budget.seconds();
    Result<std::optional<Evidence>> found = attempt([&] {
      budget.poll();
      return next->method->advance();
    });
    next->seconds += budget.seconds() - start;
    ++next->turns;
    if (found) {
      outcome.evidence = *std::move(found);
      continue;
    }
    outcome.limit = found.error();
    if (found.error().kind != ErrorKind::MemoryLimit) return outcome;
    // What it frees may be enough for the others.
    tasks.erase(next);
  }
  outcome.limit.reset();
  return outcome;
}

}  // namespace ski::solve
