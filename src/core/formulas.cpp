#include "core/formulas.h"

#include <algorithm>

#include "core/walk.h"

namespace ski {

Buffer<Term> Formulas::parts(Term formula) const {
  Buffer<Term> nodes = nodes_of(terms_, formula, Definitions::Opaque);
  const Term* end = std::remove_if(nodes.begin(), nodes.end(), [&](Term node) {
    return node == arrow_ || terms_.applies(node, arrow_);
  });
  nodes.resize(static_cast<std::size_t>(end - nodes.begin()));
  return nodes;
}

// The code is postfix: each atom and then a blank, and `>` for an implication.
Symbol Formulas::encode(Term formula) {
  std::string code;
  Buffer<Term> pending(terms_.budget());
  for (pending.push(formula); !pending.empty();) {
    const Term part = pending.pop();
    if (part == arrow_) {
      code += '>';
    } else if (is_implication(part)) {
      for (const Term next : {arrow_, conclusion(part), premise(part)}) pending.push(next);
    } else {
      code += terms_.label(part) + ' ';
    }
  }
  return terms_.symbol(code);
}

Term Formulas::decode(Symbol code) {
  Buffer<Term> operands(terms_.budget());
  for (std::string_view rest = terms_.spelling(code); !rest.empty(); rest.remove_prefix(1)) {
    if (rest.front() == '>') {
      const Term last = operands.pop();
      operands.back() = implies(operands.back(), last);
    } else {
      operands.push(terms_.variable(rest.substr(0, rest.find(' '))));
      rest.remove_prefix(rest.find(' '));
    }
  }
  return operands.back();
}

}  // namespace ski
