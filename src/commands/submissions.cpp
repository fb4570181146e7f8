#include "commands/submissions.h"

#include <algorithm>

#include "commands/json.h"

namespace ski::commands {
namespace {

Record failure_record(const Reporter& reporter, const Judging& judging, const Error& error) {
  const Diagnostic& first = error.diagnostics.front();
  return {concat(error.kind == ErrorKind::BadInput ? "unreadable: " : "unknown: ",
                 first.line == 0 ? "" : place_of(first) + ": ",
                 without_controls(reporter.worded(first))),
          {{judging.verdict_field, Value()}, {"error", fields_of(error, reporter)}}};
}

}  // namespace

Status for_each_submission(Context& context, const Judging& judging,
                           const std::function<Status(const InputText&)>& judge) {
  const bool is_json = context.options.writes_json();
  const bool are_many = !context.folders.empty() || context.inputs.size() > judging.first + 1;
  Status worst = Status::Yes;
  for (std::size_t i = judging.first; i < context.inputs.size() && worst != Status::Interrupted;
       ++i) {
    const InputText& input = context.inputs[i];
    const auto unopened = context.unopened.find(i);
    const bool is_open = unopened == context.unopened.end();
    const auto gets_record = [&] {
      return is_json ? are_many || input.is_file : are_many && judging.gets_line(input, is_open);
    };
    worst = std::max(worst, context.run_job(input.is_file ? input.name : "", [&] {
      Result<Status> status = is_open ? attempt([&] { return judge(input); }) : unopened->second;
      if (status || !gets_record() || status.error().kind == ErrorKind::Interrupted)
        return std::move(status).value();
      Error error = status.error();
      if (input.is_file) error.diagnostics.front().file = input.name;
      context.report_for(input, failure_record(context.reporter, judging, error));
      if (is_json || !is_open) context.reporter.explain(error);
      return status_for(error.kind);
    }));
  }
  return worst;
}

}  // namespace ski::commands
