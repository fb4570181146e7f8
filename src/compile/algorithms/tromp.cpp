// J. Tromp, "Binary Lambda Calculus and Combinatory Logic".
#include "compile/algorithms.h"
#include "compile/bracket.h"

namespace ski {
namespace {

class Tromp final : public EtaBracket {
 public:
  Tromp(Terms& terms, Term identity) : EtaBracket(terms, identity), sk_(terms.apply(kS, kK)) {}

 private:
  /// S K M is the identity whatever M is. Dropping M's variables makes it count as closed.
  Term apply(Term function, Term argument) override {
    return terms_.apply(function, function == sk_ && !is_closed(argument) ? kK : argument);
  }

  Rewrite constant(Term m) override {
    return terms_.applies(m, sk_) ? Rewrite{sk_, "[x](S K M) = S K"} : EtaBracket::constant(m);
  }

  std::optional<Rewrite> prepare(Term term) override {
    const Term left = terms_.function(term);
    const Term right = terms_.argument(term);
    if (is_variable(right) && !occurs_in(left)) return std::nullopt;
    if (is_variable(right) && terms_.applies(left, right)) {
      return Rewrite{s(kS, kK, right, terms_.argument(left)), "[x](x M x) = [x](S S K x M)"};
    }
    if (is_closed(left) && starts_closed(right)) {
      return Rewrite{s(constant(left).term, terms_.function(right), terms_.argument(right)),
                     "[x](M (N L)) = [x](S ([x]M) N L), M and N closed"};
    }
    if (starts_closed(left) && is_closed(right)) {
      return Rewrite{s(terms_.function(left), constant(right).term, terms_.argument(left)),
                     "[x](M N L) = [x](S M ([x]L) N), M and L closed"};
    }
    if (starts_closed(left) && starts_closed(right) &&
        terms_.argument(left) == terms_.argument(right)) {
      return Rewrite{s(terms_.function(left), terms_.function(right), terms_.argument(right)),
                     "[x](M L (N L)) = [x](S M N L), M and N closed"};
    }
    return std::nullopt;
  }

  template <class... Arguments>
  Term s(Arguments... arguments) {
    Term term = kS;
    ((term = apply(term, arguments)), ...);
    return term;
  }

  [[nodiscard]] bool is_closed(Term term) const { return terms_.reach(term) == 0; }
  [[nodiscard]] bool starts_closed(Term term) const {
    return terms_.is_apply(term) && is_closed(terms_.function(term));
  }

  Term sk_;
};

}  // namespace

template <>
AlgorithmRow define_algorithm<Algorithm::Tromp>() {
  const auto make = [](Terms& terms, Basis basis) -> std::unique_ptr<Translation> {
    return std::make_unique<Tromp>(terms, identity_in(terms, basis));
  };
  return {make};
}

}  // namespace ski
