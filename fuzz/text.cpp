// Any bytes as text: no command may crash, and what is printed has to read back.
#include <array>

#include "core/binders.h"
#include "core/rules.h"
#include "support.h"

using namespace ski;

namespace {

void check_read_back(const std::string& bytes) {
  Workspace workspace;
  workspace.budget().set_limits(kFuzzLimits);
  Terms& terms = workspace.terms();
  const auto read = [&](const std::string& text) {
    const Term term = program_of(terms, workspace.read({"", text}));
    return term == kNoTerm ? term : expand_definitions(terms, term);
  };
  const Result<Term> term = attempt([&] { return read(bytes); });
  // A result that is one word is printed bare.
  if (!term || *term == kNoTerm || terms.kind(*term) == Kind::Variable) return;
  for (const Notation notation :
       {Notation::Spaced, Notation::Compact, Notation::Parens, Notation::Shared, Notation::Latex}) {
    const Result<std::string> text = attempt([&] { return workspace.show(*term, notation); });
    if (!text) return;
    const Result<Term> again = attempt([&] { return read(*text); });
    require(again && erase_binder_names(terms, *again) == erase_binder_names(terms, *term), *text);
  }
}

}  // namespace

void fuzz(const std::string& bytes) {
  check_read_back(bytes);
  constexpr std::array<Command, 7> kCommands = {eval_command, trace_command, compile_command,
                                                type_command, equiv_command, verify_command,
                                                draw_command};
  constexpr std::array kFormats = {Format::Auto, Format::Auto, Format::Auto, Format::LazyK,
                                   Format::DeBruijn};
  // The length picks the options, so that the input stays plain text.
  const std::size_t choice = bytes.size();
  Request request;
  request.from = kFormats[choice % kFormats.size()];
  request.to = static_cast<Notation>(choice % 13);
  request.algorithm = static_cast<Algorithm>(choice / 7 % 7);
  request.strategy = static_cast<Strategy>(choice % 4);
  if (choice % 5 == 0) request.as = static_cast<Decoding>(choice / 5 % 5);
  request.steps = request.loose = request.beta = choice % 3 == 0;
  run_fuzzed(kCommands[choice % kCommands.size()], request, {"", bytes, false, 1, choice % 2 == 0});
}
