// The types and the tests of programs.
#include "bindings.h"
#include "ski/failure.h"

namespace ski::python {
namespace {

MlTyping ml_type(Session& session, Term term) { return session.ml_type(term).value(); }

std::string as_data(Session& session, Term term, const std::string& engine) {
  return session.as_data(term, choice<Engine>(engine)).value();
}

/// Each test has the limits afresh. The text's definitions are in force only meanwhile.
auto run_tests(Session& session, const std::string& text,
               const std::optional<std::string>& file_name, const std::string& engine) {
  std::vector<std::tuple<std::string, Diagnostic, TestOutcome>> results;
  const Session::InForce before = session.in_force().value();
  const Result<Done> done = attempt([&] {
    const Document document =
        session.read(file_name ? InputText{*file_name, text, true} : entered(text)).value();
    send_notes(session, document.notes);
    session.adopt(document).value();
    for (const ProgramTest& test : document.tests) {
      const Job job(session, Job::Count::Afresh);
      results.emplace_back(test.name, test.place,
                           session.run_test(test, choice<Engine>(engine)).value());
    }
    return Done();
  });
  session.restore_definitions(before).value();
  if (!done) throw Failure(done.error());
  return results;
}

}  // namespace

void bind_typed_programs(py::module_& module) {
  expose(module, "ml_type", Mode::Long, ml_type);
  expose(module, "as_data", Mode::Transient, as_data);
  expose(module, "run_tests", Mode::Transient, run_tests);
}

}  // namespace ski::python
