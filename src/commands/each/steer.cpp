// For a front end that lets the user choose each redex.
#include "commands/catalogue.h"
#include "commands/tracing.h"

namespace ski::commands {
namespace {

struct SteerFlags {
  std::optional<Strategy> strategy;
  bool beta = false;
  bool diagram = false;
  bool identify = false;
  std::string moves;

  void declare(OptionTable& table) {
    table.definitions();
    table.from();
    table.choice("strategy", "ORDER", strategy, "Which redex comes next");
    table.flag("beta", beta, "Step a λ-term by β-reduction");
    table.flag("diagram", diagram, "Draw the last term as a λ-diagram too");
    table.flag("identify", identify, "Only give a text that is the same if the same moves fit");
    table.value("moves", "MOVES", moves, as_given,
                "Between commas, each a strategy, or the way to a redex as @ and then 0 for left "
                "and 1 for right");
  }
};

/// Earlier lines of a derivation are only counted.
constexpr std::size_t kLinesShown = 60;

std::string text_of(const Path& path) {
  std::string text;
  for (const bool right : path) text += right ? '1' : '0';
  return text;
}

struct Move {
  /// As it was asked for.
  std::string text;
  Term before;
  std::vector<Path> redexes;
  Step after;
  /// Call by need leaves the arguments in `let`s, so there are no copies to follow.
  bool is_by_need = false;
};

/// Nothing if the strategy has no more to do.
std::optional<Move> make_move(Session& session, Term term, std::string_view move,
                              TraceOptions options) {
  const Step from{0, term, "", {}, {}};
  const std::string text(move);
  if (move.starts_with('@')) {
    Path path;
    for (const char turn : move.substr(1)) path.push_back(turn == '1');
    return Move{text, term, {path}, session.step_at(from, path, options).value()};
  }
  options.strategy = parse_choice<Strategy>(move).value();
  const std::optional<Step> step = session.next_step(from, options).value();
  if (!step) return std::nullopt;
  if (options.strategy == Strategy::Parallel)
    return Move{text, term, session.first_step(term, options).value().next, *step};
  return Move{text,
              term,
              {session.next_redex(term, options).value()->path},
              *step,
              options.strategy == Strategy::Need};
}

Fields describe_redex(Session& session, Term term, const Redex& redex, Strategy strategy) {
  const Span span = session.mark(term, {redex.path}).value().spans.front();
  return {{"move", strategy == Strategy::Need ? name_of(strategy) : '@' + text_of(redex.path)},
          {"begin", span.begin},
          {"end", span.end},
          {"rule", redex.rule}};
}

/// Subterms that do not overlap, each with the number of the argument that it is or was.
class Parts {
 public:
  /// A redex's head has the number 0.
  void add(Path path, std::size_t argument, Fields more = {}) {
    more.insert(more.end(), {{"path", text_of(path)}, {"argument", argument}});
    paths_.push_back(std::move(path));
    fields_.push_back(std::move(more));
  }

  Value::List located_in(Session& session, Term term) {
    const std::vector<Span> spans = session.mark(term, paths_).value().spans;
    Value::List list;
    for (std::size_t i = 0; i < spans.size(); ++i) {
      fields_[i].insert(fields_[i].end(), {{"begin", spans[i].begin}, {"end", spans[i].end}});
      list.emplace_back(std::move(fields_[i]));
    }
    return list;
  }

