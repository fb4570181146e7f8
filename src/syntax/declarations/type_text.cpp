#include "syntax/declarations/type_text.h"

#include <algorithm>

#include "core/formulas.h"
#include "syntax/names/letters.h"
#include "syntax/printing/formula_printer.h"
#include "syntax/text/unicode.h"

namespace ski {
namespace {

using TypeKind = TypeScheme::Kind;

struct NamedType {
  std::uint32_t node;
  std::size_t parameters;
};

std::optional<NamedType> add_named_type(TypeScheme& type, const Terms& terms,
                                        const Environment& environment, Symbol name) {
  const BuiltInTypes& built_in = built_in_types();
  const auto add = [&](const DataType& data) {
    return NamedType{type.add({TypeKind::Data, 0, 0, &data}), data.parameters.size()};
  };
  if (const TypeMeaning* declared = environment.find_type(name)) return add(*declared->type);
  const std::string& word = terms.spelling(name);
  for (const DataType* data : {&built_in.nat, &built_in.boolean, &built_in.list, &built_in.pair}) {
    if (word == data->name) return add(*data);
  }
  if (word == "Char") return add(built_in.character);
  if (word != "Text") return std::nullopt;
  return NamedType{
      type.add({TypeKind::Apply, add(built_in.list).node, add(built_in.character).node}), 0};
}

class TypeReader {
 public:
  TypeReader(Terms& terms, const TokenisedText& text, const Environment& environment,
             std::vector<std::string> variables)
      : terms_(terms), text_(text), environment_(environment), type_{{}, std::move(variables)} {}

  // type = operand+ ("->" type)?
  // operand = word | "(" type ")"
  TypeScheme run(Tokens tokens) {
    const Token end = tokens.data()[tokens.size()];
    groups_.push_back({end});
    for (const Token token : tokens) {
      terms_.budget().tick();
      if (token.is(TokenKind::Word)) {
        word(token);
      } else if (token.is(TokenKind::Arrow)) {
        groups_.back().premises.push_back(finish_application(token.offset()));
      } else if (token.is(TokenKind::Open)) {
        groups_.push_back({token});
      } else if (token.is(TokenKind::Close)) {
        if (groups_.size() == 1) fail_at(token.offset(), unopened_bracket());
        const Token opening = groups_.back().opening;
        add_operand({finish_group(token.offset()), 0}, opening);
      } else {
        reject(token);
      }
    }
    if (groups_.size() > 1) fail_at(groups_.back().opening.offset(), unclosed_bracket());
    finish_group(tokens.empty() ? end.offset() : text_.span(tokens.back()).end);
    return std::move(type_);
  }

 private:
  struct Group {
    Token opening;
    /// The types before its arrows so far.
    std::vector<std::uint32_t> premises = {};
    /// The application in hand: its first token, what that takes, and what it has been given.
    std::optional<Token> head = {};
    NamedType applied = {};
    std::size_t arguments = 0;
  };

  void word(Token token) {
    const std::string& name = terms_.spelling(token.symbol());
    if (const TypeMeaning* meaning = environment_.find_type(token.symbol());
        meaning != nullptr && meaning->rival != nullptr) {
      fail_at(token.offset(), ambiguous_name(name, meaning->type->file, meaning->rival->file));
    }
    if (const auto named = add_named_type(type_, terms_, environment_, token.symbol()))
      return add_operand(*named, token);
    const bool is_given = std::count(type_.variables.begin(), type_.variables.end(), name) != 0;
    if (is_given || (!is_capitalised(name) && !is_qualified(name) && !is_digit(name[0])))
      return add_operand({type_.add_variable(name), 0}, token);
    std::vector<std::string_view> names = environment_.type_names(terms_);
    names.insert(names.end(), {"Nat", "Bool", "List", "Pair", "Char", "Text"});
    Diagnostic error = message("unknown_type", "unknown type '{}'", name);
    if (const std::string nearest = nearest_name(name, names); !nearest.empty()) {
      error.advice = {write_instead(nearest)};
    } else {
      error.message += "; Nat, Bool, List, Pair, Char and Text are built in";
    }
    fail_at(token.offset(), std::move(error));
  }

  void add_operand(NamedType operand, Token token) {
    Group& group = groups_.back();
    if (!group.head) {
      group.head = token;
      group.applied = operand;
      group.arguments = 0;
      return;
    }
    if (operand.parameters != 0) fail_arguments(token, operand.parameters, 0);
    group.applied.node = type_.add({TypeKind::Apply, group.applied.node, operand.node});
    ++group.arguments;
  }

  std::uint32_t finish_application(std::size_t offset) {
    Group& group = groups_.back();
    const std::optional<Token> head = std::exchange(group.head, std::nullopt);
    if (!head) fail_at(offset, message("expected_type", "expected a type here"));
    if (group.arguments != group.applied.parameters)
      fail_arguments(*head, group.applied.parameters, group.arguments);
    return group.applied.node;
  }

  std::uint32_t finish_group(std::size_t offset) {
    std::uint32_t node = finish_application(offset);
    const std::vector<std::uint32_t>& premises = groups_.back().premises;
    for (auto premise = premises.rbegin(); premise != premises.rend(); ++premise)
      node = type_.add({TypeKind::Function, *premise, node});
    groups_.pop_back();
    return node;
  }

  [[noreturn]] void fail_arguments(Token head, std::size_t wanted, std::size_t given) const {
    fail_at(text_.span(head), message("type_arguments", "this type takes {}, but has {}",
                                      count_of(wanted, "argument"), given));
  }

  [[noreturn]] void reject(Token token) const {
    Diagnostic error = unexpected(terms_, text_.source(), token);
    if (token.is(TokenKind::OpenSquare)) error.message += "; the type of a list is List a";
    if (token.is(TokenKind::Comma)) error.message += "; the type of a pair is Pair a b";
    if (token.is(TokenKind::Equals))
      error.message += "; a signature and its definition have a line each";
    fail_at(token.offset(), std::move(error));
  }

  [[noreturn]] void fail_at(TextSpan span, Diagnostic error) const {
    text_.source().fail_at(span, std::move(error));
  }

  Terms& terms_;
  const TokenisedText& text_;
  const Environment& environment_;
  TypeScheme type_;
  std::vector<Group> groups_;
};

}  // namespace

bool is_capitalised(std::string_view word) {
  std::size_t at = 0;
  return !word.empty() && is_upper_case(next_code_point(word, at)) && !is_qualified(word);
}

TypeScheme read_type(Terms& terms, const TokenisedText& text, const Environment& environment,
                     Tokens tokens, std::vector<std::string> variables) {
  return TypeReader(terms, text, environment, std::move(variables)).run(tokens);
}

TypeScheme type_of_formula(Terms& terms, const Environment& environment, Symbol code) {
  Formulas formulas(terms);
  TypeScheme type;
  NodeMap<std::uint32_t> nodes(terms.budget(), 0);
  for (const Term part : formulas.parts(formulas.decode(code))) {
    const std::optional<NamedType> named =
        formulas.is_atom(part) ? add_named_type(type, terms, environment, terms.name(part))
                               : std::nullopt;
    if (formulas.is_implication(part)) {
      type.add({TypeKind::Function, nodes[formulas.left(part)], nodes[formulas.right(part)]});
    } else if (!named || named->parameters != 0) {
      const std::string name = print_formula(terms, part);
      type.add_variable(formulas.is_compound(part) ? concat('(', name, ')') : name);
    }
    nodes.set(part, type.root());
  }
  return type;
}

}  // namespace ski
