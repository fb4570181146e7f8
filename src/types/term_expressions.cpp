#include "types/term_expressions.h"

#include "core/binders.h"
#include "core/walk.h"
#include "syntax/declarations/type_text.h"
#include "types/checker.h"

namespace ski::types {

Term fixed_point_operator(Terms& terms) { return terms.function(fixed_point(terms, kI)); }

std::optional<Expressions> expressions_of(Terms& terms, Term term) {
  constexpr std::size_t kMaxRows = 1 << 22;
  struct Visit {
    Term term;
    bool has_parts_done;
  };
  const Term y = fixed_point_operator(terms);
  Expressions table;
  Buffer<Visit> visits(terms.budget());
  Buffer<std::uint32_t> parts(terms.budget());
  for (visits.push({term, false}); !visits.empty();) {
    terms.budget().tick();
    if (table.rows.size() > kMaxRows) return std::nullopt;
    const auto [node, has_parts_done] = visits.pop();
    const bool is_let = terms.is_apply(node) && terms.function(node) != y &&
                        terms.kind(terms.function(node)) == Kind::Lambda &&
                        terms.binder_type(terms.function(node)) == kNoName;
    if (node == y || is_atom(terms, node)) {
      table.rows.push_back({{}, 0, index_of(node), Form::Leaf});
    } else if (!has_parts_done) {
      visits.push({node, true});
      visits.push({is_let ? terms.function(node) : terms.argument(node), false});
      if (terms.is_apply(node))
        visits.push({is_let ? terms.argument(node) : terms.function(node), false});
      continue;
    } else if (parts.drop(1); terms.is_apply(node)) {
      table.rows.push_back({{}, parts.pop(), is_let ? 1U : 0U, is_let ? Form::Let : Form::Apply});
    } else if (const Symbol type = terms.binder_type(node); type != kNoName) {
      table.binder_types.push_back(type_of_formula(terms, Environment(), type));
      table.rows.push_back({{},
                            0,
                            static_cast<std::uint32_t>(table.binder_types.size()),
                            Form::Lambda,
                            terms.name(node)});
    } else {
      table.rows.push_back({{}, 0, 0, Form::Lambda, terms.name(node)});
    }
    parts.push(static_cast<std::uint32_t>(table.rows.size() - 1));
  }
  return table;
}

}  // namespace ski::types
