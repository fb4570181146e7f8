// The REPL's :directives.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <tuple>

#include "cli/dialogue.h"
#include "cli/files.h"
#include "cli/stepping.h"
#include "commands/choices.h"
#include "commands/subjects.h"
#include "core/failure.h"
#include "core/text.h"
#include "syntax/letters.h"

namespace ski::cli {
namespace {

// An abbreviation such as :l means the first that it fits.
constexpr std::array kDirectives = {
    Directive{"help", "", "Show this list", &Dialogue::help},
    Directive{"load", "FILE", "Load definitions", &Dialogue::load},
    Directive{"reload", "", "Load the same files again", &Dialogue::reload},
    Directive{"set", "OPTION VALUE", "Set an option; alone, list them", &Dialogue::set},
    Directive{"save", "FILE", "Save the definitions", &Dialogue::save},
    Directive{"defs", "", "List the definitions", &Dialogue::list_definitions},
    Directive{"prelude", "", "Load the built-in library", &Dialogue::prelude},
    Directive{"step", "TERM", "Reduce a key at a time, choosing the redex", &Dialogue::step},
    Directive{"type", "TERM", "Print the principal type", &Dialogue::command},
    Directive{"trace", "TERM", "Print every step", &Dialogue::command},
    Directive{"compile", "TERM", "Translate λ to combinators", &Dialogue::command},
    Directive{"lambda", "TERM", "Print the β-normal form", &Dialogue::lambda},
    Directive{"prove", "FORMULA", "Find a term that proves a formula", &Dialogue::command},
    Directive{"equiv", "TERM; TERM", "Test two terms for equivalence", &Dialogue::command},
    Directive{"draw", "TERM", "Draw a term as a tree", &Dialogue::command},
    Directive{"quit", "", "Leave", &Dialogue::quit},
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

std::string path_from(const std::string& text) {
  const bool is_quoted =
      text.size() > 1 && (text[0] == '"' || text[0] == '\'') && text.back() == text[0];
  return expand_home(is_quoted ? text.substr(1, text.size() - 2) : text);
}

}  // namespace

std::span<const Directive> directives() { return kDirectives; }

std::string expand_home(std::string_view path) {
  const char* home = std::getenv("HOME");
  return home != nullptr && path.starts_with("~/") ? concat(home, path.substr(1))
                                                   : std::string(path);
}

void Dialogue::directive(const std::string& line) {
  const auto [word, rest] = split_word(line);
  std::vector<std::string_view> names;
  for (const Directive& entry : kDirectives) {
    names.push_back(entry.name);
    if (!entry.name.starts_with(word == "?" ? "help" : word)) continue;
    if (rest.empty() && !entry.usage.empty() && entry.name != "set") {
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

void Dialogue::help(const std::string& /*topic*/) {
  constexpr std::size_t kColumn = 22;
  const auto row = [&](const std::string& left, std::string_view right) {
    console_.tell(concat("  ", padded(left, kColumn), right));
  };
  row("TERM", "Print the normal form; `it` is the last result");
  row("'TERM", "Print each step");
  row("NAME = TERM", "Define an abbreviation");
  row("NAME x y = TERM", "Declare a combinator");
  for (const Directive& entry : kDirectives)
    row(concat(':', entry.name, ' ', entry.usage), entry.help);
}

void Dialogue::load(const std::string& path) {
  const InputText file = read_file(path_from(path));
  // Reading comes first, so that a file with an error leaves its old definitions in force.
  const Document document = workspace_.read(file, Format::Auto, settings_.request.names);
  for (const Diagnostic& remark : document.notes) note(remark);
  notebook_.remove_file(file.name);
  const bool is_text = format_of_file(file.name).value_or(Format::Auto) == Format::Auto;
  const std::size_t count =
      notebook_.add(document, file, is_text && settings_.request.names == Names::Auto);
  if (std::find(loaded_files_.begin(), loaded_files_.end(), path) == loaded_files_.end()) {
    loaded_files_.push_back(path);
  }
  const std::size_t terms = document.statements.size() - count;
  if (terms != 0)
    note({"only definitions are loaded; skipped " + count_of(terms, "term"), file.name});
  if (is_interactive_) console_.tell(concat("Loaded ", count_of(count, "definition"), '.'), true);
}

void Dialogue::reload(const std::string& /*unused*/) {
  if (loaded_files_.empty()) fail(ErrorKind::BadInput, "no file has been loaded");
  for (const std::string& path : std::vector(loaded_files_)) load(path);
}

void Dialogue::save(const std::string& path) {
  if (format_of_file(path_from(path)).value_or(Format::Auto) != Format::Auto) {
    fail(ErrorKind::BadInput, "definitions are saved as text; name a .ski file");
  }
  write_file(path_from(path), notebook_.saved_text());
  has_unsaved_ = false;
  if (is_interactive_) console_.tell("Saved.", true);
}

void Dialogue::list_definitions(const std::string& /*unused*/) {
  for (const std::string& line : notebook_.listing()) console_.result({line, {}, "definition"});
}

void Dialogue::prelude(const std::string& /*unused*/) {
  const std::size_t count = workspace_.load_prelude();
  if (is_interactive_) console_.tell(concat("Loaded ", count_of(count, "definition"), '.'), true);
}

void Dialogue::set(const std::string& text) {
  if (text.empty()) {
    for (const Option& option : options()) {
      if (!option.is_for("repl")) continue;
      std::string values =
          option.choices.empty() ? std::string(option.value) : join_choices(option.choices, " ");
      console_.tell(
          concat("  ", padded(std::string(option.name), 12), values.empty() ? "on off" : values));
    }
    return;
  }
  const auto [name, value] = split_word(text.substr(text.starts_with("--") ? 2 : 0));
  set_option(settings_, "repl", name, value.empty() ? "on" : value);
  console_.set_json(settings_.json);
  if (name == "prelude" && !settings_.prelude && workspace_.has_prelude()) {
    note({"the prelude stays loaded, since definitions may depend on it"});
  }
  load_requested();
}

void Dialogue::load_requested() {
  if (settings_.prelude) workspace_.load_prelude();
  for (const std::string& path : std::exchange(settings_.libraries, {})) load(path);
}

void Dialogue::step(const std::string& text) {
  if (!is_interactive_) {
    call(*command_named("trace"), text, settings_.request);
    return;
  }
  provide_last_result(text);
  const Document document =
      workspace_.read(input(text), settings_.request.from, settings_.request.names);
  for (const Diagnostic& remark : document.notes) note(remark);
  const Term term = chosen_program(workspace_.terms(), document, input(text), *this);
  if (term == kNoTerm) fail_empty(input(text));
  workspace_.budget().set_limits(settings_.limits(command_named("trace")->limits));
  keep_result(step_by_keys(workspace_, settings_.request, term, console_));
}

void Dialogue::lambda(const std::string& text) {
  Request request = settings_.request;
  request.to = Notation::Lambda;
  request.as.reset();
  call(*command_named("eval"), text, request);
}

void Dialogue::command(const std::string& text) {
  // Options before the term hold for this once.
  Settings once = settings_;
  std::string rest = text;
  while (rest.starts_with("--")) {
    auto [name, after] = split_word(rest.substr(2));
    const Option& option = find_option(directive_name_, name);
    std::string value = "on";
    if (!option.value.empty()) std::tie(value, after) = split_word(after);
    give_option(once, "repl", name, value);
    rest = after;
  }
  std::swap(once, settings_);
  console_.set_json(settings_.json);
  const Result<bool> done = attempt([&] {
    load_requested();
    call(*command_named(directive_name_), rest, settings_.request);
    return true;
  });
  settings_ = std::move(once);
  console_.set_json(settings_.json);
  if (!done) throw Failure(done.error());
}

void Dialogue::quit(const std::string& /*unused*/) { has_quit_ = true; }

}  // namespace ski::cli
