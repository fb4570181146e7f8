#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "commands/request.h"
#include "compile/compile.h"
#include "core/machine.h"
#include "ski/io.h"
#include "syntax/document.h"
#include "syntax/environment.h"
#include "syntax/read_options.h"
#include "syntax/source.h"

namespace ski {

inline constexpr std::string_view kPreludeRequest = "# ski: prelude";

/// Terms, the definitions in force, and the budget: all the state that commands share.
/// Its operations throw Failure.
class Workspace {
 public:
  Workspace() : terms_(budget_), environment_(&prelude_) {}

  [[nodiscard]] Budget& budget() { return budget_; }
  [[nodiscard]] Terms& terms() { return terms_; }
  [[nodiscard]] const Environment& environment() const { return environment_; }

  /// Like `adopt`, returns the number of definitions.
  std::size_t load_prelude();
  void unload_prelude() { prelude_ = Environment(); }
  [[nodiscard]] bool has_prelude() const { return prelude_.has_numerals(); }

  /// Decodes a text, and loads the prelude if kPreludeRequest is among its first comments.
  Source open(const InputText& input);
  /// Reads an input without putting its definitions in force.
  Document read(const InputText& input, Format format = Format::Auto, Names names = Names::Auto,
                Agreement* agreement = nullptr);
  /// Puts a document's definitions in force.
  std::size_t adopt(const Document& document);

  /// `definition` is a Named or a Rule; kNoTerm removes the name.
  void define(Symbol name, Term definition);
  /// Frees the terms made since the arena had this size, unless a definition needs them.
  void reclaim(std::size_t size) { terms_.reclaim(std::max(size, defined_size_)); }

  /// The weak normal form, or as far as the strategy goes. λs are compiled first.
  Term evaluate(Term term, Strategy strategy = Strategy::Normal);
  Term beta_normal_form(Term term, Engine engine = Engine::Auto);

  /// Calls `observe` on a machine with `term` on its stack. It may be called again on a fresh
  /// machine, if the first engine turns out to be the wrong one.
  void observe(Term term, Engine engine, Eta eta, const std::function<void(Machine&)>& observe);

  int run(Term program, Convention convention, std::string_view embedded_input, Engine engine,
          Io& io);

  /// Translates whatever `notation` cannot write, without reducing.
  Term writable(Term term, Notation notation);
  std::string show(Term term, Notation notation = Notation::Spaced);

 private:
  Budget budget_;
  Terms terms_;
  Environment prelude_;
  Environment environment_;
  std::size_t defined_size_ = 0;
};

/// The format that an input is read in: `chosen`, or else what its name or first bytes show.
Format format_of(const InputText& input, Format chosen);
ReadOptions read_options(const InputText& input, Names names, Agreement* agreement = nullptr);

/// The term that a document stands for as a program: its `main`, or else its last term.
/// kNoTerm if it has neither.
Term program_of(const Terms& terms, const Document& document);

constexpr bool is_lambda_notation(Notation notation) {
  return notation == Notation::Lambda || notation == Notation::DeBruijn ||
         notation == Notation::Blc;
}

/// Whether a notation is for people, who want to see the names of definitions.
constexpr bool keeps_names(Notation notation) {
  return notation <= Notation::Parens || notation == Notation::Shared ||
         notation == Notation::Latex;
}

}  // namespace ski
