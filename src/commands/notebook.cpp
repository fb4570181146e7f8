#include "commands/notebook.h"

#include <array>

#include "core/binders.h"
#include "core/rules.h"
#include "core/text.h"
#include "syntax/binder_names.h"
#include "syntax/printer.h"
#include "syntax/source.h"
#include "syntax/tokenised_text.h"

namespace ski {

std::size_t Notebook::add(const Document& document, const InputText& input,
                          bool is_self_contained) {
  const std::size_t count = workspace_.adopt(document);
  const std::string text =
      count != 0 && is_self_contained ? Source(input.name, input.bytes).text() : "";
  for (const Statement& statement : document.statements) {
    if (statement.role != Statement::Role::Definition) continue;
    entries_.push_back(
        {statement.term,
         text.empty() ? "" : text.substr(statement.begin, statement.end - statement.begin),
         input.is_file ? input.name : ""});
  }
  return count;
}

void Notebook::remove_file(const std::string& name) {
  const Terms& terms = workspace_.terms();
  for (const Entry& entry : entries_) workspace_.define(terms.name(entry.definition), kNoTerm);
  if (std::erase_if(entries_, [&](const Entry& entry) { return entry.file == name; }) != 0) {
    // What is left may refer to a definition that has gone, so its text no longer says it all.
    for (Entry& entry : entries_) {
      if (terms.has_name(terms.body(entry.definition))) entry.is_stale = true;
    }
  }
  for (const Entry& entry : entries_)
    workspace_.define(terms.name(entry.definition), entry.definition);
}

std::vector<std::string> Notebook::listing() {
  std::vector<std::string> lines;
  for (const Entry& entry : entries_) {
    const Symbol name = workspace_.terms().name(entry.definition);
    if (workspace_.environment().find(name) != entry.definition) continue;
    lines.push_back(entry.text.empty() ? printed(entry.definition) : entry.text);
  }
  return lines;
}

std::string Notebook::saved_text() {
  std::string text = concat(kSavedHeading, kSavedVersion);
  if (workspace_.has_prelude()) text += concat(kPreludeRequest, '\n');
  for (const Entry& entry : entries_) {
    // A name that was free when this was written may have been defined since.
    const bool is_exact = !entry.text.empty() && !entry.is_stale &&
                          !workspace_.terms().has_variable(entry.definition);
    text += concat(is_exact ? entry.text : printed(entry.definition), '\n');
  }
  return text;
}

/// A text that depends on no other definition.
std::string Notebook::printed(Term definition) {
  Terms& terms = workspace_.terms();
  const Symbol name = terms.name(definition);
  const auto is_taken = [&](const std::string& word) {
    return workspace_.environment().find(terms.symbol(word)) != kNoTerm;
  };
  Term body = rewrite(
      terms, expand_definitions(terms, terms.body(definition)), [](Term) { return kNoTerm; },
      [&](Term, Term rebuilt) {
        if (terms.kind(rebuilt) == Kind::Combinator && is_taken(terms.label(rebuilt))) {
          return expand_to_lambda(terms, rebuilt);
        }
        if (terms.kind(rebuilt) != Kind::Variable) return rebuilt;
        std::string word = terms.label(rebuilt);
        while (is_taken(word)) word += '\'';
        return terms.variable(word);
      });
  std::string head = terms.spelling(name);
  if (terms.kind(definition) == Kind::Rule) {
    body = name_binders(terms, substitute(terms, terms.body(body), std::array{definition}));
    for (std::uint32_t i = 0; i < terms.missing(definition); ++i) {
      head += concat(' ', terms.label(body));
      body = substitute(terms, terms.body(body), std::array{terms.variable(terms.name(body))});
    }
  }
  return concat(head, " = ", print(terms, body, {Notation::Spaced, true}));
}

}  // namespace ski
