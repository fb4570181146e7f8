// Reads inputs in any format, and keeps the definitions that are in force.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include "core/notes.h"
#include "load/modules.h"
#include "ski/ski.h"
#include "syntax/names/environment.h"
#include "syntax/printing/printer.h"
#include "syntax/reading/origins.h"
#include "syntax/reading/reading_rules.h"
#include "syntax/text/source.h"

namespace ski {

inline constexpr const char* kPreludeName = "prelude";
inline constexpr std::string_view kPreludeRequest = "# ski: prelude";

/// Whether kPreludeRequest is among the first comments.
bool requests_prelude(std::string_view text);
/// The signatures of the prelude's definitions, which are read only when types are needed.
std::string_view prelude_signatures();

struct ImportInForce {
  /// The file that has the import. Empty for a text that is no file.
  std::string importer;
  ImportedModule module;
};

struct DefinitionsInForce {
  std::uint64_t arena;
  Environment prelude;
  std::vector<ImportInForce> imports;
  Environment imported;
  Environment own;
};

/// Its operations throw Failure.
class Loader final : public ReadingHost {
 public:
  explicit Loader(Terms& terms)
      : terms_(terms), imported_(&prelude_), environment_(&imported_), modules_(*this) {}
  Loader(const Loader&) = delete;
  Loader& operator=(const Loader&) = delete;

  [[nodiscard]] Terms& terms() const { return terms_; }
  [[nodiscard]] Notes& notes() { return notes_; }
  [[nodiscard]] const Environment& environment() const { return environment_; }
  [[nodiscard]] const Environment& prelude() const { return prelude_; }

  /// Like `adopt`, returns the number of definitions.
  std::size_t load_prelude();
  void unload_prelude() { prelude_ = Environment(); }
  [[nodiscard]] bool has_prelude() const { return prelude_.has_numerals(); }

  /// Whether or not it is in force. A module may ask for it.
  const Environment& stored_prelude();

  [[nodiscard]] const std::vector<ImportInForce>& imports() const { return imports_; }
  [[nodiscard]] Modules& modules() { return modules_; }
  std::vector<ImportedModule> import(const Source& importer, std::span<const Import> imports,
                                     std::vector<Diagnostic>& notes) override {
    return modules_.import(importer, imports, notes);
  }
  void check_signatures(const Origins& text) override;
  /// Of a statement of a text that is still known, or else of any term.
  InferredType infer(const Statement& statement);
  /// Of the one term of a text, as it was written there.
  InferredType infer(const Document& document);
  DerivationTree typing_tree(const Statement& statement, Notation notation);

  /// Decodes a text, and loads the prelude if it asks for that.
  Source open(const InputText& input);
  /// Reads an input without putting its definitions in force.
  Document read(const InputText& input, ReadOptions options = {}, Agreement* agreement = nullptr);
  /// Puts a document's definitions in force, with its data types and its imports.
  std::size_t adopt(const Document& document);
  /// Puts its definitions and data types in `environment`, and keeps what they need for good.
  std::size_t define_all(const Document& document, Environment& environment);

  /// What is in force, to be put back later.
  [[nodiscard]] Session::InForce in_force() const;
  void restore(const Session::InForce& definitions);

  /// Those of the documents that were adopted, the latest first.
  [[nodiscard]] const std::vector<Document::FreeVariable>& free_variables() const {
    return free_variables_;
  }
  /// Where a definition in force, or a statement of the last text, was written. See Origins::find.
  [[nodiscard]] std::optional<Origins::Place> place_of(Term term, const Path* path = nullptr) const;
  /// Where a definition was written, in the last text or else the latest that has it.
  [[nodiscard]] Origin origin_of(Term definition) const;
  /// The same for an open member, as in core/recursion.h.
  [[nodiscard]] Origin origin_of_member(Term member) const;
  /// `definition` is a Named or a Rule; kNoTerm removes the name.
  void define(Symbol name, Term definition);
  /// Frees the terms and names made since then, unless a definition needs them.
  void reclaim(const Terms::Extent& mark) {
    if (std::max(mark.nodes, defined_.nodes) < last_text_nodes_) last_text_.reset();
    terms_.shrink_to({std::max(mark.nodes, defined_.nodes),
                      std::max(mark.symbols, defined_.symbols),
                      std::max(mark.typed_binders, defined_.typed_binders)});
  }

  /// Translates whatever `notation` cannot write, without reducing.
  Term writable(Term term, Notation notation);
  [[nodiscard]] PrintOptions print_options(Notation notation) const {
    return {notation, !environment_.empty(), false, escapes_lower_case_};
  }
  void set_escapes_lower_case(bool escapes) { escapes_lower_case_ = escapes; }
  std::string show(Term term, Notation notation = Notation::Spaced);

 private:
  void adopt_imports(const Origins& text);
  [[nodiscard]] Origin origin_for_typing(const Statement& statement) const;
  /// Gives the prelude its signatures first.
  std::function<Origin(Term)> prepare_types();

  Terms& terms_;
  Notes notes_;
  Environment stored_prelude_;
  std::shared_ptr<Origins> prelude_text_;
  Environment prelude_;
  std::vector<ImportInForce> imports_;
  Environment imported_;
  Environment environment_;
  Modules modules_;
  Terms::Extent defined_;
  std::vector<Document::FreeVariable> free_variables_;
  /// Every text that an environment has had definitions of, the latest last. Others refer to them.
  std::vector<std::shared_ptr<const Origins>> kept_texts_;
  /// The definitions of the first so many of those. Most sessions never ask.
  mutable std::unordered_map<Term, Origin> origins_;
  mutable std::size_t indexed_texts_ = 0;
  std::shared_ptr<const Origins> last_text_;
  /// How many terms there were after it was read.
  std::size_t last_text_nodes_ = 0;
  bool escapes_lower_case_ = true;
};

ReadingRules reading_rules(const InputText& input, Names names, Agreement* agreement = nullptr,
                           ReadingHost* host = nullptr);

/// The message, with the variable's place if that is among `places`.
Diagnostic at_free_variable(const std::vector<Document::FreeVariable>& places,
                            std::string_view name, Diagnostic diagnostic);

/// The term that a document stands for as a program: its `main`, or else its last term.
/// kNoTerm if it has neither.
Term program_of(const Terms& terms, const Document& document);

[[noreturn]] void fail_empty(const std::string& input_name);

}  // namespace ski
