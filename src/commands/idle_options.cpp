#include "commands/idle_options.h"

#include <algorithm>

#include "commands/choices.h"
#include "commands/pictures.h"
#include "commands/program_file.h"
#include "commands/subjects.h"
#include "core/text.h"
#include "syntax/bit_printer.h"
#include "syntax/letters.h"

namespace ski {
namespace {

class IdleOptions {
 public:
  IdleOptions(const Settings& settings, Reporter& reporter)
      : settings_(settings),
        request_(settings.request),
        reporter_(reporter),
        notation_(notation_for(request_)),
        output_format_(format_of_file(request_.output_name).value_or(Format::Auto)) {}

  void of_reading(std::string_view command) {
    const auto has_words = [&](const InputText& input) {
      return format_of(input, request_.from) == Format::Auto;
    };
    if (command == "census") {
      when(!request_.is_given("basis"), {"prelude", "load"}, "no --basis names a definition");
      when(settings_.libraries.empty(), {"names"}, "no text is read");
    } else if (command != "verify" && command != "find" &&
               std::none_of(request_.inputs.begin(), request_.inputs.end(), has_words)) {
      when(true, {"prelude", "load", "names"}, "the input's format has no names");
    }
  }

  void of_output(std::string_view command) {
    const std::string extension = extension_of(request_.output_name);
    const bool writes_term =
        (command == "eval" && request_.as.value_or(Decoding::Term) == Decoding::Term) ||
        command == "compile" || (command == "find" && !request_.all) ||
        (command == "prove" && !request_.steps && request_.from == Format::Auto);
    const bool draws = command == "draw" || command == "census";
    const bool is_text = (output_format_ != Format::Auto && !writes_term && command != "trace") ||
                         (wants_dot(request_) && !request_.dot && !draws) ||
                         (extension == ".csv" && (command != "census" || request_.list));
    if (is_text && command != "draw") note_written_as_text(request_, reporter_);
    when((output_format_ != Format::Auto && writes_term) ||
             (!extension.empty() && draws && wants_dot(request_)),
         {"json"}, "the extension decides what the file holds, so only an error is JSON");
    const bool stores_term = output_format_ == Format::Packed && writes_term;
    when(stores_term && !is_lambda_notation(notation_) && !has_only_s_and_k(notation_), {"to"},
         "a .skb file holds a term, in no notation");
  }

  void of_eval() {
    const bool decodes = request_.as.value_or(Decoding::Term) != Decoding::Term;
    when(decodes && request_.strategy != Strategy::Normal, {"strategy"},
         "--as reads a value by how it behaves, which is always lazily");
    when(decodes, {"to"}, "--as prints a value, and no term");
  }

  void of_compile() {
    when(is_lambda_notation(notation_), {"algorithm", "basis", "steps"},
         "the output is a λ-term, so nothing is translated to combinators");
    when(has_only_s_and_k(notation_) && request_.basis != Basis::Sk, {"basis"},
         "this notation has only S and K");
    when((output_format_ == Format::LazyK || notation_ == Notation::Iota) &&
             request_.basis == Basis::Bckw,
         {"basis"}, "this output has no B, C or W, so they are spelt with S and K");
    when(output_format_ != Format::Packed, {"strip"}, "only a .skb file has names to leave out");
    when(!format_of_file(request_.output_name), {"io"}, "only a .skb file records a convention");
    when(true, {"max-steps"}, "compiling takes no steps of reduction");
  }

  void of_run() {
    when(request_.dump, {"io", "stats", "max-steps", "max-output"},
         "--dump does not run the program");
    when(request_.dump && request_.engine == Engine::Graph, {"engine"},
         "--dump shows the native engine's routines");
    when(!request_.stats, {"json"},
         "a program's output is its own, so only an error or --stats is JSON");
  }

  void of_type() { when(true, {"max-steps"}, "typing takes no steps of reduction"); }

  void of_prove() {
    const bool has_proof = request_.from == Format::Metamath;
    when(has_proof, {"classical", "shortest", "max-steps"}, "the input is a proof already");
    when(has_proof && notation_ != Notation::Latex, {"to"}, "the output is a formula");
    when(!has_proof && request_.steps && notation_ != Notation::Latex && !settings_.json, {"to"},
         "--steps prints formulas, as text or with --to latex");
  }

  void of_draw() {
    when(image_format(request_.output_name).has_value(), {"dot"},
         "the extension asks for a picture; for DOT, write a .dot file");
    when(request_.shared || request_.paths, {"strategy"}, "this view marks no next redex");
    when(request_.growth, {"max-nodes"}, "a chart has no nodes");
    when(!request_.steps && !request_.growth, {"max-steps"},
         "only --steps and --growth follow a reduction");
  }

  void of_find() {
    if (request_.leaves && request_.leaves->first != request_.leaves->second &&
        request_.leaves->first > 1) {
      reporter_.note({"the start of --leaves has no effect: find tries every size from 1"});
    }
  }

  void of_census() {
    when(request_.list.has_value() || wants_dot(request_) || settings_.json, {"csv"},
         "there is no table");
    when(wants_dot(request_), {"to"}, "a chart has no terms");
  }

 private:
  void when(bool is_idle, std::initializer_list<std::string_view> options, std::string_view why) {
    for (const std::string_view option : options) {
      if (is_idle) note_idle(request_, reporter_, option, why);
    }
  }

  const Settings& settings_;
  const Request& request_;
  Reporter& reporter_;
  Notation notation_;
  Format output_format_;
};

}  // namespace

void note_idle_options(std::string_view command, const Settings& settings, Reporter& reporter) {
  for (const std::string& option : settings.overruled) {
    reporter.note({concat("--", option, " is given twice, and only the last counts")});
  }
  IdleOptions idle(settings, reporter);
  idle.of_reading(command);
  idle.of_output(command);
  if (command == "eval") idle.of_eval();
  if (command == "compile") idle.of_compile();
  if (command == "run") idle.of_run();
  if (command == "type") idle.of_type();
  if (command == "prove") idle.of_prove();
  if (command == "draw") idle.of_draw();
  if (command == "find") idle.of_find();
  if (command == "census") idle.of_census();
}

void note_idle(const Request& request, Reporter& reporter, std::string_view option,
               std::string_view why) {
  if (request.is_given(option)) reporter.note({concat("--", option, " has no effect here: ", why)});
}

}  // namespace ski
