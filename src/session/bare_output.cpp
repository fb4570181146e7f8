#include "session/bare_output.h"

#include "core/rules.h"
#include "core/trial.h"
#include "core/walk.h"
#include "run/sketch.h"
#include "syntax/reading/letters.h"
#include "syntax/reading/reader.h"

namespace ski {
namespace {

/// A list applied to `a b c` gives `b c` if it is nil, and `b (b (… c))` if it is the end `K n`.
constexpr std::string_view kEnding = R"(
ended l = l (\h t _ _ _ f. f h (ended t)) (\p f. f (p (K I)) l) (K (K (S I I (S I I (S B I))))) K
)";

/// What the first few steps show, however long the rest may take.
std::optional<BareOutput> kind_at_a_glance(Workspace& workspace, Term term) {
  constexpr int kMaxUnfoldings = 100;
  Terms& terms = workspace.terms();
  for (int count = 0; count < kMaxUnfoldings; ++count) {
    if (terms.kind(term) == Kind::Named) {
      term = terms.body(term);
      continue;
    }
    Buffer<Term> arguments(terms.budget());
    const Term head = unwind(terms, term, arguments);
    const bool is_rule = terms.kind(head) == Kind::Rule;
    if (is_rule && is_among(terms.label(head), {"cons", "pair", "nil"})) return std::nullopt;
    if (terms.missing(term) != 0 && terms.kind(head) != Kind::Named) return BareOutput::None;
    if (!workspace.is_from_prelude(head) || arguments.size() != terms.missing(head))
      return std::nullopt;
    if (is_among(terms.label(head), {"print", "exit"})) return BareOutput::Stream;
    if (is_among(terms.label(head), {"show", "unlines", "append", "concat"}))
      return BareOutput::List;
    break;
  }
  return std::nullopt;
}

/// A program's first use of its input could look like a pair with 0 at its head, but with no other
/// number.
bool behaves_as_output(Machine& machine) {
  constexpr std::uint64_t kEndOfStream = 256;
  Prober prober(machine);
  machine.duplicate();
  const ListShape shape = prober.open_list();
  if (shape == ListShape::Empty) return true;
  if (shape == ListShape::Pair) return prober.pop_numeral().value_or(0) != 0;
  machine.push_boolean(true);
  machine.apply();
  return prober.pop_numeral().value_or(0) >= kEndOfStream;
}

}  // namespace

BareOutput bare_output_kind(Workspace& workspace, Term term) {
  constexpr std::uint64_t kMaxSteps = 5'000'000;
  Terms& terms = workspace.terms();
  if (!terms.has_name(term) || terms.has_variable(term)) return BareOutput::None;
  if (const std::optional<BareOutput> kind = kind_at_a_glance(workspace, term)) return *kind;
  const std::optional<bool> is_output = try_for_steps(terms.budget(), kMaxSteps, [&] {
    bool result = false;
    workspace.observe(term, Engine::Graph, Eta::Reduce,
                      [&](Machine& machine) { result = behaves_as_output(machine); });
    return result;
  });
  return is_output.value_or(false) ? BareOutput::List : BareOutput::None;
}

bool starts_as_text(Workspace& workspace, Term list) {
  bool is_text = false;
  workspace.observe(list, Engine::Graph, Eta::Reduce, [&](Machine& machine) {
    Prober prober(machine);
    is_text = !pop_sketch(workspace.terms(), machine, prober).quoted.empty();
  });
  return is_text;
}

Term program_for(Terms& terms, Term term, BareOutput kind) {
  if (kind == BareOutput::None) return term;
  if (kind == BareOutput::List) {
    const Document ending = read_statements(terms, Source("", std::string(kEnding)), Environment());
    term = terms.apply(ending.statements.front().term, term);
  }
  return terms.apply(kK, term);
}

}  // namespace ski
