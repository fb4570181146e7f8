#include "commands/tracing.h"

namespace ski::commands {
namespace {

class TracePrinter {
 public:
  TracePrinter(Context& context, const TraceStyle& style)
      : context_(context), session_(context.session), style_(style) {}

  void show_step(const Step& step) {
    MarkedText marked = session_.mark(step.term, step.next, style_.options.notation).value();
    Record record{
        marked.text, {{"step", step.number}, {"term", marked.text}}, "", std::move(marked.spans)};
    if (step.number != 0) record.fields.push_back({"rule", step.rule});
    // Programs may rely on the exact objects of the other strategies.
    const Strategy strategy = style_.options.strategy;
    if (step.stop && steps_lambdas(strategy))
      record.fields.push_back({"stop", name_of(*step.stop)});
    if (style_.explains) explain(record, step.number, with_renamings(step.rule, step));
    emit(record);
    if (step.stop && (steps_lambdas(strategy) || step.stop != Stop::NormalForm)) {
      context_.reporter.note(message("stopped", "{} stops at {}", description_of(strategy),
                                     description_of(*step.stop)));
    }
  }

  void show_state(const MachineState& state) {
    const std::string term = text_of(state.term);
    Value::List stack;
    std::string items;
    for (const Term item : state.stack) {
      const std::string text = text_of(item);
      items += concat(stack.empty() ? "" : ", ", text);
      stack.emplace_back(text);
      session_.check_output(items.size()).value();
    }
    Record record{concat(std::string(2 * state.depth, ' '), term, "  |  [", items, ']'),
                  {{"step", moves_}, {"term", term}, {"stack", stack}, {"depth", state.depth}}};
    if (moves_ != 0) record.fields.push_back({"rule", state.move});
    if (style_.explains) explain(record, moves_, state.move);
    ++moves_;
    emit(record);
  }

  void show_result(Term term) {
    const std::string text = text_of(term);
    emit({text, {{"result", text}}});
  }

 private:
  std::string text_of(Term term) {
    return session_.mark(term, {}, style_.options.notation).value().text;
  }

  /// The rule is written as a comment, so what follows the number still reads as the term.
  void explain(Record& record, std::uint64_t step, const std::string& rule) const {
    const bool is_latex = style_.options.notation == Notation::Latex;
    std::string number = concat(step, is_latex ? ".\\quad " : "  ");
    number.insert(0, number.size() < 5 ? 5 - number.size() : 0, ' ');
    record.text.insert(0, number);
    if (!rule.empty())
      record.text +=
          is_latex ? concat(" \\qquad \\mbox{(by $", latex_text(rule), "$)}") : "    # " + rule;
    for (Span& span : record.highlights)
      span = {span.begin + number.size(), span.end + number.size()};
  }

  void emit(const Record& record) {
    written_ += record.text.size() + 1;
    session_.check_output(written_).value();
    context_.reporter.result(record);
  }

  Context& context_;
  Session& session_;
  const TraceStyle& style_;
  std::uint64_t moves_ = 0;
  std::uint64_t written_ = 0;
};

}  // namespace

std::string with_renamings(std::string rule, const Step& step) {
  for (const auto& [from, to] : step.renamings)
    rule += concat(rule.empty() ? "" : ", ", "renaming ", from, " to ", to);
  return rule;
}

TraceOptions options_for_choosing(Session& session, Term term, TraceOptions options) {
  const Contents contents = session.contents(term).value();
  const bool has_names =
      contents.has_definition || session.kind(term).value() >= TermKind::Abbreviation;
  options.beta |=
      !options.combinators && !steps_lambdas(options.strategy) && contents.has_lambda && !has_names;
  return options;
}

std::vector<Redex> choices_in(Session& session, Term term, const TraceOptions& options,
                              std::size_t max_count) {
  std::vector<Redex> redexes;
  if (options.strategy != Strategy::Need) redexes = session.redexes(term, max_count).value();
  if (!redexes.empty()) return redexes;
  if (std::optional<Redex> next = session.next_redex(term, options).value())
    redexes.push_back(std::move(*next));
  return redexes;
}

void report_trace(Context& context, Term term, const TraceStyle& style) {
  TracePrinter printer(context, style);
  std::optional<Step> step = context.session.first_step(term, style.options).value();
  for (; step; step = context.session.next_step(*step, style.options).value()) {
    if (step->number != 0 || style.shows_first || step->next.empty()) printer.show_step(*step);
  }
  context.report_usage();
}

void report_stack_trace(Context& context, Term term, const TraceStyle& style) {
  TracePrinter printer(context, style);
  const auto show = [&](const MachineState& state) { printer.show_state(state); };
  printer.show_result(context.session.trace_stack(term, style.options, show).value());
  context.report_usage();
}

}  // namespace ski::commands
