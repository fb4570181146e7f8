#pragma once

#include <functional>
#include <initializer_list>
#include <map>

#include "commands/options.h"
#include "commands/report.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "ski/ski.h"

namespace ski::commands {

/// What a front end gives a command to work with.
struct FrontEnd {
  Session& session;
  Reporter& reporter;
  std::vector<InputText> inputs = {};
  /// For a program, if the front end can run one.
  Io* io = nullptr;
  /// The width that a drawing in text should fit.
  std::size_t columns = 100;
  SearchResources resources = {};
  /// Set if --certificate is given, and this process has the files.
  std::function<void(const std::string&)> save_certificates = {};
  /// Whether the highlights of a result will be seen.
  bool shows_colour = false;
  /// By their places among the inputs, the submissions that could not be opened, and why.
  std::map<std::size_t, Error> unopened = {};
  /// By their places among the inputs, the folder of each that was found in one, as it was given.
  std::map<std::size_t, std::string> folders = {};
  /// Whether every verdict comes with its question, and not only one that is in doubt.
  bool shows_questions = false;
  /// See BuildOptions::runtime.
  std::function<std::string(BuildTarget)> runtime_for = {};
};

/// What a command's output file could hold, were its extension to ask for that.
struct Output {
  bool is_one_term = false;
  bool is_picture = false;
  bool is_table = false;
  /// People expect to run it, even if its name has no extension.
  bool is_program = false;
};

/// A command's view of the front end and the shared options, with what commands have in common.
/// A call of the session that fails is thrown, as Failure.
struct Context : FrontEnd {
  const SharedOptions& options;
  /// By name, the options that were given for this one command.
  const std::vector<std::string>& given;

  std::string_view command_name = {};
  /// Notes to follow the error of the job in progress, if it fails.
  std::vector<Diagnostic> afterword = {};
  std::size_t failed_jobs = 0;

  /// Reads an input as the options say, and reports the notes. Its definitions come into force.
  Document read(const InputText& input, bool expects_program = false);
  /// Calls `work` on each subject of each input, as a job of its own. Returns the worst status.
  Status for_each_subject(const std::function<Status(const Subject&, const Document&)>& work,
                          Main main = Main::Alone);
  /// The same for work that takes all the subjects of an input at once.
  Status for_each_input(
      const std::function<Status(const std::vector<Subject>&, const Document&)>& work, Main main);
  /// A failure is reported, with `label` before its message if there is one, and not thrown.
  Status run_job(const std::string& label, const std::function<Status()>& work);

  std::string show(Term term) { return session.print(term, options.notation()).value(); }
  /// For a question, which may be too large to repeat.
  std::string as_read(Term term);
  /// A verdict shows its `question`, which is empty unless the input had another reading.
  void report_verdict(Record record, const std::string& question);
  /// A result about a whole input, with its name if it is a file.
  void report_for(const InputText& input, Record record);
  /// The output file's content, for a result that is one term.
  Record program_file(const Document& document);
  /// Gives --certificate its file, or says why there is none.
  void report_certificates(const std::string& certificates);
  void report_usage(const Fields& more = {});

  /// A flag works or is refused. If `is_idle`, those of `names` that were given get a note.
  void note_idle(bool is_idle, std::initializer_list<std::string_view> names, std::string_view why);
  /// For the options about names, which some formats do not have.
  void note_idle_reading();
  /// For an output file whose extension promises what the command does not make.
  void check_output_file(Output output);
  /// For what is lost of `source` when it is written as text.
  void note_losses(const Document& source, std::optional<Convention> convention = {});
};

/// What an error calls the subject at this place. Empty for a term that is alone.
std::string label_of(const std::vector<Subject>& subjects, std::size_t place);

/// "on line 3, column 7".
std::string place_of(const Diagnostic& reason);

}  // namespace ski::commands
