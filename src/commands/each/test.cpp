#include "commands/catalogue.h"

namespace ski::commands {
namespace {

struct TestFlags {
  std::optional<Engine> engine;

  void declare(OptionTable& table) {
    table.file();
    table.definitions();
    table.output();
    table.choice("engine", "ENGINE", engine, "The evaluator to use");
  }
};

Record test_record(const Reporter& reporter, const ProgramTest& test, const TestOutcome& outcome) {
  const Diagnostic& place = test.place;
  const bool has_passed = outcome.passed == Answer::Yes;
  Record record{
      without_controls(concat(
          place.file, ':', place.line, ": ", has_passed ? "passed: " : "failed: ",
          test.name.empty() ? place.excerpt.substr(place.caret, place.caret_length) : test.name)),
      {{"file", place.file}, {"line", place.line}, {"name", test.name}, {"passed", has_passed}}};
  if (outcome.passed == Answer::No) {
    record.text += concat("\n  expected: ", outcome.expected, "\n  found:    ", outcome.found);
    record.fields.insert(record.fields.end(),
                         {{"expected", outcome.expected}, {"found", outcome.found}});
  } else if (!has_passed) {
    const std::string reason = reporter.worded(outcome.reason);
    record.text += concat("\n  no result: ", reason);
    record.fields.push_back({"reason", reason});
  }
  return record;
}

Status run_tests(Context& context, const TestFlags& flags) {
  Session& session = context.session;
  context.check_output_file({});
  std::size_t passed = 0;
  std::size_t failed = 0;
  std::size_t unread = 0;
  const auto run_one = [&](const ProgramTest& test) {
    const Job job(session, Job::Count::Afresh);
    const TestOutcome outcome = session.run_test(test, flags.engine.value_or(Engine::Auto)).value();
    ++(outcome.passed == Answer::Yes ? passed : failed);
    if (outcome.passed != Answer::Yes || context.options.writes_json())
      context.reporter.result(test_record(context.reporter, test, outcome));
  };
  // One file's names must not change how the next is read.
  const Session::InForce before = session.in_force().value();
  Status worst = Status::Yes;
  for (std::size_t i = 0; i < context.inputs.size() && worst != Status::Interrupted; ++i) {
    const Status status = context.run_job("", [&] {
      if (context.unopened.contains(i)) throw Failure(context.unopened.at(i));
      for (const ProgramTest& test : context.read(context.inputs[i]).tests) run_one(test);
      return Status::Yes;
    });
    session.restore_definitions(before).value();
    unread += status != Status::Yes ? 1 : 0;
    worst = std::max(worst, status);
  }
  if (worst == Status::Interrupted) return worst;
  if (unread != 0) {
    context.reporter.note(
        message("files_not_tested", "the tests of {} were not run", count_of(unread, "file")));
  } else if (passed + failed == 0) {
    context.reporter.note(
        message("no_tests", "there are no tests; one is written test: add 1 1 = 2"));
  }
  context.reporter.result(
      {concat(passed, " passed, ", failed, " failed"), {{"passed", passed}, {"failed", failed}}});
  return std::max(worst, failed != 0 ? Status::No : Status::Yes);
}

}  // namespace
}  // namespace ski::commands

ski::commands::CommandInfo ski::commands::test_command() {
  return {"test",
          make_action<TestFlags, run_tests>,
          Purpose::Programs,
          Operands::Sources,
          "FILE...",
          "Run the tests in files or folders",
          "ski test -p 'test \"sums\": add 2 2 = 4'"};
}
