#include <array>

#include "compile/algorithms.h"
#include "compile/compile.h"
#include "core/rules.h"

namespace ski {
namespace {

/// Builds applications of combinators from the basis. A combinator that has its usual arguments
/// has a much shorter equivalent than one that stands alone.
class Converter {
 public:
  Converter(Terms& terms, Basis basis)
      : terms_(terms),
        basis_(basis),
        results_(terms.budget(), kNoTerm),
        bulk_{Buffer<Term>(terms.budget()), Buffer<Term>(terms.budget()),
              Buffer<Term>(terms.budget())} {}

  Term run(Term root) {
    return rewrite(
        terms_, root, results_,
        [&](Term node) { return terms_.kind(node) >= Kind::Named ? node : kNoTerm; },
        [&](Term node, Term rebuilt) {
          if (terms_.kind(node) == Kind::Combinator) return alone(terms_.as_combinator(node));
          const Term shorter = applied(node);
          return shorter != kNoTerm ? shorter : rebuilt;
        });
  }

 private:
  Term applied(Term node) {
    std::array<Term, 3> x{};  // The last argument first.
    for (std::size_t count = 1; count <= x.size() && terms_.is_apply(node); ++count) {
      x[count - 1] = results_[terms_.argument(node)];
      node = terms_.function(node);
      if (count == 1 && node == kB) return b(x[0]);
      if (count == 2 && node == kS) return s(x[1], x[0]);
      if (count == 2 && node == kC) return c(x[1], x[0]);
      if (count == 3 && node == kSPrime) return s(b(x[2], x[1]), x[0]);
      if (count == 3 && node == kCPrime) return c(b(x[2], x[1]), x[0]);
      if (count == 3 && node == kBStar) return b(x[2], b(x[1], x[0]));
    }
    return kNoTerm;
  }

  Term alone(Combinator combinator) {
    const Term term = term_of(combinator.family);
    if (term == kS) return widened(bulk_[0], s(), combinator.width);
    if (term == kB) return widened(bulk_[1], b(), combinator.width);
    if (term == kC) return widened(bulk_[2], c(), combinator.width);
    if (term == kK) return kK;
    if (term == kI) return i();
    if (term == kW) return is_bckw() ? kW : s(kS, terms_.apply(kS, kK));
    if (term == kIota) return c(c(i(), s()), kK);
    if (term == kSPrime) return b(b(s()), b());
    if (term == kBStar) return b(b(b()), b());
    if (term == kCPrime) return b(b(c()), b());
    return from_rule(term);
  }

  /// For a combinator of which no shorter form is known.
  Term from_rule(Term combinator) {
    const Term in_ski = define_algorithm<Algorithm::Eta>()
                            .make(terms_, Basis::Ski)
                            ->run(as_lambda(terms_, combinator), Definitions::Open);
    return rewrite(
        terms_, in_ski,
        [&](Term node) {
          if (node == kS) return s();
          return node == kI ? i() : kNoTerm;
        },
        [](Term, Term rebuilt) { return rebuilt; });
  }

  /// X(n+1) = B X (B Xn), and more simply B(n+1) = B B Bn.
  Term widened(Buffer<Term>& family, Term first, std::uint32_t width) {
    if (family.empty()) family.push(first);
    while (family.size() < width) {
      family.push(b(first, first == b() ? family.back() : b(family.back())));
    }
    return family[width - 1];
  }

  [[nodiscard]] bool is_bckw() const { return basis_ == Basis::Bckw; }
  Term k(Term x) { return terms_.apply(kK, x); }
  Term i() {
    if (basis_ == Basis::Ski) return kI;
    return is_bckw() ? terms_.apply(kW, kK) : terms_.apply(kS, kK, kK);
  }
  Term s() { return is_bckw() ? b(b(kW), b(kB, kC)) : kS; }
  Term s(Term f, Term g) {
    if (!is_bckw()) return terms_.apply(kS, f, g);
    return terms_.apply(kW, g == i() ? f : b(terms_.apply(kC, f), g));
  }
  Term b() { return is_bckw() ? kB : b(kS, kK); }
  Term b(Term f) { return is_bckw() ? terms_.apply(kB, f) : terms_.apply(kS, k(f)); }
  Term b(Term f, Term g) { return terms_.apply(b(f), g); }
  Term c() { return is_bckw() ? kC : c(b(b(), kS), kK); }
  Term c(Term f, Term g) { return is_bckw() ? terms_.apply(kC, f, g) : terms_.apply(kS, f, k(g)); }

  Terms& terms_;
  Basis basis_;
  NodeMap<Term> results_;
  std::array<Buffer<Term>, 3> bulk_;
};

}  // namespace

Term to_basis(Terms& terms, Term term, Basis basis) {
  return basis == Basis::Own ? term : Converter(terms, basis).run(term);
}

}  // namespace ski
