// For a front end that lets the user choose each redex.
#include "commands/catalogue.h"
#include "commands/tracing.h"

namespace ski::commands {
namespace {

struct SteerFlags {
  std::optional<Strategy> strategy;
  bool beta = false;
  std::string moves;

  void declare(OptionTable& table) {
    table.definitions();
    table.from();
    table.choice("strategy", "ORDER", strategy, "Which redex comes next");
    table.flag("beta", beta, "Step a λ-term by β-reduction");
    table.value("moves", "MOVES", moves, as_given,
                "Between commas, each a strategy, or the way to a redex as @ and then 0 for left "
                "and 1 for right");
  }
};

Term make_move(Session& session, Term term, std::string_view move, TraceOptions options) {
  if (!move.starts_with('@')) {
    options.strategy = parse_choice<Strategy>(move).value();
    const std::optional<Step> step = session.next_step({0, term, "", {}, {}}, options).value();
    return step ? step->term : term;
  }
  Path path;
  for (const char turn : move.substr(1)) path.push_back(turn == '1');
  return session.contract(term, path).value();
}

Fields describe_redex(Session& session, Term term, const Redex& redex) {
  std::string move = "@";
  for (const bool right : redex.path) move += right ? '1' : '0';
  const Span span = session.mark(term, {redex.path}).value().spans.front();
  return {{"move", move}, {"begin", span.begin}, {"end", span.end}, {"rule", redex.rule}};
}

Status run_steer(Context& context, const SteerFlags& flags) {
  constexpr std::size_t kMaxRedexes = 100;
  constexpr std::size_t kNodesDrawn = 200;
  Session& session = context.session;
  const Document document = context.read(context.inputs.front());
  const std::vector<Subject> subjects = session.subjects(document).value();
  if (subjects.size() > 1 && subjects.back().name.empty())
    context.reporter.note({"only the last term is stepped", document.name});

  Term term = subjects.back().statement.term;
  const TraceOptions options = options_for_choosing(
      session, term,
      {.strategy = flags.strategy.value_or(Strategy::Normal), .combinators = !flags.beta});
  term = session.first_step(term, options).value().term;
  for (std::string_view rest = flags.moves; !rest.empty();) {
    const std::string_view move = rest.substr(0, rest.find(','));
    term = make_move(session, term, move, options);
    rest.remove_prefix(std::min(move.size() + 1, rest.size()));
  }

  Value::List redexes;
  for (const Redex& redex : choices_in(session, term, options, kMaxRedexes))
    redexes.emplace_back(describe_redex(session, term, redex));
  const std::optional<Redex> next = session.next_redex(term, options).value();
  const DrawOptions drawing{.as_dot = true, .strategy = options.strategy, .max_nodes = kNodesDrawn};
  context.reporter.result({session.mark(term, {}).value().text,
                           {{"redexes", std::move(redexes)},
                            {"next", next ? Value(describe_redex(session, term, *next)) : Value()},
                            {"dot", session.draw(term, drawing).value().text}},
                           "term"});
  return Status::Yes;
}

}  // namespace

}  // namespace ski::commands

ski::commands::CommandInfo ski::commands::steer_command() {
  return {"steer",
          make_action<SteerFlags, run_steer>,
          Operands::Term,
          "TERM",
          "Make moves, and describe the term that they lead to",
          "",
          kTraceLimits,
          kPage};
}
