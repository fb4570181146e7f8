#include "types/expression_text.h"

#include <algorithm>

#include "core/recursion.h"
#include "ski/messages.h"
#include "syntax/markup/latex.h"
#include "types/checker.h"

namespace ski::types {

CaseParts parts_of_case(const Expressions& table, std::uint32_t row) {
  const DataType& type = *table.data_types[table.rows[row].value];
  std::vector<CaseParts::Arm> arms;
  for (--row; table.rows[row].form == Form::Arm; row = table.rows[row].first) {
    const std::uint32_t index = table.rows[row].value;
    CaseParts::Arm arm{
        index == Expression::kOtherwise ? nullptr : &type.constructors[index], {}, row - 1};
    while (arm.constructor != nullptr && arm.fields.size() < arm.constructor->fields.size())
      arm.fields.push_back(arm.body--);
    arms.push_back(std::move(arm));
  }
  std::reverse(arms.begin(), arms.end());
  return {row, std::move(arms)};
}

std::vector<std::uint32_t> items_of(const Expressions& table, std::uint32_t row) {
  std::vector<std::uint32_t> items;
  for (; table.rows[row].form == Form::Item; row = table.rows[row].first) items.push_back(row - 1);
  std::reverse(items.begin(), items.end());
  return items;
}

std::vector<std::uint32_t> parts_of_if(const Expressions& table, std::uint32_t row) {
  if (table.rows[row].form != Form::Apply) return {};
  const std::uint32_t inner = table.rows[row].first;
  if (table.rows[inner].form != Form::Apply) return {};
  const std::uint32_t condition = table.rows[inner].first;
  if (table.rows[condition].form != Form::Condition) return {};
  return {condition - 1, inner - 1, row - 1};
}

const std::string& ExpressionText::enter(Symbol binder) {
  return names_.emplace_back(binder_name(binder));
}

std::string ExpressionText::of(std::uint32_t row) {
  std::string text;
  for (Pieces pending = {{Piece::Kind::Row, "", row}}; !pending.empty();) {
    terms_.budget().tick();
    terms_.budget().check_output(text.size());
    const Piece piece = std::move(pending.back());
    pending.pop_back();
    switch (piece.kind) {
      case Piece::Kind::Text: text += piece.text; break;
      case Piece::Kind::Enter: names_.push_back(piece.text); break;
      case Piece::Kind::Leave: leave(); break;
      case Piece::Kind::Row: {
        const Pieces parts = pieces_of(piece.row, piece.brackets);
        pending.insert(pending.end(), parts.rbegin(), parts.rend());
      }
    }
  }
  return text;
}

ExpressionText::Pieces ExpressionText::pieces_of(std::uint32_t row, Brackets brackets) {
  using enum Piece::Kind;
  const Expression& expression = table_.rows[row];
  const std::vector<std::uint32_t> choice = parts_of_if(table_, row);
  const bool is_open_ended = !choice.empty() || expression.form == Form::Lambda ||
                             expression.form == Form::Let || expression.form == Form::Case;
  if ((is_open_ended && brackets != Brackets::Never) ||
      (expression.form == Form::Apply && brackets == Brackets::IfCompound))
    return {{Text, "("}, {Row, "", row}, {Text, ")"}};
  if (!choice.empty()) {
    return {keyword("if "),       {Row, "", choice[0]}, keyword(" then "),
            {Row, "", choice[1]}, keyword(" else "),    {Row, "", choice[2]}};
  }
  switch (expression.form) {
    case Form::Leaf: return {{Text, leaf(Term{expression.value})}};
    case Form::Text:
    case Form::Character: return {{Text, literal(expression)}};
    case Form::EmptyList:
    case Form::Item: return list(row);
    case Form::Lambda: return lambda(row);
    case Form::Let: return let(row);
    case Form::Case: return case_of(row);
    case Form::Apply:
      return {{Row, "", expression.first, Brackets::IfOpenEnded},
              {Text, judgements_.sign(" ", "\\,")},
              {Row, "", row - 1, Brackets::IfCompound}};
    default: return {{Row, "", row - 1, brackets}};
  }
}

ExpressionText::Pieces ExpressionText::lambda(std::uint32_t row) {
  using enum Piece::Kind;
  const std::string name = binder_name(table_.rows[row].binder);
  std::string head = judgements_.sign("λ", "\\lambda ") + name;
  if (const std::uint32_t written = table_.rows[row].value; written != 0) {
    const TypeScheme& type = table_.binder_types[written - 1];
    head += judgements_.sign(":", "{:}") +
            print_type(type, type.root(), SIZE_MAX, judgements_.notation());
  }
  return {{Text, head + '.'}, {Enter, name}, {Row, "", row - 1}, {Leave}};
}

ExpressionText::Pieces ExpressionText::let(std::uint32_t row) {
  using enum Piece::Kind;
  const std::string name = binder_name(table_.rows[row - 1].binder);
  Pieces pieces = {
      keyword("let "), {Text, name + " = "}, {Enter, name}, {Row, "", table_.rows[row].first},
      keyword(" in "), {Row, "", row - 2},   {Leave}};
  const bool is_bound_in_value = table_.rows[row].value == 0;
  if (!is_bound_in_value) std::swap(pieces[2], pieces[3]);
  return pieces;
}

ExpressionText::Pieces ExpressionText::list(std::uint32_t row) {
  using enum Piece::Kind;
  Pieces pieces = {{Text, "["}};
  for (const std::uint32_t item : items_of(table_, row))
    pieces.insert(pieces.end(), {{Text, pieces.size() == 1 ? "" : ", "}, {Row, "", item}});
  pieces.push_back({Text, "]"});
  return pieces;
}

ExpressionText::Pieces ExpressionText::case_of(std::uint32_t row) {
  using enum Piece::Kind;
  const auto [subject, arms] = parts_of_case(table_, row);
  Pieces pieces = {keyword("case "), {Row, "", subject}, keyword(" of ")};
  for (const CaseParts::Arm& arm : arms) {
    if (&arm != &arms.front()) pieces.push_back({Text, judgements_.sign(" | ", " \\mid ")});
    pieces.push_back({Text, constant(arm.constructor != nullptr ? arm.constructor->name : "_")});
    for (const std::uint32_t field : arm.fields) {
      const std::string name = binder_name(table_.rows[field].binder);
      pieces.insert(pieces.end(), {{Text, judgements_.sign(" ", "\\,") + name}, {Enter, name}});
    }
    pieces.push_back({Text, judgements_.sign(" -> ", " \\to ")});
    pieces.push_back(
        {Row, "", arm.body, &arm == &arms.back() ? Brackets::Never : Brackets::IfOpenEnded});
    pieces.insert(pieces.end(), arm.fields.size(), {Leave});
  }
  return pieces;
}

std::string ExpressionText::leaf(Term term) {
  if (terms_.kind(term) == Kind::Bound) return names_[names_.size() - 1 - terms_.bound_index(term)];
  if (is_forward_reference(terms_, term))
    return constant(terms_.spelling(name_referred_to(terms_, term)));
  if (terms_.kind(term) == Kind::Variable) return variable(terms_.label(term));
  // The fixed point of a recursive `let` is a leaf among the rows of a term.
  return constant(terms_.kind(term) == Kind::Lambda ? "fix" : terms_.label(term));
}

std::string ExpressionText::literal(const Expression& row) const {
  const std::string written = source_->text().substr(row.span.begin, row.span.end - row.span.begin);
  return judgements_.notation() == Notation::Latex ? latex_text(written) : written;
}

std::string ExpressionText::binder_name(Symbol binder) const {
  return variable(binder != kNoName ? terms_.spelling(binder) : letter_name(names_.size()));
}

ExpressionText::Piece ExpressionText::keyword(std::string_view word) const {
  const bool is_latex = judgements_.notation() == Notation::Latex;
  return {Piece::Kind::Text, is_latex ? concat("\\textsf{", word, '}') : std::string(word)};
}

std::string ExpressionText::variable(const std::string& name) const {
  return judgements_.notation() == Notation::Latex ? latex_name(name, LatexFont::Variable) : name;
}

std::string ExpressionText::constant(const std::string& name) const {
  return judgements_.notation() == Notation::Latex ? latex_name(name, LatexFont::Constant) : name;
}

}  // namespace ski::types
