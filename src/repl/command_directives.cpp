// The REPL's directives that carry out commands.

#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "commands/tracing.h"
#include "repl/interpreter.h"
#include "repl/stepping.h"
#include "repl/words.h"
#include "terminal/files.h"
#include "terminal/system.h"

namespace ski::cli {
namespace {

/// The long name of the option that `text` starts with.
std::optional<std::string> leading_option(const Command& command, const std::string& text) {
  const std::string word = split_word(text).first;
  if (word.starts_with("--")) return word.substr(2);
  for (const Option& option : command.options()) {
    if (option.letter != 0 && word == concat('-', option.letter)) return std::string(option.name);
  }
  return std::nullopt;
}

/// A program reads the terminal until Ctrl-D. Piped input is the REPL's own, so there it gets none.
class ReplIo final : public Io {
 public:
  ReplIo(Session& session, Console& console, bool has_terminal)
      : session_(session), console_(console), has_terminal_(has_terminal) {}

  std::size_t read(std::span<char> buffer) override {
    if (!std::exchange(has_read_, true)) {
      console_.note({has_terminal_
                         ? "the program reads what you type; Ctrl-D ends its input"
                         : "the program gets no input here; ski run gives it standard input"});
    }
    if (!has_terminal_) return 0;
    const PasteMarks marks(false);
    return read_some(STDIN_FILENO, buffer, "the terminal", &session_);
  }

  bool write(std::string_view bytes) override {
    Record record{std::string(bytes), {}, "output"};
    record.is_verbatim = true;
    console_.result(record);
    is_within_line_ = !bytes.ends_with('\n');
    return true;
  }

  [[nodiscard]] bool is_within_line() const { return is_within_line_; }

 private:
  Session& session_;
  Console& console_;
  bool has_terminal_;
  bool has_read_ = false;
  bool is_within_line_ = false;
};

}  // namespace

void Interpreter::step(const std::string& text) {
  const std::unique_ptr<Command> trace = settings_.command("trace");
  if (person_ == nullptr) return void(call(*trace, {input(text)}));
  provide_last_result(input(text));
  const Document document = session_.read(input(text), settings_.shared().reading()).value();
  for (const Diagnostic& remark : document.notes) note(remark);
  const Term term = session_.main_term(document).value();
  session_.set_limits(trace->limits());
  const Result<Strategy> strategy = parse_choice<Strategy>(settings_.value("strategy"));
  const TraceOptions options{.strategy = strategy ? *strategy : Strategy::Normal,
                             .beta = settings_.value("beta") == "on",
                             .combinators = settings_.value("combinators") == "on"};
  keep_result(step_by_keys(session_, term, options_for_choosing(session_, term, options),
                           person_->keyboard(), console_));
}

void Interpreter::lambda(const std::string& text) {
  const std::unique_ptr<Command> eval = settings_.command("eval");
  eval->set("to", "lambda");
  eval->set("as", "term");
  call(*eval, {input(text)});
}

std::vector<InputText> Interpreter::operands(const Command& command, const std::string& text) {
  const Operands kind = command.info().operands;
  if (kind == Operands::None) {
    if (text.empty()) return {};
    fail(ErrorKind::BadInput, concat("this command takes only options, and no ", quote_word(text)));
  }
  std::vector<InputText> inputs;
  for (const std::string& path : command.shared().files)
    inputs.push_back(read_file(expand_home(path)));
  std::error_code error;
  if ((format_of_file(path_from(text)) || is_foreign_file(path_from(text))) &&
      std::filesystem::exists(path_from(text), error)) {
    inputs.push_back(read_file(path_from(text)));
  } else if (text.empty() && kind == Operands::Sources) {
    for (const std::string& path : loaded_files_) inputs.push_back(read_file(path_from(path)));
  } else if (!text.empty() || (inputs.empty() && kind != Operands::Program)) {
    inputs.push_back(input(text));
  } else if (inputs.empty()) {
    if (!session_.definition("main"))
      fail(ErrorKind::BadInput, "there is no main to run; define it, or name a program");
    inputs.push_back(input("main"));
  }
  return inputs;
}

void Interpreter::run_program(Command& command, const std::vector<InputText>& inputs) {
  ReplIo io(session_, console_, is_interactive_);
  const bool had_prelude = session_.has_prelude();
  has_failed_ = false;
  const Status status = call(command, inputs, &io);
  if (io.is_within_line()) console_.tell("");
  if (status != Status::Yes && !has_failed_)
    note({concat("the program ended with status ", static_cast<int>(status))});
  if (session_.has_prelude() && !had_prelude)
    note({"the program has loaded the prelude, which stays"});
}

void Interpreter::command(const std::string& text) {
  // Options before the term hold for this once.
  const std::unique_ptr<Command> once = settings_.command(directive_name_);
  std::string rest = text;
  while (const std::optional<std::string> name = leading_option(*once, rest)) {
    rest = split_word(rest).second;
    const Option* option = once->option(*name);
    if (option == nullptr || !is_for_one_command(*option))
      fail(ErrorKind::BadInput, concat("there is no option ", quote_word(*name), " here"));
    std::string value = "on";
    if (!option->value.empty()) std::tie(value, rest) = split_word(rest);
    once->give(*name, value);
  }
  const std::vector<InputText> inputs = operands(*once, rest);
  const std::string output = expand_home(once->shared().output);
  if (!output.empty()) check_writable(output);
  load_requested(once->shared());
  // What the command's own input defines is for that command.
  const auto may_define = [](const InputText& each) {
    return each.is_file || each.bytes.find_first_of("=/") != std::string::npos;
  };
  const Session::InForce before =
      std::ranges::any_of(inputs, may_define) ? session_.in_force().value() : nullptr;
  console_.set_json(once->shared().json);
  console_.redirect(output);
  is_redirected_ = !output.empty();
  const Result<Done> done = attempt([&] {
    once->info().operands == Operands::Program ? run_program(*once, inputs)
                                               : void(call(*once, inputs));
    return console_.finish(), Done();
  });
  is_redirected_ = false;
  console_.redirect("");
  console_.set_json(settings_.shared().json);
  if (before) restore(before);
  if (!done) throw Failure(done.error());
}

}  // namespace ski::cli
