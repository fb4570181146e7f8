// The rows of an expression as text, with its `let`, `if`, `case` and lists as they were written.
#pragma once

#include <string>
#include <vector>

#include "syntax/printing/judgements.h"
#include "syntax/reading/expressions.h"

namespace ski::types {

/// A `case` by its parts.
struct CaseParts {
  struct Arm {
    /// Null for `_`.
    const DataType::Constructor* constructor;
    /// The Lambda of each field.
    std::vector<std::uint32_t> fields;
    std::uint32_t body;
  };
  std::uint32_t subject;
  std::vector<Arm> arms;
};
CaseParts parts_of_case(const Expressions& table, std::uint32_t row);
/// Those of a list, in order.
std::vector<std::uint32_t> items_of(const Expressions& table, std::uint32_t row);
/// The condition and the two branches if the row is a whole `if`, and otherwise nothing.
std::vector<std::uint32_t> parts_of_if(const Expressions& table, std::uint32_t row);

class ExpressionText {
 public:
  /// `source` is null if the rows came from no text.
  ExpressionText(Terms& terms, const Expressions& table, const Source* source,
                 const Judgements& judgements)
      : terms_(terms), table_(table), source_(source), judgements_(judgements) {}

  /// Between these, indices refer to the binder. Returns its name.
  const std::string& enter(Symbol binder);
  void leave() { names_.pop_back(); }

  std::string of(std::uint32_t row);
  [[nodiscard]] std::string variable(const std::string& name) const;

 private:
  /// What has to be put in brackets at a place.
  enum class Brackets : std::uint8_t { Never, IfOpenEnded, IfCompound };
  struct Piece {
    enum class Kind : std::uint8_t { Text, Row, Enter, Leave };
    Kind kind;
    std::string text = {};
    std::uint32_t row = 0;
    Brackets brackets = Brackets::Never;
  };
  using Pieces = std::vector<Piece>;

  Pieces pieces_of(std::uint32_t row, Brackets brackets);
  Pieces lambda(std::uint32_t row);
  Pieces let(std::uint32_t row);
  Pieces list(std::uint32_t row);
  Pieces case_of(std::uint32_t row);
  std::string leaf(Term term);
  [[nodiscard]] std::string literal(const Expression& row) const;
  [[nodiscard]] std::string binder_name(Symbol binder) const;
  [[nodiscard]] Piece keyword(std::string_view word) const;
  [[nodiscard]] std::string constant(const std::string& name) const;

  Terms& terms_;
  const Expressions& table_;
  const Source* source_;
  const Judgements& judgements_;
  /// The innermost last.
  std::vector<std::string> names_;
};

}  // namespace ski::types