 private:
  std::vector<Path> paths_;
  std::vector<Fields> fields_;
};

Fields describe_move(Session& session, const Move& move) {
  Parts taken;
  Parts placed;
  Value::List redexes;
  std::string rule;
  for (const Path& redex : move.redexes) {
    const auto [arguments, copies, summary] = move.is_by_need
                                                  ? Contraction{{}, {}, move.after.rule}
                                                  : session.follow(move.before, redex).value();
    redexes.emplace_back(text_of(redex));
    if (("; " + rule + "; ").find("; " + summary + "; ") == std::string::npos)
      rule += (rule.empty() ? "" : "; ") + summary;
    Path head = redex;
    head.resize(redex.size() + arguments.size(), false);
    taken.add(std::move(head), 0);
    std::vector<bool> is_kept(arguments.size());
    for (const auto& [argument, path] : copies) {
      is_kept[argument] = true;
      placed.add(path, argument + 1, {{"from", text_of(arguments[argument])}});
    }
    for (std::size_t i = 0; i < arguments.size(); ++i)
      taken.add(arguments[i], i + 1, {{"dropped", !is_kept[i]}});
  }
  return {{"before", session.mark(move.before, {}).value().text},
          {"rule", with_renamings(rule, move.after)},
          {"redexes", std::move(redexes)},
          {"taken", taken.located_in(session, move.before)},
          {"placed", placed.located_in(session, move.after.term)}};
}

/// The nodes nearest the root, each after its parent. An application has no label.
Value::List describe_tree(Session& session, Term root) {
  constexpr std::size_t kMaxNodes = 400;
  std::vector<std::pair<Term, std::string>> found = {{root, ""}};
  Value::List nodes;
  for (std::size_t i = 0; i < found.size(); ++i) {
    const auto [term, path] = found[i];
    const TermKind kind = session.kind(term).value();
    const bool is_leaf = kind != TermKind::Application && kind != TermKind::Lambda;
    std::string label;
    if (is_leaf) {
      label = session.name(term).value();
    } else if (found.size() + 2 > kMaxNodes) {
      label = "…" + describe_number(session.size(term).value());
    } else if (kind == TermKind::Lambda) {
      label = "λ" + session.name(term).value();
      found.emplace_back(session.body(term).value(), path + '1');
    } else {
      found.emplace_back(session.function(term).value(), path + '0');
      found.emplace_back(session.argument(term).value(), path + '1');
    }
    nodes.emplace_back(Fields{
        {"path", path}, {"label", label}, {"constant", is_leaf && kind != TermKind::Variable}});
  }
  return nodes;
}

Status run_steer(Context& context, const SteerFlags& flags) {
  constexpr std::size_t kMaxRedexes = 100;
  Session& session = context.session;
  const Document document = context.read(context.inputs.front());
  const std::vector<Subject> subjects = session.subjects(document).value();
  if (subjects.size() > 1 && subjects.back().name.empty())
    context.reporter.note({"only the last term is stepped", document.name});

  Term term = subjects.back().statement.term;
  // Moves may be of any strategy, so the first term does not depend on one.
  TraceOptions options = options_for_choosing(session, term, {.combinators = !flags.beta});
  const Term written = std::exchange(term, session.first_step(term, options).value().term);
  if (flags.identify) {
    const std::size_t hash = std::hash<std::string>()(session.snapshot(term).value());
    context.reporter.result(
        {concat(hash, options.beta ? " by β" : "", options.combinators ? " compiled" : "")});
    return Status::Yes;
  }
  if (options.beta && session.print(written).value() != session.print(term).value())
    context.reporter.note({"beside a λ, combinators are stepped as λs too"});
  options.strategy = flags.strategy.value_or(Strategy::Normal);
  std::vector<Move> moves;
  for (std::string_view rest = flags.moves; !rest.empty();) {
    const std::string_view move = rest.substr(0, rest.find(','));
    if (std::optional<Move> made = make_move(session, term, move, options))
      term = moves.emplace_back(std::move(*made)).after.term;
    rest.remove_prefix(std::min(move.size() + 1, rest.size()));
  }

  Value::List redexes;
  for (const Redex& redex : choices_in(session, term, options, kMaxRedexes))
    redexes.emplace_back(describe_redex(session, term, redex, options.strategy));
  const std::optional<Redex> next = session.next_redex(term, options).value();
  Value::List made;
  for (const Move& move : moves) made.emplace_back(move.text);
  Value::List lines;
  for (std::size_t i = moves.size() - std::min(moves.size(), kLinesShown); i < moves.size(); ++i)
    lines.emplace_back(describe_move(session, moves[i]));
  Fields fields = {
      {"redexes", std::move(redexes)},
      {"next", next ? Value(describe_redex(session, term, *next, options.strategy)) : Value()},
      {"moves", std::move(made)},
      {"steps", std::move(lines)},
      {"tree", describe_tree(session, term)}};
  if (const auto stop = next ? std::nullopt : session.first_step(term, options).value().stop)
    fields.insert(fields.end(), {{"stop", name_of(*stop)}, {"stops_at", description_of(*stop)}});
  if (!moves.empty())
    fields.push_back({"tree_before", describe_tree(session, moves.back().before)});
  if (flags.diagram) {
    const DrawOptions drawing{.view = View::Diagram, .as_dot = true, .strategy = options.strategy};
    fields.push_back({"dot", session.draw(term, drawing).value().text});
  }
  context.reporter.result({session.mark(term, {}).value().text, std::move(fields), "term"});
  return Status::Yes;
}

}  // namespace

}  // namespace ski::commands

ski::commands::CommandInfo ski::commands::steer_command() {
  return {"steer",
          make_action<SteerFlags, run_steer>,
          Purpose::Reducing,
          Operands::Term,
          "TERM",
          "Make moves, and describe them and the term that they lead to",
          "",
          kTraceLimits,
          kPage};
}
