#include "repl/stepping.h"

#include <unistd.h>
#include <algorithm>

#include "commands/tracing.h"
#include "terminal/system.h"

namespace ski::cli {
namespace {

constexpr std::size_t kMaxChoices = 99;

/// Where the strategy's own redex is among `redexes`.
std::size_t default_choice(Session& session, Term term, const TraceOptions& options,
                           const std::vector<Redex>& redexes) {
  const std::optional<Redex> next = session.next_redex(term, options).value();
  const auto found = std::find_if(redexes.begin(), redexes.end(), [&](const Redex& redex) {
    return next && redex.path == next->path;
  });
  return found == redexes.end() ? 0 : static_cast<std::size_t>(found - redexes.begin());
}

void show_choice(Session& session, Term term, const std::vector<Redex>& redexes, std::size_t choice,
                 Console& console) {
  const MarkedText marked = session.mark(term, {redexes[choice].path}).value();
  const Span span = marked.spans.front();
  console.result({marked.text, {{"term", marked.text}}, "", marked.spans});
  // Without colour, the redex has to be named.
  console.tell(
      concat("  redex ", choice + 1, " of ", redexes.size(), ": ",
             wants_colour(STDOUT_FILENO) ? redexes[choice].rule
                                         : marked.text.substr(span.begin, span.end - span.begin)),
      true);
}

Term after_choice(Session& session, Term term, const TraceOptions& options, const Redex& redex) {
  if (options.strategy != Strategy::Need) return session.contract(term, redex.path).value();
  const Step from{0, term, "", {}, {}};
  return session.next_step(from, options).value().value_or(from).term;
}

}  // namespace

Term step_by_keys(Session& session, Term term, const TraceOptions& options, Keyboard& keyboard,
                  Console& console) {
  console.tell(
      "Space or Enter contracts the redex. Tab, an arrow or 1-9 picks another. b goes back, q "
      "stops.",
      true);
  std::vector<Term> history = {session.first_step(term, options).value().term};
  while (true) {
    term = history.back();
    const std::vector<Redex> redexes = choices_in(session, term, options, kMaxChoices);
    if (redexes.empty() ||
        (steps_lambdas(options.strategy) && !session.next_redex(term, options).value()))
      break;
    std::size_t choice = default_choice(session, term, options, redexes);
    while (history.back() == term) {
      show_choice(session, term, redexes, choice, console);
      const char key = keyboard.take_key();
      // The time spent waiting is the user's.
      (void)Job(session, Job::Count::Afresh);
      if (key == 'q') return term;
      if (key == '\t' || key == '>') choice = (choice + 1) % redexes.size();
      if (key == '<') choice = (choice + redexes.size() - 1) % redexes.size();
      if (key >= '1' && key <= '9') choice = std::min<std::size_t>(key - '1', redexes.size() - 1);
      if (key == 'b' && history.size() > 1) history.pop_back();
      if (key == ' ' || key == '\n' || key == '\r')
        history.push_back(after_choice(session, term, options, redexes[choice]));
    }
  }
  const std::string text = session.print(history.back()).value();
  console.result({text, {{"term", text}}});
  const Stop stop =
      session.first_step(history.back(), options).value().stop.value_or(Stop::NormalForm);
  console.tell(concat("  ", stop == Stop::NormalForm ? "normal form" : description_of(stop),
                      ", after ", count_of(history.size() - 1, "step")),
               true);
  return history.back();
}

}  // namespace ski::cli
