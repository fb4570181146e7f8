#include "commands/subjects.h"
#include "core/failure.h"
#include "core/rules.h"
#include "ski/ski.h"

namespace ski {
namespace {

/// Gives `work` a fresh budget. If it fails, the terms that it made are freed.
template <class Work>
auto guarded(Workspace& workspace, Work work) {
  const std::size_t mark = workspace.terms().size();
  workspace.budget().restart();
  auto result = attempt(work);
  if (!result) workspace.reclaim(mark);
  return result;
}

}  // namespace

std::string_view version() { return SKI_VERSION; }

Session::Session() : workspace_(std::make_unique<Workspace>()) {}
Session::Session(Session&& other) noexcept = default;
Session& Session::operator=(Session&& other) noexcept = default;
Session::~Session() = default;

void Session::set_limits(const Limits& limits) { workspace_->budget().set_limits(limits); }
void Session::watch(const std::atomic<bool>* flag) { workspace_->budget().watch(flag); }

Result<std::size_t> Session::load_prelude() {
  return guarded(*workspace_, [&] { return workspace_->load_prelude(); });
}

Result<std::size_t> Session::define(std::string_view text, std::string_view file_name) {
  return guarded(*workspace_, [&] {
    return workspace_->adopt(workspace_->read({std::string(file_name), std::string(text)}));
  });
}

Result<Term> Session::parse(std::string_view text, Format format, Names names) {
  return guarded(*workspace_, [&] {
    const InputText input{"<input>", std::string(text)};
    const Term term = program_of(workspace_->terms(), workspace_->read(input, format, names));
    if (term == kNoTerm) fail_empty(input);
    return term;
  });
}

Result<std::string> Session::print(Term term, Notation notation) {
  return guarded(*workspace_, [&] { return workspace_->show(term, notation); });
}

Result<Term> Session::apply(Term function, Term argument) {
  return guarded(*workspace_, [&] { return workspace_->terms().apply(function, argument); });
}

Result<Term> Session::compile(Term term, Algorithm algorithm, Basis basis) {
  return guarded(*workspace_, [&] {
    Terms& terms = workspace_->terms();
    return ski::compile(terms, expand_definitions(terms, term), {algorithm, basis});
  });
}

Result<Term> Session::evaluate(Term term, Strategy strategy) {
  return guarded(*workspace_, [&] { return workspace_->evaluate(term, strategy); });
}

Result<Term> Session::beta_normal_form(Term term) {
  return guarded(*workspace_, [&] { return workspace_->beta_normal_form(term); });
}

Result<int> Session::run(Term program, Io& io, Convention convention, Engine engine) {
  const std::size_t mark = workspace_->terms().size();
  Result<int> status =
      guarded(*workspace_, [&] { return workspace_->run(program, convention, "", engine, io); });
  workspace_->reclaim(mark);
  return status;
}

}  // namespace ski
