// The linear translation in O. Kiselyov, "λ to SKI, Semantically". A subterm's code takes the
// innermost variables, as far out as it needs, as arguments. It uses no η rule.
#include "compile/algorithms.h"

namespace ski {
namespace {

class Bulk final : public Translation {
 public:
  explicit Bulk(Terms& terms) : Translation(terms), selectors_(terms.budget()) {
    selectors_.push(kI);
  }

 private:
  Code variable(std::uint32_t index, std::uint32_t /*level*/) override {
    while (selectors_.size() <= index) {
      const auto width = static_cast<std::uint32_t>(selectors_.size());
      selectors_.push(terms_.apply(bulk(Builtin::B, width), kK, selectors_.back()));
    }
    return explained({selectors_[index], index + 1},
                     index == 0 ? "the innermost variable is I" : "one variable further: Bn K M");
  }

  Code application(Code function, Code argument) override {
    const auto [f, n] = function;
    const auto [a, m] = argument;
    if (n == 0 && m == 0) return {terms_.apply(f, a)};
    if (n == 0) return explained({terms_.apply(bulk(Builtin::B, m), f, a), m}, "Bm M N");
    if (m == 0) return explained({terms_.apply(bulk(Builtin::C, n), f, a), n}, "Cn M N");
    if (n == m) return explained({terms_.apply(bulk(Builtin::S, n), f, a), n}, "Sn M N");
    if (n < m) {
      const Term shared = terms_.apply(bulk(Builtin::S, n), f);
      return explained({terms_.apply(bulk(Builtin::B, m - n), shared, a), m}, "B(m-n) (Sn M) N");
    }
    const Term shared = terms_.apply(bulk(Builtin::B, n - m), bulk(Builtin::S, m), f);
    return explained({terms_.apply(bulk(Builtin::C, n - m), shared, a), n},
                     "C(n-m) (B(n-m) Sm M) N");
  }

  Code abstraction(Code body, std::uint32_t /*level*/) override {
    if (body.inputs == 0) return explained({terms_.apply(kK, body.term)}, "a closed body: K M");
    return explained({body.term, body.inputs - 1}, "the body takes the variable already");
  }

  Term open_term(Code code, std::uint32_t /*count*/) override {
    for (std::uint32_t i = code.inputs; i-- > 0;)
      code.term = terms_.apply(code.term, terms_.bound(i));
    return code.term;
  }

  Term bulk(Builtin family, std::uint32_t width) { return terms_.combinator({family, width}); }

  Code explained(Code code, std::string_view rule) {
    explain_subterm(code.term, rule);
    return code;
  }

  /// The code for each de Bruijn index.
  Buffer<Term> selectors_;
};

}  // namespace

template <>
AlgorithmRow define_algorithm<Algorithm::Bulk>() {
  const auto make = [](Terms& terms, Basis) -> std::unique_ptr<Translation> {
    return std::make_unique<Bulk>(terms);
  };
  return {.make = make, .has_own_combinators = true};
}

}  // namespace ski
