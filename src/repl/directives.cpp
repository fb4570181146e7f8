// The REPL's :directives.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <tuple>

#include "repl/interpreter.h"
#include "repl/stepping.h"
#include "ski/choices.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "terminal/files.h"

namespace ski::cli {
namespace {

constexpr std::array kOwnDirectives = {
    Directive{"help", "", "Show this list", &Interpreter::help},
    Directive{"load", "FILE", "Load definitions", &Interpreter::load},
    Directive{"reload", "", "Load the same files again", &Interpreter::reload},
    Directive{"set", "OPTION VALUE", "Set an option; alone, list them", &Interpreter::set, false},
    Directive{"save", "FILE", "Save the definitions", &Interpreter::save},
    Directive{"defs", "", "List the definitions", &Interpreter::list_definitions},
    Directive{"prelude", "", "Load the built-in library", &Interpreter::prelude},
    Directive{"step", "TERM", "Reduce a key at a time, choosing the redex", &Interpreter::step},
    Directive{"lambda", "TERM", "Print the β-normal form", &Interpreter::lambda},
    Directive{"quit", "", "Leave", &Interpreter::quit},
};

std::string trimmed(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return std::string(text.substr(0, text.find_last_not_of(kBlanks) + 1));
}

/// The first word, and the rest.
std::pair<std::string, std::string> split_word(const std::string& text) {
  const std::size_t end = std::min(text.find_first_of(" \t\r\n="), text.size());
  return {text.substr(0, end), trimmed(text.substr(std::min(end + 1, text.size())))};
}

std::string padded(std::string text, std::size_t width) {
  text.resize(std::max(width, text.size() + 1), ' ');
  return text;
}

/// Any other abbreviation means the first directive that it fits.
std::string_view unabbreviated(std::string_view word) {
  if (word == "?") return "help";
  if (word == "t") return "type";
  return word == "e" ? "equiv" : word;
}

/// The long name of the option that `text` starts with.
std::optional<std::string> leading_option(const Command& command, const std::string& text) {
  const std::string word = split_word(text).first;
  if (word.starts_with("--")) return word.substr(2);
  for (const Option& option : command.options()) {
    if (option.letter != 0 && word == concat('-', option.letter)) return std::string(option.name);
  }
  return std::nullopt;
}

std::string path_from(const std::string& text) {
  const bool is_quoted =
      text.size() > 1 && (text[0] == '"' || text[0] == '\'') && text.back() == text[0];
  return expand_home(is_quoted ? text.substr(1, text.size() - 2) : text);
}

}  // namespace

std::span<const Directive> directives() {
  static const std::vector<Directive> all = [] {
    std::vector<Directive> rows(kOwnDirectives.begin(), kOwnDirectives.end());
    for (const CommandInfo* info : commands_for(kRepl)) {
      // There is no shell here to cut the line into arguments.
      const std::string_view usage = info->usage == "TERM TERM" ? "TERM = TERM" : info->usage;
      rows.push_back({info->name, usage, info->summary, &Interpreter::command});
    }
    return rows;
  }();
  return all;
}

std::string expand_home(std::string_view path) {
  const char* home = std::getenv("HOME");
  return home != nullptr && path.starts_with("~/") ? concat(home, path.substr(1))
                                                   : std::string(path);
}

void Interpreter::directive(const std::string& line) {
  const auto [word, rest] = split_word(line);
  std::vector<std::string_view> names;
  for (const Directive& entry : directives()) {
    names.push_back(entry.name);
    if (!entry.name.starts_with(unabbreviated(word))) continue;
    if (rest.empty() && entry.needs_argument) {
      fail(ErrorKind::BadInput, concat("usage: :", entry.name, ' ', entry.usage));
    }
    if (!rest.empty() && entry.usage.empty()) {
      note({concat(':', entry.name, " takes no argument; skipped ", quote_word(rest))});
    }
    directive_name_ = entry.name;
    (this->*entry.run)(rest);
    return;
  }
  const std::string nearest = nearest_name(word, names);
  fail(ErrorKind::BadInput,
       concat("unknown command ", quote_word(':' + word), "; ",
              nearest.empty() ? "see :help" : concat("did you mean :", nearest, '?')));
}

void Interpreter::help(const std::string& /*topic*/) {
  constexpr std::size_t kColumn = 22;
  const auto row = [&](const std::string& left, std::string_view right) {
    console_.tell(concat("  ", padded(left, kColumn), right));
  };
  row("TERM", "Print the normal form; `it` is the last result");
  row("'TERM", "Print each step");
  row("NAME = TERM", "Define an abbreviation");
  row("NAME x y = TERM", "Declare a combinator");
  for (const Directive& entry : directives())
    row(concat(':', entry.name, ' ', entry.usage), entry.help);
}

void Interpreter::load(const std::string& path) {
  const InputText file = read_file(path_from(path));
  const Names names = settings_.shared().reading().names;
  // Reading comes first, so that a file with an error leaves its old definitions in force.
  const Document document = session_.read(file, {Format::Auto, names}).value();
  for (const Diagnostic& remark : document.notes) note(remark);
  definitions_.remove_file(file.name);
  const bool is_text = format_of_file(file.name).value_or(Format::Auto) == Format::Auto;
  const std::size_t count = definitions_.add(document, file, is_text && names == Names::Auto);
  if (std::find(loaded_files_.begin(), loaded_files_.end(), path) == loaded_files_.end()) {
    loaded_files_.push_back(path);
  }
  const std::size_t terms = document.statements.size() - count;
  if (terms != 0)
    note({"only definitions are loaded; skipped " + count_of(terms, "term"), file.name});
  if (is_interactive_) console_.tell(concat("Loaded ", count_of(count, "definition"), '.'), true);
}

void Interpreter::reload(const std::string& /*unused*/) {
  if (loaded_files_.empty()) fail(ErrorKind::BadInput, "no file has been loaded");
  for (const std::string& path : std::vector(loaded_files_)) load(path);
}

void Interpreter::save(const std::string& path) {
  if (format_of_file(path_from(path)).value_or(Format::Auto) != Format::Auto) {
    fail(ErrorKind::BadInput, "definitions are saved as text; name a .ski file");
  }
  write_file(path_from(path), definitions_.saved_text());
  has_unsaved_ = false;
  if (is_interactive_) console_.tell("Saved.", true);
}

void Interpreter::list_definitions(const std::string& /*unused*/) {
  for (const std::string& line : definitions_.listing()) console_.result({line, {}, "definition"});
}

void Interpreter::prelude(const std::string& /*unused*/) {
  const std::size_t count = session_.load_prelude().value();
  if (is_interactive_) console_.tell(concat("Loaded ", count_of(count, "definition"), '.'), true);
}

void Interpreter::set(const std::string& text) {
  if (text.empty()) {
    for (const Option& option : repl_options()) {
      std::string values =
          option.choices.empty() ? std::string(option.value) : join_choices(option.choices, " ");
      console_.tell(
          concat("  ", padded(std::string(option.name), 12), values.empty() ? "on off" : values));
    }
    return;
  }
  const auto [name, value] = split_word(text.substr(text.starts_with("--") ? 2 : 0));
  settings_.set(name, value.empty() ? "on" : value);
  console_.set_json(settings_.shared().json);
  if (name == "prelude" && !settings_.shared().prelude && session_.has_prelude()) {
    note({"the prelude stays loaded, since definitions may depend on it"});
  }
  load_requested(settings_.shared());
}

void Interpreter::load_requested(const SharedOptions& options) {
  if (options.prelude) session_.load_prelude().value();
  for (const std::string& path : settings_.take_libraries()) load(path);
  for (const std::string& path : options.libraries) load(path);
}

void Interpreter::step(const std::string& text) {
  const std::unique_ptr<Command> trace = settings_.command("trace");
  if (!is_interactive_) return call(*trace, input(text));
  provide_last_result(input(text));
  const Document document = session_.read(input(text), settings_.shared().reading()).value();
  for (const Diagnostic& remark : document.notes) note(remark);
  const Term term = session_.main_term(document).value();
  session_.set_limits(trace->limits());
  const Result<Strategy> strategy = parse_choice<Strategy>(settings_.value("strategy"));
  const bool beta = settings_.value("beta") == "on" || session_.contents(term).value().has_lambda;
  keep_result(
      step_by_keys(session_, term, {strategy ? *strategy : Strategy::Normal, beta}, console_));
}

void Interpreter::lambda(const std::string& text) {
  const std::unique_ptr<Command> eval = settings_.command("eval");
  eval->set("to", "lambda");
  eval->set("as", "term");
  call(*eval, input(text));
}

void Interpreter::command(const std::string& text) {
  // Options before the term hold for this once.
  const std::unique_ptr<Command> once = settings_.command(directive_name_);
  std::string rest = text;
  while (const std::optional<std::string> flag = leading_option(*once, rest)) {
    const std::string& name = *flag;
    std::string after = split_word(rest).second;
    const Option* option = once->option(name);
    if (option == nullptr || option->is_for_shell)
      fail(ErrorKind::BadInput, concat("there is no option ", quote_word(name), " here"));
    std::string value = "on";
    if (!option->value.empty()) std::tie(value, after) = split_word(after);
    once->give(name, value);
    rest = after;
  }
  if (once->info().operands == Operands::None && !rest.empty()) {
    fail(ErrorKind::BadInput, concat("this command takes only options, and no ", quote_word(rest)));
  }
  load_requested(once->shared());
  console_.set_json(once->shared().json);
  const Result<Done> done = attempt([&] { return call(*once, input(rest)), Done(); });
  console_.set_json(settings_.shared().json);
  if (!done) throw Failure(done.error());
}

void Interpreter::quit(const std::string& /*unused*/) { has_quit_ = true; }

}  // namespace ski::cli
