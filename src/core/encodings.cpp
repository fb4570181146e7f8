#include "core/encodings.h"

#include <array>
#include <charconv>
#include <string>

namespace ski {
namespace {

/// A declared combinator whose parameters are the letters of `parameters`.
Term declare(Terms& terms, std::string_view name, std::string_view parameters, Term body) {
  for (std::size_t i = parameters.size(); i-- > 0;) {
    body = terms.lambda(terms.symbol(parameters.substr(i, 1)), body);
  }
  const Symbol symbol = terms.symbol(name);
  return terms.rule(symbol, static_cast<std::uint32_t>(parameters.size()),
                    terms.lambda(symbol, body));
}

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): one level for each of at most 64 bits.
Term church_numeral(Terms& terms, std::uint64_t value) {
  // Up to here the textbook form is about as small, and it reads better in a trace.
  constexpr std::uint64_t kLargestUnary = 5;
  const Term f = terms.bound(1);
  Term body = terms.bound(0);
  std::uint64_t applications = value;
  if (value > kLargestUnary) {
    const Term twice = terms.apply(church_numeral(terms, 2), f);
    body = terms.apply(church_numeral(terms, value / 2), twice, body);
    applications = value % 2;
  }
  for (std::uint64_t i = 0; i < applications; ++i) body = terms.apply(f, body);
  return declare(terms, std::to_string(value), "fx", body);
}

std::optional<std::uint64_t> numeral_value(Terms& terms, Term term) {
  if (terms.kind(term) != Kind::Rule) return std::nullopt;
  const std::string& name = terms.spelling(terms.name(term));
  std::uint64_t value = 0;
  if (std::from_chars(name.data(), name.data() + name.size(), value).ec != std::errc{}) {
    return std::nullopt;
  }
  return church_numeral(terms, value) == term ? std::optional(value) : std::nullopt;
}

Term church_boolean(Terms& terms, bool value) {
  return declare(terms, value ? "true" : "false", "xy", terms.bound(value ? 1 : 0));
}

Term empty_list(Terms& terms) { return declare(terms, "nil", "xy", terms.bound(0)); }

Term list_cons(Terms& terms) {
  return declare(terms, "cons", "htf", terms.apply(terms.bound(0), terms.bound(2), terms.bound(1)));
}

Term list_of(Terms& terms, std::span<const Term> items) {
  const Term cons = list_cons(terms);
  Term list = empty_list(terms);
  for (auto item = items.rbegin(); item != items.rend(); ++item)
    list = terms.apply(cons, *item, list);
  return list;
}

Term byte_list(Terms& terms, std::string_view bytes) {
  const Term cons = list_cons(terms);
  Term list = empty_list(terms);
  std::array<Term, 256> numerals{};
  numerals.fill(kNoTerm);
  for (std::size_t i = bytes.size(); i-- > 0;) {
    const auto byte = static_cast<unsigned char>(bytes[i]);
    if (numerals[byte] == kNoTerm) numerals[byte] = church_numeral(terms, byte);
    list = terms.apply(cons, numerals[byte], list);
  }
  return list;
}

}  // namespace ski
