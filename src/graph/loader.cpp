#include "graph/loader.h"

#include "core/failure.h"
#include "core/rules.h"
#include "core/walk.h"

namespace ski::graph {
namespace {

Ref numbered(Op op, std::size_t number) {
  if (number > kMaxPayload) fail(ErrorKind::MemoryLimit, "too many distinct combinators");
  return immediate(op, static_cast<std::uint32_t>(number));
}

Rule::Operand operand(std::size_t index, bool is_constant) {
  return {static_cast<std::uint32_t>(index) & ~kImmediate, is_constant ? 1U : 0U};
}

}  // namespace

Loader::Loader(Terms& terms, Heap& heap, Spelling spelling)
    : terms_(terms), heap_(heap), spelling_(spelling) {}

Ref Loader::load(Term root) {
  const Buffer<Term> nodes = nodes_of(terms_, root, Definitions::Open);
  std::size_t cells = 0;
  for (const Term term : nodes) {
    if (!terms_.is_apply(term)) continue;
    // The head of a pattern is S, B or C, unless a name or a fusion has hidden it.
    const bool may_fuse = terms_.missing(terms_.function(term)) == 2 || terms_.has_name(term) ||
                          spelling_ != Spelling::Kept;
    cells += may_fuse ? kCellsPerFusion : 1;
  }
  heap_.reserve(cells);
  NodeMap<Ref> loaded(terms_.budget(), kUnused);
  for (const Term term : nodes) {
    terms_.budget().tick();
    // Open terms and λs occur only in rules, whose bodies are instantiated rather than loaded.
    if (terms_.reach(term) == 0 && terms_.kind(term) != Kind::Lambda) {
      loaded.set(term, load_node(term, loaded));
    }
  }
  return loaded[root];
}

Ref Loader::load_node(Term term, const NodeMap<Ref>& loaded) {
  switch (terms_.kind(term)) {
    case Kind::Apply:
      return fuse(heap_, loaded[terms_.function(term)], loaded[terms_.argument(term)], spelling_);
    case Kind::Named: return loaded[terms_.body(term)];
    case Kind::Variable: return numbered(Op::Atom, index_of(terms_.name(term)));
    case Kind::Rule: rules_.push_back(compile_rule(term, loaded)); break;
    default:
      if (const Combinator combinator = terms_.as_combinator(term); combinator.width == 1) {
        return load_builtin(combinator.family, spelling_);
      }
      rules_.push_back({term, terms_.missing(term), {}, {}});
  }
  return numbered(Op::Rule, rules_.size() - 1);
}

Rule Loader::compile_rule(Term term, const NodeMap<Ref>& loaded) {
  Rule rule{term, terms_.missing(term), {}, {}};
  NodeMap<std::uint32_t> slots(terms_.budget(), 0);
  const auto operand_for = [&](Term node) {
    if (terms_.kind(node) == Kind::Bound) return operand(terms_.bound_index(node), false);
    if (terms_.reach(node) != 0) return operand(slots[node], false);
    heap_.constants.push(loaded[node]);
    return operand(heap_.constants.size() - 1, true);
  };
  const Term body = right_side(terms_, term);
  visit_upward(
      terms_, body,
      [&](Term node) {
        return terms_.reach(node) == 0 || !terms_.is_apply(node) || slots[node] != 0;
      },
      [&](Term node) {
        rule.applications.push_back(
            {operand_for(terms_.function(node)), operand_for(terms_.argument(node))});
        slots.set(node, rule.arity + static_cast<std::uint32_t>(rule.applications.size()));
      });
  rule.result = operand_for(body);
  return rule;
}

}  // namespace ski::graph
