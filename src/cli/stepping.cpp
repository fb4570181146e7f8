#include "cli/stepping.h"

#include <unistd.h>

#include <algorithm>

#include "cli/line_editor.h"
#include "cli/system.h"
#include "commands/trace.h"
#include "core/rules.h"
#include "core/text.h"
#include "step/stepper.h"

namespace ski::cli {
namespace {

constexpr std::size_t kMostChoices = 99;

/// Where the strategy's own redex is among `paths`.
std::size_t default_choice(Terms& terms, Term term, Strategy strategy,
                           const std::vector<Path>& paths) {
  Stepper stepper(terms, term, strategy);
  if (!stepper.find_redex()) return 0;
  const auto found = std::find(paths.begin(), paths.end(), stepper.path());
  return found == paths.end() ? 0 : static_cast<std::size_t>(found - paths.begin());
}

void show(Terms& terms, Term term, const std::vector<Path>& paths, std::size_t choice,
          Console& console) {
  MarkedText marked = print_marked(terms, term, {paths[choice]}, {Notation::Spaced, true});
  const Span span = marked.spans.front();
  const std::string redex = marked.text.substr(span.begin, span.end - span.begin);
  console.result({marked.text, {{"term", marked.text}}, "", marked.spans});
  // Without colour, the redex has to be named.
  console.tell(
      concat("  redex ", choice + 1, " of ", paths.size(), ": ",
             wants_colour(STDOUT_FILENO) ? rule_name(terms, subterm_at(terms, term, paths[choice]))
                                         : redex),
      true);
}

}  // namespace

Term step_by_keys(Workspace& workspace, const Request& request, Term term, Console& console) {
  Terms& terms = workspace.terms();
  console.tell(
      "Space or Enter contracts the redex. Tab, an arrow or 1-9 picks another. b goes back, q "
      "stops.",
      true);
  std::vector<Term> history = {
      trace_start(workspace, term, request.beta || terms.has_lambda(term))};
  while (terms.has_redex(history.back())) {
    term = history.back();
    const std::vector<Path> paths = redex_paths(terms, term, kMostChoices);
    std::size_t choice = default_choice(terms, term, request.strategy, paths);
    while (history.back() == term) {
      workspace.budget().restart();
      show(terms, term, paths, choice, console);
      const char key = read_key();
      // The time spent waiting is the user's.
      workspace.budget().restart();
      if (key == 'q') return term;
      if (key == '\t' || key == '>') choice = (choice + 1) % paths.size();
      if (key == '<') choice = (choice + paths.size() - 1) % paths.size();
      if (key >= '1' && key <= '9') choice = std::min<std::size_t>(key - '1', paths.size() - 1);
      if (key == 'b' && history.size() > 1) history.pop_back();
      if (key == ' ' || key == '\n' || key == '\r')
        history.push_back(contract_at(terms, term, paths[choice]));
    }
  }
  const std::string text = workspace.show(history.back());
  console.result({text, {{"term", text}}});
  console.tell(concat("  normal form, after ", count_of(history.size() - 1, "step")), true);
  return history.back();
}

}  // namespace ski::cli
