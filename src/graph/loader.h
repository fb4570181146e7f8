#pragma once

#include <cstdint>
#include <vector>

#include "core/node_map.h"
#include "core/terms.h"
#include "graph/fusion.h"
#include "graph/heap.h"

namespace ski::graph {

/// A declared or bulk combinator, ready to fire.
struct Rule {
  /// An operand indexes the heap's constants or, while the rule fires, its slots: the arguments
  /// (the last first), the rule itself, then the result of each application so far.
  struct Operand {
    std::uint32_t index : 31;
    std::uint32_t is_constant : 1;
  };
  struct Application {
    Operand function;
    Operand argument;
  };

  Term term;
  std::uint32_t arity;
  /// Both are unused for a bulk combinator, whose body is a loop.
  std::vector<Application> applications;
  Operand result;
};

/// Turns λ-free terms into cells.
class Loader {
 public:
  Loader(Terms& terms, Heap& heap, Spelling spelling);

  /// May collect.
  Ref load(Term root);

  [[nodiscard]] const Rule& rule(Ref head) const { return rules_[payload_of(head)]; }

 private:
  Ref load_node(Term term, const NodeMap<Ref>& loaded);
  Rule compile_rule(Term term, const NodeMap<Ref>& loaded);

  Terms& terms_;
  Heap& heap_;
  Spelling spelling_;
  std::vector<Rule> rules_;
};

}  // namespace ski::graph
