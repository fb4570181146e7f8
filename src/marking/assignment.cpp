#include "marking/assignment.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <future>

#include "marking/answer_finder.h"
#include "marking/exercise_sheet.h"
#include "marking/marking.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "syntax/names/letters.h"

namespace ski {
namespace {

struct Task {
  const InputText& exercise;
  Wanted wanted;
  double points;
};

Mark mark_for(const Error& error) {
  const Diagnostic& first = error.diagnostics.front();
  const std::string place =
      first.line == 0 ? "" : concat("on line ", first.line, ", column ", first.column, ": ");
  return {error.kind == ErrorKind::BadInput ? Mark::Verdict::Unreadable : Mark::Verdict::Unknown, 0,
          place + first.message, first.advice};
}

Mark mark_for(const Marking& marking, double points) {
  if (marking.answer == Answer::Yes) return {Mark::Verdict::Right, points};
  return {marking.answer == Answer::No ? Mark::Verdict::Wrong : Mark::Verdict::Unknown, 0,
          marking.reason, marking.advice, marking.is_hidden};
}

/// A submission's files as text, and the names of those that are none.
struct Texts {
  explicit Texts(const Submission& submission) {
    constexpr std::size_t kLargest = 1 << 20;
    for (const InputText& file : submission.files) {
      Result<std::string> text = text_of(file);
      const std::string extension = extension_of(file.name);
      // These can pass for text.
      const bool is_document = is_among(extension, {".pdf", ".rtf", ".html", ".exercise"});
      if (text && text->size() <= kLargest && !is_document) {
        files.push_back({file.name, std::move(text).value(), true});
      } else {
        others += concat(others.empty() ? "" : ", ", file.name.substr(file.name.rfind('/') + 1));
      }
    }
  }

  std::vector<InputText> files;
  std::string others;
};

/// In an arena of its own, so that no mark depends on what was marked before it.
Mark mark_one(const Task& task, const Texts& texts, const Limits& limits,
              const std::atomic<bool>& is_cancelled) {
  Budget budget(limits);
  budget.watch(&is_cancelled);
  budget.count_long_arithmetic();
  std::vector<Diagnostic> notes;
  std::string file;
  std::string rival;
  const Result<Mark> outcome = attempt([&]() -> Mark {
    Terms terms(budget);
    Loader loader(terms);
    const ExerciseSheet sheet(loader, task.exercise);
    const std::optional<FoundAnswer> found =
        find_answer(terms, texts.files, task.wanted, sheet.environment);
    if (!found) {
      return {Mark::Verdict::Missing, 0,
              concat("there is no answer for ", quote_word(task.wanted.name),
                     texts.others.empty() ? "" : "; not read, as no plain text of up to 1 MiB: ",
                     texts.others)};
    }
    file = found->text.name;
    rival = found->rival;
    loader.notes().set_handler([&](const Diagnostic& note) { notes.push_back(note); });
    return mark_for(mark_answer(loader, sheet, found->text), task.points);
  });
  Mark mark = outcome ? *outcome : mark_for(outcome.error());
  mark.file = std::move(file);
  mark.rival = std::move(rival);
  mark.notes = std::move(notes);
  return mark;
}

std::vector<Task> read_tasks(Loader& loader, std::span<const InputText> exercises,
                             Gradebook& book) {
  std::vector<Task> tasks;
  for (const InputText& text : exercises) {
    Exercise exercise = ExerciseSheet(loader, text).shown;
    const std::string stem = stem_of(text.name);
    if (exercise.name.empty()) exercise.name = stem;
    const auto is_namesake = [&](const Task& other) { return other.wanted.name == exercise.name; };
    if (const auto other = std::find_if(tasks.begin(), tasks.end(), is_namesake);
        other != tasks.end()) {
      fail(ErrorKind::BadInput,
           message("same_name", "{} is the name of {} too; each exercise needs its own",
                   quote_word(exercise.name), other->exercise.name)
               .in(text.name));
    }
    if (exercise.omitted_checks != 0) {
      loader.notes().add(
          message("students_copy", "this is the students' copy, without its hidden checks")
              .in(text.name));
    }
    tasks.push_back({text, {exercise.name, stem, exercise.title, exercise.kind}, exercise.points});
    book.exercises.push_back(std::move(exercise));
  }
  for (Task& task : tasks) {
    for (const Exercise& other : book.exercises) {
      if (other.name != task.wanted.name) task.wanted.others.push_back(other.name);
    }
  }
  return tasks;
}

}  // namespace

std::string name_of(Mark::Verdict verdict) {
  constexpr std::array kNames = {"right", "wrong", "missing", "unreadable", "unknown"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

Gradebook mark_assignment(Loader& loader, std::span<const InputText> exercises,
                          std::span<const Submission> submissions, const AssignmentOptions& options,
                          const std::function<void(std::size_t)>& progress) {
  Gradebook book;
  const std::vector<Task> tasks = read_tasks(loader, exercises, book);
  book.marks.resize(submissions.size());
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> done = 0;
  std::atomic<bool> is_cancelled = false;
  const auto work = [&] {
    for (std::size_t i = next++; i < submissions.size() && !is_cancelled; i = next++, ++done) {
      const Texts texts(submissions[i]);
      for (const Task& task : tasks)
        book.marks[i].push_back(mark_one(task, texts, options.limits, is_cancelled));
    }
  };
  // A future waits for its thread when it is destroyed, so the threads have to be told first.
  std::vector<std::future<void>> workers;
  try {
    while (workers.size() < std::min(options.threads, submissions.size()))
      workers.push_back(std::async(std::launch::async, work));
    for (std::future<void>& worker : workers) {
      while (worker.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
        progress(done);
        loader.terms().budget().poll();
      }
      worker.get();
    }
  } catch (...) {
    is_cancelled = true;
    throw;
  }
  return book;
}

}  // namespace ski
