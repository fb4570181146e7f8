// The definitions in force.
#include "core/recursion.h"
#include "core/rules.h"
#include "core/walk.h"
#include "load/saved_text.h"
#include "session/guarded.h"
#include "syntax/lexing/tokenised_text.h"

namespace ski {

Session::ImportHandler Session::on_import(ImportHandler handler) {
  return std::exchange(workspace_->loader().modules().find, std::move(handler));
}

Result<std::size_t> Session::load_prelude() {
  return guarded(*workspace_, {}, [&] { return workspace_->loader().load_prelude(); });
}

Result<std::size_t> Session::define(std::string_view text, std::string_view file_name) {
  return guarded(*workspace_, {}, [&] {
    const Document document =
        workspace_->loader().read({std::string(file_name), std::string(text)});
    workspace_->notes().add_all(document.notes);
    return workspace_->loader().adopt(document);
  });
}

Result<std::size_t> Session::adopt(const Document& document) {
  return guarded(*workspace_, {}, [&] {
    check_document(*workspace_, document);
    return workspace_->loader().adopt(document);
  });
}

Result<Term> Session::abbreviate(std::string_view name, Term term) {
  return guarded(*workspace_, {term}, [&] {
    const Symbol symbol = workspace_->word(name);
    const Term definition = workspace_->terms().named(symbol, term);
    workspace_->loader().define(symbol, definition);
    return definition;
  });
}

Result<Done> Session::undefine(std::string_view name) {
  return guarded(*workspace_, {}, [&] {
    return workspace_->loader().define(workspace_->terms().symbol(name), kNoTerm), Done();
  });
}

Result<Session::InForce> Session::in_force() {
  return guarded(*workspace_, {}, [&] { return workspace_->loader().in_force(); });
}

Result<Done> Session::restore_definitions(const InForce& definitions) {
  return guarded(*workspace_, {},
                 [&] { return workspace_->loader().restore(definitions), Done(); });
}

std::vector<ImportedFile> Session::imports() const {
  std::vector<ImportedFile> files;
  for (const auto& [importer, module] : workspace_->loader().imports())
    files.push_back(
        {module.name, module.is_standard, module.is_qualified_only ? module.prefix : "", importer});
  return files;
}

std::optional<Diagnostic> Session::place_of(std::string_view name) const {
  const Meaning* meaning =
      workspace_->loader().environment().meaning(workspace_->terms().find_symbol(name));
  if (meaning == nullptr || meaning->origin.text == nullptr) return std::nullopt;
  const auto [text, statement] = meaning->origin;
  return text->source().at(text->entries()[statement].span);
}

bool Session::has_prelude() const { return workspace_->loader().has_prelude(); }

std::optional<Term> Session::definition(std::string_view name) const {
  const Symbol symbol = workspace_->terms().find_symbol(name);
  const Term found = workspace_->loader().environment().find(symbol);
  return found != kNoTerm ? std::optional(found) : std::nullopt;
}

std::vector<std::string> Session::defined_names() const {
  std::vector<std::string_view> names =
      workspace_->loader().environment().names(workspace_->terms());
  std::sort(names.begin(), names.end());
  return {names.begin(), std::unique(names.begin(), names.end())};
}

std::optional<std::string> Session::declaration_of_type(std::string_view name) const {
  const TypeMeaning* meaning =
      workspace_->loader().environment().find_type(workspace_->terms().find_symbol(name));
  if (meaning == nullptr || meaning->type->declaration.empty()) return std::nullopt;
  return meaning->type->declaration;
}

Result<std::string> Session::standalone_text(Term definition, bool keeps_names) {
  return guarded(*workspace_, {}, [&] {
    check_document(*workspace_, {{{Statement::Role::Definition, definition}}});
    return ski::standalone_text(workspace_->loader(), definition, keeps_names);
  });
}

Result<std::vector<Term>> Session::words_of(Term definition) {
  return guarded(*workspace_, {}, [&] {
    check_document(*workspace_, {{{Statement::Role::Definition, definition}}});
    Terms& terms = workspace_->terms();
    std::vector<Term> words;
    for (const Term node : nodes_of(terms, unfold(terms, definition), Definitions::Opaque)) {
      if (is_atom(terms, node) && terms.kind(node) != Kind::Bound) words.push_back(node);
    }
    return words;
  });
}

std::string Session::saved_heading() const {
  return concat(kSavedHeading, kSavedVersion, has_prelude() ? concat(kPreludeRequest, '\n') : "");
}

}  // namespace ski
