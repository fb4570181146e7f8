// Reading, definitions and translation.
#include "bindings.h"

namespace ski::python {
namespace {

Document read_with_notes(Session& session, const InputText& input, const std::string& format,
                         const std::string& names) {
  Document document = session.read(input, {choice<Format>(format), choice<Names>(names)}).value();
  send_notes(session, document.notes);
  return document;
}

Term parse(Session& session, const std::string& text, const std::string& format,
           const std::string& names) {
  const Document document = read_with_notes(session, entered(text), format, names);
  if (!document.embedded_input.empty()) {
    send_notes(session, {{"skipped the input that follows the term; Session.read keeps it"}});
  }
  return session.main_term(document).value();
}

Document read_document(Session& session, const std::string& text,
                       const std::optional<std::string>& file_name, const std::string& format,
                       const std::string& names) {
  const InputText input = file_name ? InputText{*file_name, text, true} : entered(text);
  return read_with_notes(session, input, format, names);
}

TermPair read_pair(Session& session, const std::vector<std::string>& texts,
                   const std::string& format, const std::string& names) {
  const ReadOptions options{choice<Format>(format), choice<Names>(names)};
  return session.read_pair(all_entered(texts), options).value();
}

std::vector<TermPair> read_questions(Session& session, const std::string& text,
                                     const std::string& names) {
  const ReadOptions options{Format::Auto, choice<Names>(names)};
  const std::vector<PairQuestion> questions =
      session.read_questions(all_entered({text}), options).value();
  std::vector<TermPair> pairs;
  pairs.reserve(questions.size());
  for (const PairQuestion& each : questions)
    pairs.push_back({each.left, each.right, each.has_other_reading});
  return pairs;
}

bool is_unfinished(Session& session, const std::string& text) {
  return session.outline(entered(text)).value().is_unfinished;
}

Term main_term(Session& session, const DocumentFields& document) {
  return session.main_term(document_of(document)).value();
}

std::size_t adopt(Session& session, const DocumentFields& document) {
  return session.adopt(document_of(document)).value();
}

Term abbreviate(Session& session, const std::string& name, Term term) {
  return session.abbreviate(name, term).value();
}

Done undefine(Session& session, const std::string& name) { return session.undefine(name).value(); }

std::optional<Term> definition(Session& session, const std::string& name) {
  return session.definition(name);
}

std::string standalone_text(Session& session, Term definition) {
  return session.standalone_text(definition).value();
}

bool has_prelude(Session& session) { return session.has_prelude(); }
std::vector<std::string> defined_names(Session& session) { return session.defined_names(); }
std::string saved_heading(Session& session) { return session.saved_heading(); }

Basis basis_or_own(const std::optional<std::string>& name) {
  return optional_choice<Basis>(name).value_or(Basis::Own);
}

Term compile(Session& session, Term term, const std::string& algorithm,
             const std::optional<std::string>& basis) {
  return session.compile(term, choice<Algorithm>(algorithm), basis_or_own(basis)).value();
}

auto translate(Session& session, const DocumentFields& document, const std::string& algorithm,
               const std::optional<std::string>& basis, const std::string& notation,
               bool with_steps, bool optimise) {
  std::vector<std::tuple<Translated, std::vector<TranslationStep>>> results;
  std::vector<TranslationStep> steps;
  TranslateOptions options{choice<Algorithm>(algorithm), basis_or_own(basis),
                           choice<Notation>(notation), true};
  options.optimise = optimise;
  if (with_steps) options.on_step = [&](const TranslationStep& step) { steps.push_back(step); };
  const auto take = [&](const Translated& result) {
    results.emplace_back(result, std::exchange(steps, {}));
  };
  session.translate(document_of(document), options, take).value();
  return results;
}

/// Without an algorithm, the program is written as it is.
Bytes program_file(Session& session, const DocumentFields& document, const std::string& file_name,
                   const std::optional<std::string>& algorithm,
                   const std::optional<std::string>& basis,
                   const std::optional<std::string>& notation,
                   const std::optional<std::string>& convention, bool strip, bool optimise) {
  const ProgramFileOptions file{file_name, optional_choice<Notation>(notation),
                                optional_choice<Convention>(convention), strip};
  if (!algorithm) return {session.program_file(document_of(document), file).value()};
  const TranslateOptions options{.algorithm = choice<Algorithm>(*algorithm),
                                 .basis = basis_or_own(basis),
                                 .optimise = optimise};
  return {session.translate_to_file(document_of(document), options, file).value().text};
}

}  // namespace

void bind_documents(py::module_& module) {
  expose(module, "parse", Mode::Long, parse);
  expose(module, "read", Mode::Long, read_document);
  expose(module, "read_pair", Mode::Long, read_pair);
  expose(module, "read_questions", Mode::Long, read_questions);
  expose(module, "is_unfinished", Mode::Transient, is_unfinished);
  expose(module, "main_term", Mode::Long, main_term);

  expose(module, "load_prelude", Mode::Long, &Session::load_prelude);
  expose(module, "has_prelude", Mode::Instant, has_prelude);
  expose(module, "adopt", Mode::Long, adopt);
  expose(module, "abbreviate", Mode::Instant, abbreviate);
  expose(module, "undefine", Mode::Instant, undefine);
  expose(module, "definition", Mode::Instant, definition);
  expose(module, "defined_names", Mode::Long, defined_names);
  expose(module, "standalone_text", Mode::Transient, standalone_text);
  expose(module, "saved_heading", Mode::Instant, saved_heading);

  expose(module, "compile", Mode::Long, compile);
  expose(module, "translate", Mode::Long, translate);
  expose(module, "program_file", Mode::Transient, program_file);
}

}  // namespace ski::python
