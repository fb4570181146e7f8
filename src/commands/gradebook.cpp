#include "commands/gradebook.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "commands/class_folder.h"
#include "commands/json.h"

namespace ski::commands {
namespace {

/// How many of the inputs the first operand stands for.
std::size_t count_of_first_operand(const Context& context) {
  const auto first = context.folders.find(0);
  std::size_t count = 1;
  // The same folder may be given twice, and its files are in order.
  while (first != context.folders.end() && context.folders.contains(count) &&
         context.folders.at(count) == first->second &&
         context.inputs[count].name != context.inputs[0].name)
    ++count;
  return count;
}

bool is_exercise_file(const InputText& input) { return extension_of(input.name) == ".exercise"; }

std::vector<InputText> exercises_of(Context& context, std::size_t count) {
  std::vector<InputText> exercises;
  for (std::size_t i = 0; i < count; ++i) {
    if (context.folders.contains(i) && !is_exercise_file(context.inputs[i])) {
      context.reporter.note(
          {"this is left out of the assignment, since its name does not end in .exercise",
           context.inputs[i].name});
      continue;
    }
    if (context.unopened.contains(i)) throw Failure(context.unopened.at(i));
    exercises.push_back(context.inputs[i]);
  }
  if (exercises.empty())
    fail(ErrorKind::BadInput,
         Diagnostic{"this folder has no .exercise files", context.folders.at(0)});
  return exercises;
}

/// With `is_one`, all the files are one student's.
std::vector<Submission> submissions_of(Context& context, std::size_t first, bool is_one) {
  std::vector<Submission> submissions;
  std::map<std::pair<std::string, std::string>, std::size_t> places;
  for (std::size_t i = first; i < context.inputs.size(); ++i) {
    const InputText& input = context.inputs[i];
    const auto folder = context.folders.find(i);
    const bool is_in_folder = folder != context.folders.end();
    if (!is_in_folder && context.unopened.contains(i)) throw Failure(context.unopened.at(i));
    std::string_view path = input.name;
    const std::size_t start =
        is_in_folder ? path.find_first_not_of('/', folder->second.size()) : path.rfind('/') + 1;
    const std::string name = submission_name(path.substr(start));
    if (name.empty()) continue;
    const auto key = is_one ? std::pair<std::string, std::string>()
                            : std::pair(std::string(path.substr(0, start)), name);
    const auto [place, is_new] = places.try_emplace(key, submissions.size());
    if (is_new) submissions.push_back({name, {}});
    if (context.unopened.contains(i)) {
      context.reporter.explain(context.unopened.at(i));
    } else {
      submissions[place->second].files.push_back(input);
    }
  }
  if (submissions.empty() && is_one) submissions.emplace_back();
  return submissions;
}

/// A spreadsheet would compute a cell that starts with one of these signs.
std::string csv_cell(std::string text) {
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, 1, '\'');
  if (text.find_first_of(",;\"\r\n\t") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char byte : text) quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + '"';
}

class GradebookReport {
 public:
  GradebookReport(Context& context, const Gradebook& book)
      : reporter_(context.reporter), book_(book) {
    for (const Exercise& exercise : book.exercises) most_ += exercise.points;
  }

  void csv_heading() {
    std::string text = "submission,total";
    for (const Exercise& exercise : book_.exercises) text += ',' + csv_cell(exercise.name);
    reporter_.result({text + ",reasons"});
  }

  void csv_row(const std::string& name, const std::vector<Mark>& marks) {
    std::string text = concat(csv_cell(without_controls(name)), ',', points_text(total_of(marks)));
    std::string reasons;
    for (std::size_t i = 0; i < marks.size(); ++i) {
      text += ',' + points_text(marks[i].points);
      for (const std::string& remark : remarks(i, marks[i]))
        reasons += concat(reasons.empty() ? "" : " | ", remark);
    }
    reporter_.result({concat(text, ',', csv_cell(reasons)), fields_for(name, marks)});
  }

  void lines(const std::string& name, const std::vector<Mark>& marks) {
    std::string text = concat(without_controls(name), ": ", points_text(total_of(marks)), " of ",
                              points_text(most_));
    for (std::size_t i = 0; i < marks.size(); ++i) {
      for (const std::string& remark : remarks(i, marks[i])) text += "\n  " + remark;
    }
    reporter_.result({text, fields_for(name, marks)});
  }

  /// Students see this. All of it is marked as text, so that Gradescope takes none for HTML.
  void gradescope(const std::vector<Mark>& marks) {
    Value::List tests;
    for (std::size_t i = 0; i < marks.size(); ++i) {
      const Exercise& exercise = book_.exercises[i];
      const Mark& mark = marks[i];
      std::string output = name_of(mark.verdict);
      if (mark.verdict != Mark::Verdict::Right)
        output += ": " + (mark.is_hidden ? "it does not pass a hidden check" : mark.reason);
      if (!mark.rival.empty()) output += "\nnote: " + choice_of_file(mark);
      for (const Diagnostic& note : mark.notes) output += "\nnote: " + note.message;
      tests.emplace_back(
          Fields{{"name", exercise.name},
                 {"number", concat(i + 1)},
                 {"score", mark.points},
                 {"max_score", exercise.points},
                 {"status", mark.verdict == Mark::Verdict::Right ? "passed" : "failed"},
                 {"output", output}});
    }
    const Fields results = {{"score", total_of(marks)},
                            {"test_name_format", "text"},
                            {"test_output_format", "text"},
                            {"tests", std::move(tests)}};
    reporter_.result({to_json(results), results});
  }

