// Terms read as data. Reading applies a term to arguments, which may loop where the term does not,
// so a failure says which of the two it was.
#include "core/walk.h"
#include "graph/graph.h"
#include "run/decode.h"
#include "run/digits.h"
#include "run/prober.h"
#include "session/guarded.h"
#include "ski/choices.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "syntax/reading/letters.h"

namespace ski {
namespace {

/// For a second look once a probe has failed: a few hundredths of a second.
constexpr std::uint64_t kStepsForSecondLook = 1'000'000;

std::optional<Natural> number_of(Workspace& workspace, Term term, Engine engine) {
  Machine::Count count{};
  workspace.observe(term, engine, Eta::Reduce,
                    [&](Machine& machine) { count = machine.pop_and_count(); });
  if (count.end == Machine::Count::End::Zero) return count.applications;
  if (count.end == Machine::Count::End::Other) return std::nullopt;
  // Starting again is rare. Keeping the value for it would keep all of a long numeral in memory.
  std::optional<Natural> number;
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

/// Rewords what a probe ran into, unless the term runs into it by itself.
Error attributed(Workspace& workspace, Term term, std::string_view noun, Error error) {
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
    return {ErrorKind::No,
            {{concat("the result is not ", noun, ": ", own ? "it has a normal form, but " : "",
                     "applying it to arguments never ends")}}};
  }
  if (own) error.diagnostics[0].message.insert(0, concat("reading it as ", noun, ' '));
  return error;
}

template <class Probe>
auto read_as(Workspace& workspace, Term term, Engine engine, std::string_view noun, Probe probe) {
  return guarded(workspace, {term, engine}, [&] {
    try {
      return probe();
    } catch (const Failure& failure) {
      throw Failure(attributed(workspace, term, noun, failure.error()));
    }
  });
}

std::optional<Natural> evident_number(Workspace& workspace, Term term, Engine engine) {
  Terms& terms = workspace.terms();
  const auto number = attempt([&] { return number_of(workspace, term, engine); });
  if (!number) {
    const Error& error = number.error();
    if (error.kind == ErrorKind::Diverges) return std::nullopt;
    if (is_number_too_large(error)) throw Failure(error);
    if (!is_limit(error.kind) || starts_counting(workspace, term) ||
        !own_normal_form(workspace, term)) {
      throw Failure(attributed(workspace, term, "a number", error));
    }
    workspace.budget().restart();
    workspace.note({"this is the normal form; reading it as a number " + error.message()});
    return std::nullopt;
  }
  if (!*number || **number > 1) return *number;
  // `false`, `nil` and `id` behave as numbers too. If the result is such a name, it stays one.
  const Term head = graph::lone_head(terms, compile(terms, term));
  const bool is_name = head != kNoTerm && !is_number(terms.label(head));
  return is_name ? std::nullopt : *number;
}

Result<Natural> read_as_number(Workspace& workspace, Term term, Engine engine) {
  return read_as(workspace, term, engine, "a number", [&] {
    const std::optional<Natural> number = number_of(workspace, term, engine);
    if (!number) fail(ErrorKind::No, "the result is not a number");
    return *number;
  });
}

std::uint64_t in_64_bits(const Natural& number, std::string_view alternative) {
  if (const std::optional<std::uint64_t> small = number.small()) return *small;
  fail(ErrorKind::OutputLimit,
       concat("the number has ", number.bits(), " bits, which is more than 64; use ", alternative));
}

}  // namespace

Result<std::uint64_t> Session::as_number(Term term, Engine engine) {
  return guarded(*workspace_, {}, [&] {
    return in_64_bits(read_as_number(*workspace_, term, engine).value(), "as_digits");
  });
}

Result<std::string> Session::as_digits(Term term, Engine engine) {
  return guarded(*workspace_, {}, [&] {
    return digits_of(workspace_->budget(), read_as_number(*workspace_, term, engine).value());
  });
}

Result<bool> Session::as_bool(Term term, Engine engine) {
  return read_as(*workspace_, term, engine, "a boolean", [&] {
    bool value = false;
    workspace_->observe(term, engine, Eta::Reduce,
                        [&](Machine& machine) { value = decode_bool(machine); });
    return value;
  });
}

Result<std::string> Session::as_text(Term term, Engine engine) {
  return read_as(*workspace_, term, engine, "text", [&] {
    DecodedText decoded;
    workspace_->observe(term, engine, Eta::Reduce, [&](Machine& machine) {
      decoded = decode_text(workspace_->budget(), machine);
    });
    constexpr std::uint64_t kEndOfStream = 256;
    if (decoded.end > kEndOfStream) {
      workspace_->note({concat("the text ends at item ", decoded.bytes.size() + 1, ", as ",
                               in_short(workspace_->budget(), *decoded.end),
                               " is no byte; --as list shows every item")});
    }
    return std::move(decoded.bytes);
  });
}

Result<std::vector<ListPart>> Session::as_list(Term term, Engine engine) {
  return read_as(*workspace_, term, engine, "a list", [&] {
    std::vector<ListPart> parts;
    // An item may be given as its β-normal form, in which η-redexes count.
    workspace_->observe(term, engine, Eta::Keep, [&](Machine& machine) {
      parts = decode_list(workspace_->terms(), machine);
    });
    return parts;
  });
}

Result<std::optional<std::uint64_t>> Session::as_evident_number(Term term, Engine engine) {
  return guarded(*workspace_, {term, engine}, [&] {
    const std::optional<Natural> number = evident_number(*workspace_, term, engine);
    return number ? std::optional(in_64_bits(*number, "as_evident_digits")) : std::nullopt;
  });
}

Result<std::optional<std::string>> Session::as_evident_digits(Term term, Engine engine) {
  return guarded(*workspace_, {term, engine}, [&] {
    const std::optional<Natural> number = evident_number(*workspace_, term, engine);
    return number ? std::optional(digits_of(workspace_->budget(), *number)) : std::nullopt;
  });
}

}  // namespace ski
