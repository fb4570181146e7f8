#include "load/loader.h"

#include <unordered_set>

#include "compile/compile.h"
#include "core/encodings.h"
#include "core/recursion.h"
#include "core/rules.h"
#include "core/walk.h"
#include "load/formats.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "syntax/declarations/data.h"
#include "syntax/lexing/lexer.h"
#include "syntax/reading/reader.h"
#include "syntax/text/cursor.h"
#include "types/definitions.h"

namespace ski {
namespace {

/// Each of its definitions starts a line.
bool is_in_prelude(std::string_view name) {
  // Never destroyed, because a thread may still be reading while the process exits.
  static const auto& names = *new auto([] {
    std::unordered_set<std::string_view> found;
    const std::string_view text = prelude_text();
    for (std::size_t at = text.find('\n'); at + 1 < text.size(); at = text.find('\n', at + 1)) {
      if (is_letter(text[at + 1])) found.insert(text.substr(at + 1, text.find(' ', at) - at - 1));
    }
    return found;
  }());
  return names.contains(name);
}

}  // namespace

bool requests_prelude(std::string_view text) {
  Cursor cursor(text);
  while (true) {
    while (is_blank(cursor.peek())) cursor.take();
    if (cursor.rest().starts_with(kPreludeRequest)) return true;
    if (!skip_comment(cursor)) return false;
  }
}

const Environment& Loader::stored_prelude() {
  if (prelude_text_) return stored_prelude_;
  Environment prelude;
  prelude.enable_numerals();
  const Source source(kPreludeName, std::string(prelude_text()));
  ReadingRules rules = reading_rules({}, Names::Auto);
  rules.is_library = true;
  Document document = read_statements(terms_, source, prelude, rules);
  // Its numerals are no part of anyone's input.
  for (Statement& statement : document.statements) statement.has_numeral = false;
  define_all(document, prelude);
  stored_prelude_ = std::move(prelude);
  prelude_text_ = std::const_pointer_cast<Origins>(document.origins);
  return stored_prelude_;
}

std::size_t Loader::load_prelude() {
  if (has_prelude()) return 0;
  prelude_ = Environment(&stored_prelude());
  return prelude_text_->entries().size();
}

ReadingRules reading_rules(const InputText& input, Names names, Agreement* agreement,
                           ReadingHost* host) {
  return {.names = names,
          .is_entered = input.is_entered,
          .is_in_prelude = is_in_prelude,
          .agreement = agreement,
          .host = host,
          .standard_module_with = standard_module_with};
}

Source Loader::open(const InputText& input) {
  Source source(input.name, input.bytes, input.first_line);
  if (requests_prelude(source.text())) load_prelude();
  return source;
}

Document Loader::read(const InputText& input, ReadOptions options, Agreement* agreement) {
  const Format format = format_of(input, options.format);
  ReadingRules rules = reading_rules(input, options.names, agreement, this);
  rules.hides_earlier_meanings = options.hides_earlier_meanings;
  Document document = format == Format::Auto
                          ? read_statements(terms_, open(input), environment_, rules)
                          : read_in_format(terms_, input, format, agreement);
  document.name = input.name;
  last_text_ = document.origins;
  last_text_nodes_ = terms_.size();
  return document;
}

std::size_t Loader::define_all(const Document& document, Environment& environment) {
  const Origins* text =
      document.origins && document.origins->is_of(terms_) ? document.origins.get() : nullptr;
  const auto keep = [&] {
    defined_ = terms_.extent();
    if (text != nullptr && (kept_texts_.empty() || kept_texts_.back().get() != text))
      kept_texts_.push_back(document.origins);
  };
  std::size_t count = 0;
  for (const Statement& statement : document.statements) {
    if (statement.role != Statement::Role::Definition) continue;
    if (count++ == 0) keep();
    const Symbol name = terms_.name(statement.term);
    environment.define(name, statement.term,
                       text != nullptr ? text->origin_of(statement) : Origin());
    if (statement.has_numeral) environment.mark_numeral_in(name);
  }
  if (text == nullptr || count == 0) return count;
  for (const DataType& type : text->data_types)
    environment.define_type(terms_.symbol(type.name), type);
  return count;
}

std::size_t Loader::adopt(const Document& document) {
  if (document.origins && document.origins->is_of(terms_)) adopt_imports(*document.origins);
  const std::size_t count = define_all(document, environment_);
  if (count == 0) return 0;
  constexpr std::size_t kMaxPlacesKept = 64;
  free_variables_.insert(free_variables_.begin(), document.free_variables.begin(),
                         document.free_variables.end());
  free_variables_.resize(std::min(free_variables_.size(), kMaxPlacesKept));
  return count;
}

void Loader::adopt_imports(const Origins& text) {
  const std::string file = extension_of(text.source().name()).empty() ? "" : text.source().name();
  const std::size_t replaced = std::erase_if(imports_, [&](const ImportInForce& earlier) {
    return (!file.empty() && earlier.importer == file) ||
           std::any_of(text.imports.begin(), text.imports.end(), [&](const ImportedModule& module) {
             return module.name == earlier.module.name && module.prefix == earlier.module.prefix &&
                    module.is_qualified_only == earlier.module.is_qualified_only;
           });
  });
  if (replaced == 0 && text.imports.empty()) return;
  for (const ImportedModule& module : text.imports) imports_.push_back({file, module});
  Environment imported(&prelude_);
  for (const ImportInForce& each : imports_) each.module.add_to(terms_, imported);
  imported_ = std::move(imported);
  defined_ = terms_.extent();
}

Session::InForce Loader::in_force() const {
  return std::make_shared<DefinitionsInForce>(
      DefinitionsInForce{terms_.id(), prelude_, imports_, imported_, environment_});
}

void Loader::restore(const Session::InForce& definitions) {
  if (!definitions || definitions->arena != terms_.id())
    fail(ErrorKind::BadInput, message("bad_argument", "these definitions are of another session"));
  DefinitionsInForce copy = *definitions;
  prelude_ = std::move(copy.prelude);
  imports_ = std::move(copy.imports);
  imported_ = std::move(copy.imported);
  environment_ = std::move(copy.own);
}

Origin Loader::origin_of(Term definition) const {
  const Origin last = last_text_ ? last_text_->origin_of(definition) : Origin();
  if (last.text != nullptr && last.text->entries()[last.statement].name != kNoName) return last;
  for (; indexed_texts_ < kept_texts_.size(); ++indexed_texts_) {
    const Origins& text = *kept_texts_[indexed_texts_];
    for (std::uint32_t i = 0; i < text.entries().size(); ++i) {
      if (text.entries()[i].name != kNoName) origins_[text.entries()[i].term] = {&text, i};
    }
  }
  const auto found = origins_.find(definition);
  return found != origins_.end() ? found->second : Origin();
}

Origin Loader::origin_of_member(Term member) const {
  const Symbol name = terms_.symbol(own_name(terms_, member));
  std::vector<const Origins*> texts;
  texts.reserve(kept_texts_.size() + 1);
  for (const auto& text : kept_texts_) texts.push_back(text.get());
  if (last_text_) texts.push_back(last_text_.get());
  // A definition may only import what is older, so the first text that has the member defines it.
  for (const Origins* text : texts) {
    for (std::uint32_t i = 0; i < text->entries().size(); ++i) {
      if (text->entries()[i].name != name) continue;
      const Buffer<Term> nodes = nodes_of(terms_, text->entries()[i].term, Definitions::Open);
      if (std::find(nodes.begin(), nodes.end(), member) != nodes.end()) return {text, i};
    }
  }
  return {};
}

std::optional<Origins::Place> Loader::place_of(Term term, const Path* path) const {
  std::optional<Origins::Place> place = last_text_ ? last_text_->find(term, path) : std::nullopt;
  // A path leads into what a name stands for, so a statement that is just the name will not do.
  if (terms_.kind(term) < Kind::Named || (place && path == nullptr)) return place;
  const Origins* text = origin_of(term).text;
  return text != nullptr && text != prelude_text_.get() ? text->find(term, path) : std::nullopt;
}

std::function<Origin(Term)> Loader::prepare_types() {
  if (prelude_text_ && prelude_text_->signatures.empty()) {
    const Source source(kPreludeName, std::string(prelude_signatures()));
    TokenisedText text(terms_, source, Expected::Terms);
    prelude_text_->signatures = read_signatures(terms_, text, Environment(), *prelude_text_);
    text.diagnostics().finish();
  }
  return [this](Term definition) { return origin_of(definition); };
}

void Loader::check_signatures(const Origins& text) {
  types::check_signatures(terms_, text, prepare_types());
}

Origin Loader::origin_for_typing(const Statement& statement) const {
  const Origin origin = last_text_ ? last_text_->origin_of(statement) : Origin();
  const bool is_elsewhere = origin.text == nullptr && terms_.kind(statement.term) >= Kind::Named;
  return is_elsewhere ? origin_of(statement.term) : origin;
}

InferredType Loader::infer(const Statement& statement) {
  return types::infer(terms_, origin_for_typing(statement), statement.term, prepare_types());
}

InferredType Loader::infer(const Document& document) {
  const Statement& statement = document.statements.at(0);
  return types::infer(terms_, document.origins ? document.origins->origin_of(statement) : Origin(),
                      statement.term, prepare_types());
}

DerivationTree Loader::typing_tree(const Statement& statement, Notation notation) {
  return types::typing_tree(terms_, origin_for_typing(statement), statement.term, prepare_types(),
                            notation);
}

void Loader::define(Symbol name, Term definition) {
  environment_.define(name, definition);
  defined_ = terms_.extent();
  if (definition == kNoTerm || !has_prelude()) return;
  const Buffer<Term> parts = nodes_of(terms_, terms_.body(definition), Definitions::Opaque);
  const auto has_numeral = [&](Term part) {
    return terms_.kind(part) >= Kind::Named &&
           (is_numeral(terms_, part) || environment_.has_numeral_in(terms_.name(part)));
  };
  if (std::any_of(parts.begin(), parts.end(), has_numeral)) environment_.mark_numeral_in(name);
}

Term Loader::writable(Term term, Notation notation) {
  if (is_lambda_notation(notation)) return expand_to_lambda(terms_, term);
  if (keeps_names(notation)) return term;
  term = compile(terms_, expand_definitions(terms_, term));
  if (has_only_s_and_k(notation)) return to_basis(terms_, term, Basis::Sk);
  if (traits_of(notation).vocabulary != Vocabulary::SkiAndIota) return term;
  return rewrite(
      terms_, term,
      [&](Term node) {
        if (terms_.is_apply(node)) return kNoTerm;
        return node == kIota ? node : to_basis(terms_, node, Basis::Ski);
      },
      [](Term, Term rebuilt) { return rebuilt; });
}

std::string Loader::show(Term term, Notation notation) {
  return print(terms_, writable(term, notation), print_options(notation));
}

Result<std::string> text_of(const InputText& input) {
  return attempt([&] { return Source(input.name, input.bytes).text(); });
}

void fail_empty(const std::string& input_name) {
  fail(ErrorKind::BadInput, message("empty_input", "there is no term in the input").in(input_name));
}

Diagnostic at_free_variable(const std::vector<Document::FreeVariable>& places,
                            std::string_view name, Diagnostic diagnostic) {
  const auto found = std::find_if(places.begin(), places.end(),
                                  [&](const auto& each) { return each.name == name; });
  return found != places.end() ? placed_at(found->place, std::move(diagnostic)) : diagnostic;
}

Term program_of(const Terms& terms, const Document& document) {
  Term last_term = kNoTerm;
  Term main = kNoTerm;
  for (const Statement& statement : document.statements) {
    if (statement.role != Statement::Role::Definition) {
      last_term = statement.term;
    } else if (terms.label(statement.term) == "main") {
      main = statement.term;
    }
  }
  return main != kNoTerm ? main : last_term;
}

}  // namespace ski
