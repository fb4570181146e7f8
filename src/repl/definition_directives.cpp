// The REPL's directives that are about definitions.

#include <algorithm>
#include <filesystem>

#include "repl/interpreter.h"
#include "repl/saving.h"
#include "repl/words.h"
#include "terminal/files.h"

namespace ski::cli {
namespace {

std::string joined(const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names) text += concat(text.empty() ? "" : ", ", name);
  return text;
}

std::string text_in_prelude(Session& session, const std::string& name) {
  for (const Outline::Piece& piece :
       session.outline({"prelude", std::string(prelude_text())}).value().pieces) {
    if (piece.name == name) return piece.text.bytes;
  }
  return "";
}

}  // namespace

void Interpreter::load(const std::string& path) {
  load_files({path});
  if (std::ranges::find(loaded_files_, path) == loaded_files_.end()) loaded_files_.push_back(path);
}

void Interpreter::reload(const std::string& /*unused*/) {
  const std::vector<std::string> imports = import_lines(session_, "", Imports::Entered);
  if (loaded_files_.empty() && imports.empty())
    fail(ErrorKind::BadInput, "no file has been loaded");
  for (const std::string& line : imports) {
    const InputText text{"<input>", line};
    definitions_.add(session_.read(text).value(), text, false);
  }
  load_files(loaded_files_);
}

void Interpreter::load_files(const std::vector<std::string>& paths) {
  // The old definitions go first, or a name above its definition would mean the old one. They come
  // back if there is an error.
  const DefinitionLog before = definitions_;
  const Session::InForce in_force = session_.in_force().value();
  try {
    for (const std::string& path : paths) definitions_.remove_file(path_from(path));
    for (const std::string& path : paths) load_file(path);
  } catch (const Failure&) {
    definitions_ = before;
    restore(in_force);
    throw;
  }
  update_definitions();
}

void Interpreter::restore(const Session::InForce& definitions) {
  const bool has_prelude = session_.has_prelude();
  session_.restore_definitions(definitions).value();
  if (has_prelude) session_.load_prelude().value();
}

void Interpreter::load_file(const std::string& path) {
  const InputText file = read_file(path_from(path));
  const Names names = settings_.shared().reading().names;
  const Document document = session_.read(file, {Format::Auto, names}).value();
  for (const Diagnostic& remark : document.notes) note(remark);
  const std::size_t count =
      definitions_.add(document, file, format_of(file) == Format::Auto && names == Names::Auto);
  const std::size_t terms = document.statements.size() - count;
  if (terms != 0)
    note({"only definitions are loaded; skipped " + count_of(terms, "term"), file.name});
  if (is_interactive_) console_.tell(concat("Loaded ", count_of(count, "definition"), '.'), true);
}

void Interpreter::save(const std::string& text) {
  const bool is_forced = split_word(text).first == "--force";
  const std::string path = path_from(is_forced ? split_word(text).second : text);
  if (path.empty()) fail(ErrorKind::BadInput, "usage: :save [--force] FILE");
  if (format_of_file(path).value_or(Format::Auto) != Format::Auto) {
    fail(ErrorKind::BadInput, "definitions are saved as text; name a .ski file");
  }
  const std::string saved = saved_text(session_, definitions_, path);
  const Result<InputText> present =
      attempt([&] { return saved_.contains(path) ? read_file(path) : InputText(); });
  const bool is_edited = saved_.contains(path) && present && present->bytes != saved_.at(path);
  if (!is_forced && (is_edited || is_someone_elses(session_, path))) {
    const std::string_view trouble =
        is_edited ? "has changed since :save wrote it" : "was not written by :save";
    if (person_ == nullptr)
      fail(ErrorKind::BadInput,
           Diagnostic{concat("this file ", trouble, "; to replace it, use :save --force"), path});
    if (!person_->agrees(concat(quote_word(path), ' ', trouble, ". Replace it?")))
      return console_.tell("Not saved.", true);
  }
  write_file(path, saved);
  if (!path.starts_with("/dev/") && path != "-" && std::filesystem::is_regular_file(path))
    saved_[path] = saved;
  has_unsaved_ = false;
  if (is_interactive_) console_.tell("Saved.", true);
}

void Interpreter::list_definitions(const std::string& /*unused*/) {
  for (const std::string& line : import_lines(session_, "")) console_.result({line, {}, "import"});
  std::set<std::string> listed;
  for (const std::string& name : definitions_.names()) {
    // The constructors of a type have one text.
    const std::string text = definitions_.listed(*definitions_.find(name));
    if (listed.insert(text).second) console_.result({text, {}, "definition"});
  }
}

void Interpreter::undefine(const std::string& names) {
  std::vector<std::string> all;
  for (std::string rest = names; !rest.empty();) {
    std::tie(all.emplace_back(), rest) = split_word(rest);
    if (definitions_.find(all.back()) != nullptr) continue;
    fail(ErrorKind::BadInput,
         concat(quote_word(all.back()), session_.definition(all.back())
                                            ? " is the prelude's or a module's, which stays; a "
                                              "definition of your own would hide it"
                                            : " is not defined"));
  }
  for (const std::string& name : all) definitions_.remove(name);
  has_unsaved_ = true;
  update_definitions();
}

void Interpreter::info(const std::string& name) {
  const DefinitionLog::Entry* entry = definitions_.find(name);
  const Result<Term> term = session_.parse('&' + name);
  const TermKind kind = term ? session_.kind(*term).value() : TermKind::Variable;
  if (kind != TermKind::Combinator && kind < TermKind::Abbreviation) {
    if (const std::optional<std::string> data = session_.declaration_of_type(name))
      return console_.result({*data, {{"name", name}, {"definition", *data}}});
    const std::vector<std::string> known = session_.defined_names();
    const std::string nearest = nearest_name(name, {known.begin(), known.end()});
    fail(ErrorKind::BadInput,
         concat(quote_word(name), " is not defined",
                nearest.empty() ? "" : concat("; did you mean '", nearest, "'?")));
  }
  const std::string file = session_.place_of(name).value_or(Diagnostic{"", "prelude"}).file;
  std::string text = entry != nullptr    ? definitions_.listed(*entry)
                     : file == "prelude" ? text_in_prelude(session_, name)
                                         : "";
  if (text.empty())
    text = concat(name, " = ", session_.print(session_.body(*term).value()).value());
  std::string origin = kind == TermKind::Combinator ? "built in"
                       : file == "prelude"          ? "the prelude"
                                                    : file;
  if (entry != nullptr) origin = entry->file.empty() ? "entered here" : entry->file;
  Record record{text, {{"name", name}, {"definition", text}}};
  const auto add_row = [&](const std::string& title, const std::string& value) {
    if (value.empty()) return;
    record.text += concat("\n  ", title, ": ", value);
    record.fields.push_back({title, value});
  };
  add_row("origin", origin);
  const Result<Typing> typing = session_.type(*term);
  const std::string simple = typing ? session_.print_formula(typing->type).value() : "";
  add_row("type", simple);
  const bool is_declared = entry != nullptr ? entry->has_declaration : file != "prelude";
  const Result<MlTyping> ml = session_.ml_type(*term);
  if (ml && !ml->untyped && ml->type != simple && (is_declared || !typing))
    add_row("ml type", ml->type);
  add_row("users", joined(definitions_.users_of(name)));
  console_.result(record);
}

void Interpreter::prelude(const std::string& /*unused*/) {
  const std::size_t count = session_.load_prelude().value();
  settings_.set("prelude", "on");
  if (is_interactive_) console_.tell(concat("Loaded ", count_of(count, "definition"), '.'), true);
}

}  // namespace ski::cli
