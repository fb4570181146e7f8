#include "commands/catalogue.h"
#include "commands/gradebook.h"
#include "commands/submissions.h"

namespace ski::commands {
namespace {

struct CheckFlags {
  bool csv = false;
  bool gradescope = false;

  void declare(OptionTable& table) {
    table.file();
    table.output();
    table.flag("csv", csv, "Print a gradebook, with a row for each submission").is_for_shell = true;
    table.flag("gradescope", gradescope, "Print Gradescope's results.json for one submission")
        .is_for_shell = true;
    table.jobs().is_for_shell = true;
  }
};

/// What the answer has to be. The playground shows it too.
std::string instruction_for(const Exercise& exercise) {
  if (exercise.kind == Exercise::Kind::Derivation) {
    return concat("Reduce `", exercise.subject, '`',
                  exercise.strategy ? " by " + description_of(*exercise.strategy) : "",
                  " to its end. Write the term and then each step, with `->` between them.");
  }
  if (exercise.kind == Exercise::Kind::Term) return "";
  return concat("Give the most general ", exercise.system == TypeSystem::Ml ? "ML" : "simple",
                " type of `", exercise.subject, "`, or write `none`.");
}

Record exercise_record(const Exercise& exercise) {
  std::string allowed;
  for (const std::string& word : exercise.allowed) allowed += ' ' + word;
  std::string text = concat(
      exercise.title, exercise.title.empty() ? "" : "\n\n", exercise.task, "\n\n",
      exercise.kind == Exercise::Kind::Term ? "Allowed:" + allowed : instruction_for(exercise));
  if (!exercise.given.empty()) text += "\nGiven:\n" + exercise.given;
  if (!exercise.hint.empty()) text += "\nHint: " + exercise.hint;
  std::string printable;
  for (std::size_t at = 0, end = 0; end != text.size(); at = end + 1) {
    end = std::min(text.find('\n', at), text.size());
    printable += concat(at == 0 ? "" : "\n", without_controls(text.substr(at, end - at)));
  }
  return {printable,
          {{"title", exercise.title},
           {"task", exercise.task},
           {"hint", exercise.hint},
           {"allowed", Value::List(exercise.allowed.begin(), exercise.allowed.end())},
           {"given", exercise.given},
           {"smallest", exercise.smallest ? Value(*exercise.smallest) : Value()},
           {"name", exercise.name},
           {"kind", name_of(exercise.kind)},
           {"instruction", instruction_for(exercise)},
           {"points", exercise.points},
           {"hidden_checks", exercise.hidden_checks},
           {"id", exercise.id}}};
}

Record marking_record(const Reporter& reporter, const Exercise& exercise, const Marking& marking) {
  if (marking.answer != Answer::Yes) {
    const bool is_wrong = marking.answer == Answer::No;
    const std::string reason = reporter.worded(marking.reason, marking.advice);
    Record record{concat(is_wrong ? "wrong: " : "unknown: ", reason),
                  {{"right", is_wrong ? Value(false) : Value()}, {"reason", reason}}};
    if (!marking.code.empty())
      record.fields.insert(record.fields.end(), {{"code", marking.code}, {"word", marking.word}});
    if (marking.is_hidden) record.fields.push_back({"hidden", true});
    if (const auto& example = marking.counterexample) {
      record.fields.push_back({"counterexample", Fields{{"question", example->question},
                                                        {"expected", example->expected},
                                                        {"found", example->found}}});
    }
    return record;
  }
  if (exercise.kind == Exercise::Kind::Type) return {"right", {{"right", true}}};
  if (exercise.kind == Exercise::Kind::Derivation)
    return {"right: " + count_of(marking.steps, "step"),
            {{"right", true}, {"steps", marking.steps}}};
  Record record{
      concat("right: ", describe_number(marking.leaves), marking.leaves == 1 ? " leaf" : " leaves"),
      {{"right", true}, {"leaves", marking.leaves}}};
  if (!exercise.smallest) return record;
  const auto smallest = static_cast<double>(*exercise.smallest);
  record.text += marking.leaves == smallest
                     ? ", which is the smallest known"
                     : concat(marking.leaves < smallest ? ", which beats the smallest known, of "
                                                        : "; the smallest known has ",
                              *exercise.smallest);
  record.fields.push_back({"smallest", *exercise.smallest});
  return record;
}

Status check_answer(Context& context, const Exercise& exercise, const InputText& answer) {
  if (answer.is_file && extension_of(answer.name) == ".exercise") {
    context.reporter.note({"this is an exercise, so it is not marked", answer.name});
    return Status::Yes;
  }
  const Marking marking = context.session.mark_answer(context.inputs[0], answer).value();
  Record record = marking_record(context.reporter, exercise, marking);
  if (marking.answer == Answer::Yes && exercise.omitted_checks != 0)
    record.text += concat("\nThat is without ", count_of(exercise.omitted_checks, "hidden check"),
                          ", for when it is marked.");
  if (context.shows_questions && marking.term) {
    context.session.allow_time_to_report();
    record.fields.push_back({"read_as", context.as_read(*marking.term)});
  }
  context.report_for(answer, std::move(record));
  return status_for(marking.answer);
}

Status run_check(Context& context, const CheckFlags& flags) {
  if (flags.csv && flags.gradescope)
    fail(ErrorKind::BadInput, "choose one of --csv and --gradescope");
  const bool is_csv = flags.csv || (!flags.gradescope && starts_with_assignment(context) &&
                                    extension_of(context.options.output) == ".csv");
  context.check_output_file({.is_table = is_csv});
  if (is_csv || flags.gradescope || starts_with_assignment(context)) {
    context.note_idle(context.options.writes_json(), {"csv"}, "there is no table");
    const auto show = [](const Exercise& exercise) {
      Record record = exercise_record(exercise);
      record.text =
          concat("== ", without_controls(exercise.name), ", ", points_text(exercise.points),
                 exercise.points == 1 ? " point\n" : " points\n", record.text, '\n');
      return record;
    };
    return report_assignment(context,
                             flags.gradescope ? Marks::ForGradescope
                             : is_csv         ? Marks::AsCsv
                                              : Marks::AsLines,
                             show);
  }
  context.note_idle(true, {"jobs"}, "only an assignment is marked on several cores");
  if (context.unopened.contains(0)) throw Failure(context.unopened.at(0));
  const Exercise exercise = context.session.read_exercise(context.inputs[0]).value();
  if (context.inputs.size() == 1) context.reporter.result(exercise_record(exercise));
  const auto always = [](const InputText& /*input*/, bool /*is_open*/) { return true; };
  return for_each_submission(
      context, {.first = 1, .verdict_field = "right", .gets_line = always},
      [&](const InputText& answer) { return check_answer(context, exercise, answer); });
}

}  // namespace
}  // namespace ski::commands

ski::commands::CommandInfo ski::commands::check_command() {
  return {"check",
          make_action<CheckFlags, run_check>,
          Purpose::Checking,
          Operands::Folders,
          "EXERCISE [ANSWER...]",
          "Mark answers to an exercise, or to a folder of exercises",
          "ski check examples/swap.exercise\n"
          "ski check examples/swap.exercise 'S (K (S I)) K'",
          {},
          kShell | kPage};
}