 private:
  static double total_of(const std::vector<Mark>& marks) {
    double total = 0;
    for (const Mark& mark : marks) total += mark.points;
    return std::round(total * 100) / 100;
  }

  static std::string choice_of_file(const Mark& mark) {
    return concat("marked in ", mark.file, ", and not in ", mark.rival);
  }

  [[nodiscard]] std::vector<std::string> remarks(std::size_t exercise, const Mark& mark) const {
    const std::string& name = book_.exercises[exercise].name;
    std::vector<std::string> texts;
    if (mark.verdict != Mark::Verdict::Right) {
      texts.push_back(without_controls(concat(name, ": ", name_of(mark.verdict),
                                              mark.is_hidden ? ", in a hidden check: " : ": ",
                                              reporter_.worded(mark.reason, mark.advice))));
    }
    if (!mark.rival.empty())
      texts.push_back(without_controls(concat(name, ": ", choice_of_file(mark))));
    return texts;
  }

  [[nodiscard]] Fields fields_for(const std::string& name, const std::vector<Mark>& marks) const {
    Value::List list;
    for (std::size_t i = 0; i < marks.size(); ++i) {
      const Mark& mark = marks[i];
      Value::List notes;
      for (const Diagnostic& note : mark.notes) notes.emplace_back(fields_of(note, reporter_));
      list.emplace_back(Fields{{"exercise", book_.exercises[i].name},
                               {"verdict", name_of(mark.verdict)},
                               {"points", mark.points},
                               {"reason", reporter_.worded(mark.reason, mark.advice)},
                               {"hidden", mark.is_hidden},
                               {"file", mark.file},
                               {"rival", mark.rival},
                               {"notes", std::move(notes)}});
    }
    return {{"submission", name},
            {"total", total_of(marks)},
            {"out_of", most_},
            {"marks", std::move(list)}};
  }

  Reporter& reporter_;
  const Gradebook& book_;
  double most_ = 0;
};

Status status_of(const Gradebook& book) {
  constexpr std::array kStatuses = {Status::Yes, Status::No, Status::No, Status::BadInput,
                                    Status::Unknown};
  Status worst = Status::Yes;
  for (const std::vector<Mark>& marks : book.marks) {
    for (const Mark& mark : marks)
      worst = std::max(worst, kStatuses.at(static_cast<std::size_t>(mark.verdict)));
  }
  return worst;
}

}  // namespace

/// Points have at most two decimals, and their sums must not show the error of adding.
std::string points_text(double points) {
  const auto hundredths = static_cast<std::uint64_t>(std::llround(points * 100));
  const std::uint64_t rest = hundredths % 100;
  return concat(hundredths / 100,
                rest == 0 ? "" : concat('.', rest / 10, rest % 10 == 0 ? "" : concat(rest % 10)));
}

bool starts_with_assignment(const Context& context) {
  const auto end =
      context.inputs.begin() + static_cast<std::ptrdiff_t>(count_of_first_operand(context));
  return context.folders.contains(0) &&
         std::count_if(context.inputs.begin(), end, is_exercise_file) > 1;
}

Status report_assignment(Context& context, Marks form,
                         const std::function<Record(const Exercise&)>& show) {
  const std::size_t first = count_of_first_operand(context);
  const std::vector<InputText> exercises = exercises_of(context, first);
  const bool has_submissions = first < context.inputs.size();
  if (!has_submissions && form != Marks::AsLines)
    fail(ErrorKind::BadInput, "give the exercises, and then the submissions to mark");
  const std::vector<Submission> submissions =
      submissions_of(context, first, form == Marks::ForGradescope);

  const SharedOptions& shared = context.options;
  AssignmentOptions options{shared.limits(AssignmentOptions().limits), context.resources.threads};
  options.limits.max_memory = shared.max_memory.value_or(AssignmentOptions().limits.max_memory);
  if (options.limits.timeout_seconds != 0)
    context.reporter.note(
        {"with --timeout, marks depend on the machine and its load; --max-steps does not"});
  // The limits are for each answer, and not for the class.
  Limits whole = context.session.limits();
  whole.timeout_seconds = 0;
  context.session.set_limits(whole);
  const Gradebook book = context.session.mark_assignment(exercises, submissions, options).value();
  for (const Exercise& exercise : has_submissions ? std::vector<Exercise>() : book.exercises)
    context.reporter.result(show(exercise));

  GradebookReport report(context, book);
  if (form == Marks::ForGradescope) return report.gradescope(book.marks[0]), Status::Yes;
  if (form == Marks::AsCsv) report.csv_heading();
  for (std::size_t i = 0; i < submissions.size(); ++i) {
    form == Marks::AsCsv ? report.csv_row(submissions[i].name, book.marks[i])
                         : report.lines(submissions[i].name, book.marks[i]);
    for (const Mark& mark : shared.writes_json() ? std::vector<Mark>() : book.marks[i]) {
      for (const Diagnostic& note : mark.notes) context.reporter.note(note);
    }
  }
  return form == Marks::AsCsv ? Status::Yes : status_of(book);
}

}  // namespace ski::commands
