#include "graph/fusion.h"

#include <algorithm>
#include <array>

#include "core/short_cuts.h"

namespace ski::graph {
namespace {

struct BuiltinOp {
  Builtin builtin;
  Op op;
};

/// Any other built-in fires from its template, which is slower.
constexpr std::array<BuiltinOp, 10> kBuiltinOps = {{{Builtin::S, Op::S},
                                                    {Builtin::K, Op::K},
                                                    {Builtin::I, Op::I},
                                                    {Builtin::B, Op::B},
                                                    {Builtin::C, Op::C},
                                                    {Builtin::W, Op::W},
                                                    {Builtin::Iota, Op::Iota},
                                                    {Builtin::SPrime, Op::SPrime},
                                                    {Builtin::BStar, Op::BStar},
                                                    {Builtin::CPrime, Op::CPrime}}};

class Fuser {
 public:
  Fuser(Heap& heap, Spelling spelling) : heap_(heap), spelling_(spelling) {}

  Ref apply(Ref function, Ref argument) {
    if (function == immediate(Op::K) && argument == immediate(Op::I))
      return build<"fusion: K I">(fused(Op::False));
    if (applies(function, immediate(Op::S))) return s(last(function), argument);
    if (applies(function, fused(Op::B))) return b(last(function), argument);
    if (applies(function, fused(Op::C))) return c(last(function), argument);
    return heap_.make(function, argument);
  }

 private:
  Ref s(Ref f, Ref g) {
    if (spelling_ != Spelling::Kept && f == immediate(Op::K))
      return build<"fusion: S K g">(immediate(Op::I));
    if (is_constant(f)) return b(constant(f), g);
    if (is_constant(g)) return c(f, constant(g));
    if (f == immediate(Op::I))
      return g == f ? build<"fusion: S I I">(fused(Op::M))
                    : build<"fusion: S I g">(fused(Op::Owl), g);
    if (g == immediate(Op::I)) return build<"fusion: S f I">(fused(Op::W), f);
    if (is_composition(f))
      return build<"fusion: S (B c f) g">(fused(Op::SPrime), second_last(f), last(f), g);
    return heap_.make(heap_.make(immediate(Op::S), f), g);
  }

  Ref b(Ref f, Ref g) {
    if (spelling_ == Spelling::UpToEta && g == immediate(Op::I)) return build<"fusion: B f I">(f);
    if (spelling_ != Spelling::Kept && is_constant(g))
      return build<"fusion: B f (K g)">(immediate(Op::K), heap_.make(f, constant(g)));
    if (is_composition(g))
      return build<"fusion: B c (B f g)">(fused(Op::BStar), f, second_last(g), last(g));
    return build<"fusion: B f g">(fused(Op::B), f, g);
  }

  Ref c(Ref f, Ref g) {
    if (f == immediate(Op::I)) return build<"fusion: C I g">(fused(Op::T), g);
    if (applies(f, fused(Op::T))) return build<"fusion: C (C I a) b">(fused(Op::Pair), last(f), g);
    if (is_composition(f))
      return build<"fusion: C (B c f) g">(fused(Op::CPrime), second_last(f), last(f), g);
    return build<"fusion: C f g">(fused(Op::C), f, g);
  }

  template <ShortCutName kPattern, class... Arguments>
  Ref build(Ref head, Arguments... arguments) {
    took<kPattern>();
    ((head = heap_.make(head, arguments)), ...);
    return head;
  }

  [[nodiscard]] bool applies(Ref ref, Ref head) const {
    return is_cell(ref) && heap_.cells[ref].function == head;
  }
  [[nodiscard]] bool is_constant(Ref ref) const {
    return ref == fused(Op::False) || applies(ref, immediate(Op::K));
  }
  [[nodiscard]] Ref constant(Ref ref) const { return is_cell(ref) ? last(ref) : immediate(Op::I); }
  [[nodiscard]] bool is_composition(Ref ref) const {
    return is_cell(ref) && applies(heap_.cells[ref].function, fused(Op::B));
  }
  [[nodiscard]] Ref last(Ref ref) const { return heap_.cells[ref].argument; }
  [[nodiscard]] Ref second_last(Ref ref) const { return last(heap_.cells[ref].function); }

  Heap& heap_;
  Spelling spelling_;
};

Term spell_out_fused(Terms& terms, Op op, std::span<const Term> x) {
  const auto b = [&](Term f, Term g) { return terms.apply(kS, terms.apply(kK, f), g); };
  const auto c = [&](Term f, Term g) { return terms.apply(kS, f, terms.apply(kK, g)); };
  switch (op) {
    case Op::B: return b(x[0], x[1]);
    case Op::C: return c(x[0], x[1]);
    case Op::W: return terms.apply(kS, x[0], kI);
    case Op::SPrime: return terms.apply(kS, b(x[0], x[1]), x[2]);
    case Op::BStar: return b(x[0], b(x[1], x[2]));
    case Op::CPrime: return c(b(x[0], x[1]), x[2]);
    case Op::T: return c(kI, x[0]);
    case Op::Pair: return c(c(kI, x[0]), x[1]);
    case Op::M: return terms.apply(kS, kI, kI);
    case Op::Owl: return terms.apply(kS, kI, x[0]);
    default: return x.empty() ? terms.apply(kK, kI) : kI;
  }
}

}  // namespace

std::optional<Ref> load_builtin(Combinator combinator, Spelling spelling) {
  const auto* row = std::find_if(kBuiltinOps.begin(), kBuiltinOps.end(),
                                 [&](BuiltinOp each) { return each.builtin == combinator.family; });
  if (row == kBuiltinOps.end() || combinator.width != 1) return std::nullopt;
  const Op op = row->op;
  return spelling != Spelling::Kept && (op == Op::B || op == Op::C) ? fused(op) : immediate(op);
}

Ref fuse(Heap& heap, Ref function, Ref argument, Spelling spelling) {
  return Fuser(heap, spelling).apply(function, argument);
}

Term spell_out(Terms& terms, Ref head, std::span<const Term> arguments) {
  if (head == fused(op_of(head))) return spell_out_fused(terms, op_of(head), arguments);
  const auto* row = std::find_if(kBuiltinOps.begin(), kBuiltinOps.end(),
                                 [&](BuiltinOp each) { return each.op == op_of(head); });
  Term term = term_of(row->builtin);
  for (const Term argument : arguments) term = terms.apply(term, argument);
  return term;
}

}  // namespace ski::graph
