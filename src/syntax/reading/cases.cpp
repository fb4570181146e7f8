#include "syntax/reading/cases.h"

#include "core/binders.h"

namespace ski {
namespace {

Term ignoring(Terms& terms, std::uint32_t count, Term body) {
  body = shift(terms, body, count);
  for (; count != 0; --count) body = terms.lambda(terms.symbol("_"), body);
  return body;
}

/// Puts λs for the unused arguments inside those for the fields.
Term branch_for(Terms& terms, const DataType::Constructor& constructor, Term body) {
  if (constructor.unused == 0) return body;
  std::vector<Term> lambdas;
  for (; lambdas.size() < constructor.fields.size(); body = terms.body(body))
    lambdas.push_back(body);
  body = ignoring(terms, constructor.unused, body);
  for (; !lambdas.empty(); lambdas.pop_back()) body = terms.with_body(lambdas.back(), body);
  return body;
}

}  // namespace

Term case_term(Terms& terms, Term subject, std::span<const ConstructorOf> arms,
               std::span<const Term> bodies) {
  const std::vector<DataType::Constructor>& constructors = arms[0].type->constructors;
  const Term otherwise = arms.back().type == nullptr ? bodies.back() : kNoTerm;
  // Copies of copies would grow exponentially, so an arm for several constructors gets a name.
  constexpr std::uint32_t kMaxLeavesCopied = 8;
  const bool is_shared = otherwise != kNoTerm && arms.size() < constructors.size() &&
                         terms.leaves(otherwise) > kMaxLeavesCopied;
  const auto moved = [&](Term term) { return is_shared ? shift(terms, term, 1) : term; };

  std::vector<Term> branches(constructors.size(), kNoTerm);
  for (std::size_t i = 0; i < arms.size() && arms[i].type != nullptr; ++i)
    branches[arms[i].index] = branch_for(terms, arms[i].get(), moved(bodies[i]));
  Term term = moved(subject);
  for (std::size_t i = 0; i < constructors.size(); ++i) {
    terms.budget().tick();
    const auto arguments =
        static_cast<std::uint32_t>(constructors[i].fields.size()) + constructors[i].unused;
    term =
        terms.apply(term, branches[i] != kNoTerm
                              ? branches[i]
                              : ignoring(terms, arguments, is_shared ? terms.bound(0) : otherwise));
  }
  return is_shared ? terms.apply(terms.lambda(terms.symbol("otherwise"), term), otherwise) : term;
}

}  // namespace ski
