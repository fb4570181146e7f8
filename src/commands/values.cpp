#include "commands/values.h"

#include "commands/choices.h"
#include "core/failure.h"
#include "core/text.h"
#include "core/walk.h"
#include "graph/graph.h"
#include "run/decode.h"
#include "run/prober.h"
#include "syntax/letters.h"

namespace ski {
namespace {

/// For a second look once a probe has failed: a few hundredths of a second.
constexpr std::uint64_t kStepsForSecondLook = 1'000'000;

std::optional<std::uint64_t> numeral(Workspace& workspace, Term term, Engine engine) {
  Machine::Count count{};
  workspace.observe(term, engine, Eta::Reduce,
                    [&](Machine& machine) { count = machine.pop_and_count(); });
  if (count.end == Machine::Count::End::Zero) return count.applications;
  if (count.end == Machine::Count::End::Other) return std::nullopt;
  // Starting again is rare. Keeping the value for it would keep all of a long numeral in memory.
  std::optional<std::uint64_t> number;
  workspace.observe(term, engine, Eta::Reduce,
                    [&](Machine& machine) { number = Prober(machine).pop_expanded_numeral(); });
  return number;
}

template <class Work>
auto second_look(Workspace& workspace, Work work) {
  workspace.budget().restart();
  const Budget::Trial trial(workspace.budget(), kStepsForSecondLook);
  return attempt(work);
}

Result<Term> own_normal_form(Workspace& workspace, Term term) {
  return second_look(workspace, [&] { return workspace.evaluate(term); });
}

/// Whether `term f x` soon has a variable at its head, as a numeral too large to count does.
bool starts_counting(Workspace& workspace, Term term) {
  // A small limit on steps says nothing about the term.
  const Limits limits = workspace.budget().limits();
  workspace.budget().set_limits({.max_steps = 0, .max_memory = limits.max_memory});
  const Result<bool> has_head = second_look(workspace, [&] {
    workspace.observe(term, Engine::Graph, Eta::Reduce,
                      [](Machine& machine) { Prober(machine).pop_boolean(); });
    return true;
  });
  workspace.budget().set_limits(limits);
  return static_cast<bool>(has_head);
}

bool is_limit(ErrorKind kind) {
  return kind == ErrorKind::StepLimit || kind == ErrorKind::MemoryLimit ||
         kind == ErrorKind::TimeLimit;
}

std::string_view noun_for(Decoding kind) {
  switch (kind) {
    case Decoding::Number: return "a number";
    case Decoding::Bool: return "a boolean";
    case Decoding::List: return "a list";
    case Decoding::Text: return "text";
    case Decoding::Term: break;
  }
  return "a term";
}

/// Rewords what a probe ran into, unless the term runs into it by itself.
Error attributed(Workspace& workspace, Term term, Decoding kind, Error error) {
  if (const Term variable = first_variable(workspace.terms(), term);
      error.kind == ErrorKind::No && variable != kNoTerm) {
    const std::string name = workspace.terms().label(variable);
    error.diagnostics[0].message += concat("; ", quote_word(name), " is a free variable",
                                           is_number(name) ? ", and -p makes it a numeral" : "");
  }
  if (error.kind != ErrorKind::Diverges && !is_limit(error.kind)) return error;
  const Result<Term> own = own_normal_form(workspace, term);
  if (!own && own.error().kind == ErrorKind::Diverges) return own.error();
  if (error.kind == ErrorKind::Diverges) {
    return {
        ErrorKind::No,
        {{concat("the result is not ", noun_for(kind), ": ",
                 own ? "it has a normal form, but " : "", "applying it to arguments never ends")}}};
  }
  if (own) error.diagnostics[0].message.insert(0, concat("reading it as ", noun_for(kind), ' '));
  return error;
}

Record decode_text(Workspace& workspace, Term term, Engine engine, Reporter& reporter) {
  DecodedText text;
  workspace.observe(term, engine, Eta::Reduce, [&](Machine& machine) {
    text = ski::decode_text(workspace.budget(), machine);
  });
  constexpr std::uint64_t kEndOfStream = 256;
  if (text.end > kEndOfStream) {
    reporter.note({concat("the text ends at item ", text.bytes.size() + 1, ", as ", *text.end,
                          " is no byte; --as list shows every item")});
  }
  Record record{std::move(text.bytes), {}, "result"};
  record.is_verbatim = record.text.ends_with('\n');
  return record;
}

Record probe(Workspace& workspace, Term term, Decoding kind, Engine engine, Reporter& reporter) {
  if (kind == Decoding::Text) return decode_text(workspace, term, engine, reporter);
  if (kind == Decoding::Number) {
    const std::optional<std::uint64_t> number = numeral(workspace, term, engine);
    if (!number) fail(ErrorKind::No, "the result is not a number");
    return {std::to_string(*number), {{"value", *number}}, "result"};
  }
  if (kind == Decoding::Bool) {
    bool value = false;
    workspace.observe(term, engine, Eta::Reduce,
                      [&](Machine& machine) { value = decode_bool(machine); });
    return {value ? "true" : "false", {{"value", value}}, "result"};
  }
  Record record{"", {}, "result"};
  // An item may be shown as its β-normal form, in which η-redexes count.
  workspace.observe(term, engine, Eta::Keep, [&](Machine& machine) {
    record.text = decode_list(workspace.terms(), machine,
                              [&](Term item) { return workspace.show(item, Notation::Lambda); });
  });
  return record;
}

}  // namespace

Record decode(Workspace& workspace, Term term, Decoding kind, Engine engine, Reporter& reporter) {
  try {
    return probe(workspace, term, kind, engine, reporter);
  } catch (const Failure& failure) {
    throw Failure(attributed(workspace, term, kind, failure.error()));
  }
}

std::optional<std::uint64_t> as_evident_number(Workspace& workspace, Term term, Engine engine,
                                               Reporter& reporter) {
  Terms& terms = workspace.terms();
  const auto number = attempt([&] { return numeral(workspace, term, engine); });
  if (!number) {
    const Error& error = number.error();
    if (error.kind == ErrorKind::Diverges) return std::nullopt;
    if (!is_limit(error.kind) || starts_counting(workspace, term) ||
        !own_normal_form(workspace, term)) {
      throw Failure(attributed(workspace, term, Decoding::Number, error));
    }
    workspace.budget().restart();
    reporter.note({"this is the normal form; reading it as a number " + error.message()});
    return std::nullopt;
  }
  if (!*number || **number > 1) return *number;
  // `false`, `nil` and `id` behave as numbers too. If the result is such a name, it stays one.
  const Term head = graph::lone_head(terms, compile(terms, term));
  const bool is_name = head != kNoTerm && !is_number(terms.label(head));
  return is_name ? std::nullopt : *number;
}

}  // namespace ski
