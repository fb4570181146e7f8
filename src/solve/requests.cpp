#include "solve/requests.h"

#include <algorithm>

#include "compile/compile.h"
#include "logic/equivalence.h"
#include "search/requests/common.h"
#include "ski/failure.h"
#include "solve/schedule.h"
#include "solve/writer.h"
#include "syntax/claims/problem_text.h"
#include "syntax/claims/tptp.h"
#include "syntax/claims/tptp_equations.h"

namespace ski {
namespace {

constexpr std::uint64_t kStepsToTryEta = 2000;

StatedProblem read_stated(Loader& loader, const InputText& input, const SolveOptions& options) {
  const Source source = loader.open(input);
  if (looks_like_tptp(source.text()))
    return read_tptp_equations(loader.terms(), source,
                               {loader.modules().find, options.tptp_folder});
  return read_problem(loader.terms(), source, loader.environment(),
                      reading_rules({}, options.names));
}

std::string szs_status_of(const Solution& solution, bool is_negated) {
  if (solution.answer == Answer::Yes) return is_negated ? "Unsatisfiable" : "Theorem";
  if (solution.answer == Answer::No) return is_negated ? "Satisfiable" : "CounterSatisfiable";
  if (!solution.limit) return "GaveUp";
  switch (solution.limit->kind) {
    case ErrorKind::TimeLimit: return "Timeout";
    case ErrorKind::MemoryLimit: return "MemoryOut";
    case ErrorKind::Interrupted: return "User";
    default: return "ResourceOut";
  }
}

/// Whether the goals are true of the combinators as functions.
bool holds_with_eta(Terms& terms, const StatedProblem& stated) {
  const auto holds = [&](Equality goal) {
    return logic::compare(terms, compile(terms, goal.left), compile(terms, goal.right)).answer ==
           Answer::Yes;
  };
  const Budget::Share share(terms.budget(), kStepsToTryEta);
  const std::vector<Equality>& goals = stated.goal.equations;
  const Result<bool> result =
      attempt([&] { return std::all_of(goals.begin(), goals.end(), holds); });
  return result && *result;
}

void add_evidence(const solve::Problem& problem, const solve::Evidence& evidence,
                  Solution& solution) {
  const solve::Certified certified = solve::certified(problem, evidence);
  solution.evidence = certified.evidence;
  solution.certificate = certified.certificate;
  const auto* proof = std::get_if<solve::Proof>(&evidence);
  solution.answer = proof != nullptr ? Answer::Yes : Answer::No;
  const solve::Writer writer(problem);
  for (std::size_t i = 0; proof != nullptr && i < proof->values.size(); ++i)
    solution.values.push_back({writer.show(problem.unknowns[i]), writer.show(proof->values[i])});
}

}  // namespace

Solution solve_problem(Loader& loader, const InputText& input, const SolveOptions& options) {
  Terms& terms = loader.terms();
  const StatedProblem stated = read_stated(loader, input, options);
  loader.notes().add_all(stated.notes);
  const solve::Problem problem = solve::first_order_form(
      terms, stated,
      options.basis.empty() ? std::vector<Term>() : birds_named(loader, options.basis));
  Solution solution;
  solution.goal = solve::Writer(problem).goal();
  // Steps of different methods cannot be added up, so only time and memory are limited.
  const StepsPerTerm unlimited(terms.budget(), 0);
  const solve::Outcome outcome = solve::settle(solve::Rules(problem));
  solution.limit = outcome.limit;
  terms.budget().allow_time_to_report();
  if (outcome.evidence) add_evidence(problem, *outcome.evidence, solution);
  if (solution.answer != Answer::Yes && problem.unknowns.empty() && holds_with_eta(terms, stated)) {
    loader.notes().add(message("lacks_eta", "the sides are equal as functions, but that needs η")
                           .with(use_command("equiv", "to compare with it")));
  }
  solution.szs_status = szs_status_of(solution, stated.is_negated);
  return solution;
}

}  // namespace ski
