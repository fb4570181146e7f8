#include "core/recursion.h"

#include <array>
#include <charconv>
#include <optional>
#include <unordered_set>

#include "core/binders.h"
#include "core/walk.h"

namespace ski {
namespace {

struct OpenMember {
  std::uint32_t heads;
  std::string_view name;
};

/// A written parameter has a name. So has some part of a definition that was written at all, unlike
/// the λs that a combinator or a term in binary becomes.
bool has_hidden_parameter(Terms& terms, Term definition) {
  const Term body = terms.body(as_function_of_itself(terms, definition));
  if (terms.kind(body) != Kind::Lambda || terms.name(body) != kNoName) return false;
  return terms.kind(definition) == Kind::Rule || terms.has_name(body) ||
         erase_binder_names(terms, body) != body;
}

/// What its name would say, if it were an open member.
std::optional<OpenMember> member_named_by(const Terms& terms, Term term) {
  if (terms.kind(term) < Kind::Named) return std::nullopt;
  const std::string& name = terms.spelling(terms.name(term));
  if (!name.starts_with(Terms::kOpenMemberPrefix)) return std::nullopt;
  std::uint32_t heads = 0;
  const char* end = name.data() + name.size();
  const char* at = std::from_chars(name.data() + Terms::kOpenMemberPrefix.size(), end, heads).ptr;
  if (heads == 0 || end - at < 2 || *at != '_') return std::nullopt;
  return OpenMember{heads, {at + 1, static_cast<std::size_t>(end - at - 1)}};
}

std::optional<OpenMember> as_open_member(Terms& terms, Term term) {
  const std::optional<OpenMember> member = member_named_by(terms, term);
  return member && has_hidden_parameter(terms, term) ? member : std::nullopt;
}

/// `member` with its first parameters fixed, or kNoTerm if it lacks them. The last head is first.
Term specialised(Terms& terms, Term member, Symbol name, Buffer<Term>& heads) {
  const auto count = static_cast<std::uint32_t>(heads.size());
  const bool is_rule = terms.kind(member) == Kind::Rule;
  if (is_rule && terms.missing(member) < count) return kNoTerm;
  Term body = terms.body(as_function_of_itself(terms, member));
  for (std::uint32_t i = 0; i < count; ++i) {
    if (terms.kind(body) != Kind::Lambda) return kNoTerm;
    body = terms.body(body);
  }
  heads.push(member);
  return definition_from(terms, name, is_rule ? terms.missing(member) - count : 0,
                         terms.lambda(name, substitute(terms, body, heads)));
}

/// Whether `body` is what a definition called `name` becomes if it refers to itself.
bool is_recursion_of(Terms& terms, Symbol name, Term body) {
  if (!terms.is_apply(body)) return false;
  const Term function = terms.argument(body);
  return terms.kind(function) == Kind::Lambda && terms.name(function) == name &&
         fixed_point(terms, function) == body;
}

}  // namespace

bool is_open_member(Terms& terms, Term term) { return as_open_member(terms, term).has_value(); }

std::string own_name(Terms& terms, Term definition) {
  const std::optional<OpenMember> member = as_open_member(terms, definition);
  return member ? std::string(member->name) : terms.label(definition);
}

Term fold_members(Terms& terms, Term term) {
  if (!terms.has_open_members()) return term;
  // An application's head, and how many arguments that has.
  struct Spine {
    Term head;
    std::uint32_t arguments;
  };
  NodeMap<Spine> spines(terms.budget(), {kNoTerm, 0});
  const auto enter = [&](Term node) {
    if (terms.has_name(node) && terms.kind(node) < Kind::Named) return kNoTerm;
    spines.set(node, {node, 0});
    return node;
  };
  return rewrite(terms, term, enter, [&](Term node, Term rebuilt) {
    const Spine left = terms.is_apply(node) ? spines[terms.function(node)] : Spine{kNoTerm, 0};
    spines.set(node, {left.head, left.arguments + 1});
    if (left.head == kNoTerm || terms.reach(node) != 0) return rebuilt;
    const std::optional<OpenMember> member = as_open_member(terms, left.head);
    if (!member || member->heads != left.arguments + 1) return rebuilt;
    Buffer<Term> heads(terms.budget());
    unwind(terms, node, heads);
    const Term folded = specialised(terms, left.head, terms.symbol(member->name), heads);
    return folded != kNoTerm ? folded : rebuilt;
  });
}

Term with_heads_unnamed(Terms& terms, Term term) {
  if (!terms.has_open_members()) return term;
  std::unordered_set<std::string_view> defined;
  for (const Term node : nodes_of(terms, term, Definitions::Open)) {
    if (terms.kind(node) < Kind::Named) continue;
    const std::optional<OpenMember> member = member_named_by(terms, node);
    defined.insert(member ? member->name : terms.spelling(terms.name(node)));
  }
  const auto enter = [&](Term node) { return terms.has_name(node) ? kNoTerm : node; };
  return rewrite(terms, term, enter, [&](Term, Term node) {
    const std::optional<OpenMember> member = member_named_by(terms, node);
    if (!member || terms.kind(node) != Kind::Rule || terms.missing(node) < member->heads)
      return node;
    Term body = terms.body(terms.body(node));
    for (std::uint32_t i = 0; i < member->heads; ++i, body = terms.body(body)) {
      if (!defined.contains(terms.spelling(terms.name(body)))) return node;
    }
    return terms.with_body(
        node, terms.with_body(terms.body(node), abstract_over(terms, member->heads, body)));
  });
}

Term as_function_of_itself(Terms& terms, Term definition) {
  const Term body = terms.body(definition);
  if (terms.kind(definition) == Kind::Rule) return body;
  const Symbol name = terms.name(definition);
  return is_recursion_of(terms, name, body) ? terms.argument(body) : terms.lambda(name, body);
}

Term unlike_recursion(Terms& terms, Symbol name, Term body) {
  if (!is_recursion_of(terms, name, body)) return body;
  return fixed_point(terms, terms.lambda(kNoName, terms.body(terms.argument(body))));
}

Term definition_from(Terms& terms, Symbol name, std::uint32_t arity, Term function_of_itself) {
  if (arity != 0) return terms.rule(name, arity, function_of_itself);
  const Term body = terms.body(function_of_itself);
  return terms.named(name, terms.reach(body) == 0 ? body : fixed_point(terms, function_of_itself));
}

Term unfold(Terms& terms, Term definition) {
  const Term body = terms.body(as_function_of_itself(terms, definition));
  return fold_members(
      terms, terms.reach(body) == 0 ? body : substitute(terms, body, std::array{definition}));
}

}  // namespace ski
