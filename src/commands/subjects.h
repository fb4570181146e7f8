// What the commands that work term by term have in common.
#pragma once

#include <functional>
#include <string>

#include "commands/commands.h"

namespace ski {

struct Subject {
  Term term;
  /// Set when every definition of a file is being worked on.
  std::string name;
  Statement statement;
  const Document* document;
};

/// Reads an input as the request says, and reports the notes. Its definitions come into force.
Document read_input(Workspace& workspace, const Request& request, const InputText& input,
                    Reporter& reporter);

/// Whether `main` stands for a file without terms, or is one of its definitions like any other.
enum class Main : bool { Alone, OneOfAll };

/// The terms of a document or, if it has none, its `main` or else all its definitions.
std::vector<Subject> subjects_of(const Terms& terms, const Document& document,
                                 Main main = Main::Alone);

/// Calls `work` on each subject of each input, with a fresh budget. A failure is reported, and
/// the others go on. Returns the worst verdict.
Verdict for_each_subject(Workspace& workspace, const Request& request, Reporter& reporter,
                         const std::function<Verdict(const Subject&)>& work,
                         Main main = Main::Alone);

/// Runs one of several independent jobs with a fresh budget, and frees the terms that it made.
/// A failure is reported with `label`, if there is one, before its message.
Verdict run_job(Workspace& workspace, Reporter& reporter, const std::string& label,
                const std::function<Verdict()>& job);

/// What the request's --to, or else its output file, asks for.
Notation notation_for(const Request& request);

/// As `program_of`, with a note if that leaves terms out.
Term chosen_program(const Terms& terms, const Document& document, const InputText& input,
                    Reporter& reporter);

/// A "no" shows its `question`, which is empty unless a word in it had another reading.
void report_no(Reporter& reporter, Record record, const std::string& question);
std::string as_read(Workspace& workspace, Term term);

[[noreturn]] void fail_empty(const InputText& input);

}  // namespace ski
