#include "syntax/declarations/types.h"

#include "syntax/markup/latex.h"

#include <algorithm>

#include "core/encodings.h"
#include "ski/messages.h"

namespace ski {
namespace {

TypeScheme parameter_of(const DataType& type, std::uint32_t index) {
  return {{{TypeScheme::Kind::Variable, index}}, type.parameters};
}

BuiltInTypes* make_built_in_types() {
  auto* types = new BuiltInTypes{
      {"Nat"}, {"Nat"}, {"Bool", {}, {{"true"}, {"false"}}}, {"List", {"a"}}, {"Pair", {"a", "b"}}};
  TypeScheme rest = parameter_of(types->list, 0);
  rest.add({TypeScheme::Kind::Apply, rest.add({TypeScheme::Kind::Data, 0, 0, &types->list}), 0});
  types->list.constructors = {{"cons", {parameter_of(types->list, 0), rest}, 1}, {"nil"}};
  types->pair.constructors = {
      {"pair", {parameter_of(types->pair, 0), parameter_of(types->pair, 1)}}};
  return types;
}

}  // namespace

std::uint32_t TypeScheme::add_variable(std::string_view name) {
  const auto index = static_cast<std::uint32_t>(
      std::find(variables.begin(), variables.end(), name) - variables.begin());
  if (index == variables.size()) variables.emplace_back(name);
  return add({Kind::Variable, index});
}

const BuiltInTypes& built_in_types() {
  // Never destroyed, because a thread may still be reading while the process exits.
  static const BuiltInTypes& types = *make_built_in_types();
  return types;
}

Term constructor_term(Terms& terms, ConstructorOf constructor) {
  const auto branches = static_cast<std::uint32_t>(constructor.type->constructors.size());
  const auto fields = static_cast<std::uint32_t>(constructor.get().fields.size());
  Term body = terms.bound(branches - 1 - constructor.index);
  for (std::uint32_t i = fields; i-- > 0;) body = terms.apply(body, terms.bound(branches + i));
  for (std::uint32_t i = branches; i > 0; --i)
    body = terms.lambda(terms.symbol(concat('k', i)), body);
  for (std::uint32_t i = fields; i > 0; --i)
    body = terms.lambda(terms.symbol(concat('x', i)), body);
  const Symbol name = terms.symbol(constructor.get().name);
  return terms.rule(name, fields + branches, terms.lambda(name, body));
}

ConstructorOf built_in_constructor(Terms& terms, Term term) {
  const BuiltInTypes& types = built_in_types();
  if (term == church_boolean(terms, true)) return {&types.boolean, 0};
  if (term == church_boolean(terms, false)) return {&types.boolean, 1};
  if (term == list_cons(terms)) return {&types.list, 0};
  if (term == empty_list(terms)) return {&types.list, 1};
  return term == church_pair(terms) ? ConstructorOf{&types.pair, 0} : ConstructorOf();
}

std::string print_type(const TypeScheme& type, std::uint32_t node, std::size_t max_length,
                       Notation notation) {
  const bool is_latex = notation == Notation::Latex;
  using Form = TypeScheme::Kind;
  struct Piece {
    /// If it is empty, the piece is the node.
    std::string_view text;
    std::uint32_t node = 0;
  };
  std::vector<Piece> pieces = {{"", node}};
  const auto push = [&](std::uint32_t part, Form loosest_bare) {
    const bool has_brackets = type.nodes[part].kind > loosest_bare;
    if (has_brackets) pieces.push_back({")"});
    pieces.push_back({"", part});
    if (has_brackets) pieces.push_back({"("});
  };
  std::string text;
  while (!pieces.empty()) {
    if (text.size() > max_length) return text + "…";
    const Piece piece = pieces.back();
    pieces.pop_back();
    const TypeScheme::Node& part = type.nodes[piece.node];
    if (!piece.text.empty()) {
      text += piece.text;
    } else if (part.kind <= Form::Data) {
      const std::string& name =
          part.kind == Form::Data ? part.data->name : type.variables[part.left];
      text += is_latex ? latex_name(name, LatexFont::Variable) : name;
    } else {
      push(part.right, part.kind == Form::Apply ? Form::Data : Form::Function);
      if (part.kind == Form::Apply) {
        pieces.push_back({is_latex ? "\\ " : " "});
      } else {
        pieces.push_back({is_latex ? " \\to " : " -> "});
      }
      push(part.left, Form::Apply);
    }
  }
  return text;
}

}  // namespace ski
