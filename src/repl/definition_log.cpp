#include "repl/definition_log.h"

#include "ski/messages.h"

namespace ski::cli {

std::size_t DefinitionLog::add(const Document& document, const InputText& input,
                               bool is_self_contained) {
  const std::size_t count = session_.adopt(document).value();
  const std::string text = count != 0 && is_self_contained ? text_of(input).value() : "";
  for (const Statement& statement : document.statements) {
    if (statement.role != Statement::Role::Definition) continue;
    entries_.push_back(
        {statement.term,
         text.empty() ? "" : text.substr(statement.begin, statement.end - statement.begin),
         input.is_file ? input.name : ""});
  }
  return count;
}

void DefinitionLog::remove_file(const std::string& name) {
  for (const Entry& entry : entries_)
    session_.undefine(session_.name(entry.definition).value()).value();
  const bool has_removed =
      std::erase_if(entries_, [&](const Entry& entry) { return entry.file == name; }) != 0;
  Document kept;
  for (Entry& entry : entries_) {
    // What is left may refer to a definition that has gone, so its text no longer says it all.
    entry.is_stale |= has_removed && session_.contents(entry.definition).value().has_definition;
    kept.statements.push_back({Statement::Role::Definition, entry.definition});
  }
  session_.adopt(kept).value();
}

std::vector<std::string> DefinitionLog::listing() {
  std::vector<std::string> lines;
  for (const Entry& entry : entries_) {
    if (session_.definition(session_.name(entry.definition).value()) != entry.definition) continue;
    lines.push_back(entry.text.empty() ? session_.standalone_text(entry.definition).value()
                                       : entry.text);
  }
  return lines;
}

std::string DefinitionLog::saved_text() {
  std::string text = session_.saved_heading();
  for (const Entry& entry : entries_) {
    // A name that was free when this was written may have been defined since.
    const bool is_exact = !entry.text.empty() && !entry.is_stale &&
                          !session_.contents(entry.definition).value().has_free_variable;
    text +=
        concat(is_exact ? entry.text : session_.standalone_text(entry.definition).value(), '\n');
  }
  return text;
}

}  // namespace ski::cli
