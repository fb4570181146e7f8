// What is kept of a text once it has been read: where each part of its terms came from, and what it
// declares.
//
// Terms are hash-consed, so a term cannot know its place. This table has a tree of spans for each
// statement instead, in the shape of its term, and a path leads to the same part of both.
#pragma once

#include <deque>
#include <optional>
#include <unordered_map>
#include <vector>

#include "syntax/reading/expressions.h"

namespace ski {

/// A module, as a text has it among its names.
struct ImportedModule {
  /// Its file's.
  std::string name;
  /// Of which it exports what that defines itself.
  const Environment* names;
  /// What comes before `::`.
  std::string prefix = {};
  bool is_qualified_only = false;
  bool is_standard = false;

  void add_to(Terms& terms, Environment& environment) const {
    if (!is_qualified_only) environment.import(terms, *names, "");
    if (!prefix.empty()) environment.import(terms, *names, prefix);
  }
};

/// Why a definition or a term has no type.
struct TypeFault {
  /// Empty for a term.
  std::string name;
  Diagnostic reason;

  /// For a term that depends on it.
  [[nodiscard]] Diagnostic as_note() const;
};

/// What inference has found out about a statement.
struct InferredType {
  /// Nothing if it has none.
  std::optional<TypeScheme> type = {};
  /// Its own or, if it has a type, that of a definition that it depends on. It may be null.
  std::shared_ptr<const TypeFault> fault = {};
  /// Each free variable, and the node of `type` that it needs to have.
  std::vector<std::pair<Term, std::uint32_t>> assumptions = {};
};

class Origins {
 public:
  /// Unless it `is_program`, only the first few thousand lines have places for their parts.
  Origins(const Terms& terms, Source source, bool is_program)
      : arena_(terms.id()), source_(std::move(source)), is_program_(is_program) {}

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] bool is_of(const Terms& terms) const { return arena_ == terms.id(); }

  // Recording a statement. Each call takes its parts off a stack, and leaves its result there.
  void start();
  void leaf(TextSpan span, Term term, Origin use);
  /// Its span takes in those of its parts.
  void add(Expression::Form form, TextSpan span = {}, std::uint32_t value = 0);
  void lambda(TextSpan head, Symbol binder, std::optional<TypeScheme> binder_type = {});
  void case_of(TextSpan keyword, const DataType& type);
  /// The brackets belong to what the part is in, and not to the part.
  void bracket(TextSpan span);
  /// These do belong to the list.
  void bracket_list(TextSpan span);
  /// Only the whole statement will have a place.
  void give_up() { is_recording_ = false; }
  [[nodiscard]] bool is_recording() const { return is_recording_; }
  /// `name` is kNoName for a term.
  Origin finish(TextSpan statement, Symbol name);
  /// Once the statements have their final terms.
  void set_terms(const std::vector<Statement>& statements);

  struct Entry {
    Term term;
    TextSpan span;
    /// What it defines, or kNoName.
    Symbol name;
    /// Its rows, of which the last is its term. There may be none.
    std::uint32_t rows_begin;
    std::uint32_t rows_end;
  };
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  [[nodiscard]] const Expressions& expressions() const { return expressions_; }
  /// What a forward reference to `name` means.
  [[nodiscard]] Origin first_definition(Symbol name) const;
  /// The definition that is `term`, or else the last statement that is. Its text may be null.
  [[nodiscard]] Origin origin_of(Term term) const;
  /// That very statement or, if it is not of this text, the same as for its term.
  [[nodiscard]] Origin origin_of(const Statement& statement) const;

  struct Place {
    /// Its message is empty.
    Diagnostic diagnostic;
    /// Whether it is the part that was asked for, and not only one around it.
    bool is_exact;
    bool is_definition;
    bool is_only_statement;
    /// The lengths of those starts of the path that lead to a `let`.
    std::vector<std::size_t> lets;
  };
  /// Of `origin_of(term)`. A definition's path starts at its value, in which each parameter is a λ.
  /// Without a path, it is the whole statement.
  [[nodiscard]] std::optional<Place> find(Term term, const Path* path = nullptr) const;

  /// It is the prelude, or a module of the standard library.
  bool is_library = false;
  // What the text declares. The maps are by statement.
  std::vector<ImportedModule> imports;
  std::deque<DataType> data_types;
  std::unordered_map<std::uint32_t, ConstructorOf> constructors;
  std::unordered_map<std::uint32_t, TypeScheme> signatures;
  /// Filled on demand, since most texts are never typed.
  mutable std::unordered_map<std::uint32_t, InferredType> inferred;

 private:
  using Form = Expression::Form;
  struct Operand {
    std::uint32_t row;
    TextSpan with_brackets;
  };

  std::uint64_t arena_;
  Source source_;
  bool is_program_;
  Expressions expressions_;
  std::vector<Operand> operands_;
  std::vector<Entry> entries_;
  std::uint32_t rows_begin_ = 0;
  bool is_recording_ = false;
  // Made when they are first needed.
  mutable std::unordered_map<Term, std::uint32_t> by_term_;
  mutable std::unordered_map<Symbol, std::uint32_t> by_name_;
};

/// Throws Failure for the use, at `offset`, of a name that two modules give.
void check_unambiguous(const Source& source, std::size_t offset, std::string_view name,
                       const Meaning& meaning);

/// None unless that statement is a constructor.
ConstructorOf constructor_at(Origin origin);

}  // namespace ski
