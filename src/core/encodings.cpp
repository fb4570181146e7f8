#include "core/encodings.h"

#include <algorithm>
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

std::optional<std::uint64_t> value_in_64_bits(std::string_view digits) {
  std::uint64_t value = 0;
  const std::errc error = std::from_chars(digits.data(), digits.data() + digits.size(), value).ec;
  return error == std::errc{} ? std::optional(value) : std::nullopt;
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

// A number of more than 64 bits is a sum of parts of its digits. With 1234 for one, that would be
//
//     1234 f x = 1 (3 10 f) (234 f x)
//
// as `3 10` is 10³. A long number has two parts, so that its parts' names, which are their digits,
// take little room, and an engine needs few long multiplications. A short one has parts of three
// digits, since there are only a thousand of those to declare.
// NOLINTNEXTLINE(misc-no-recursion): each level halves the digits, so there are fewer than 64.
Term church_numeral(Terms& terms, std::string_view digits) {
  constexpr std::size_t kNarrowestPart = 3;
  constexpr std::size_t kLongestInNarrowParts = 96;
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size() - 1));
  if (const auto value = value_in_64_bits(digits)) return church_numeral(terms, *value);
  terms.budget().poll();
  std::size_t width = kNarrowestPart;
  while (digits.size() > kLongestInNarrowParts && 2 * width < digits.size()) width *= 2;
  const Term f = terms.bound(1);
  Term body = terms.bound(0);
  for (std::size_t place = 0; place < digits.size(); place += width) {
    const std::size_t end = digits.size() - place;
    const std::size_t start = end - std::min(end, width);
    const std::string_view part = digits.substr(start, end - start);
    if (part.find_first_not_of('0') == std::string_view::npos) continue;
    const Term unit =
        place == 0 ? f : terms.apply(church_numeral(terms, place), church_numeral(terms, 10), f);
    body = terms.apply(church_numeral(terms, part), unit, body);
  }
  return declare(terms, digits, "fx", body);
}

bool is_numeral(Terms& terms, Term term) {
  if (terms.kind(term) != Kind::Rule) return false;
  const std::string_view name = terms.spelling(terms.name(term));
  return are_digits(name) && church_numeral(terms, name) == term;
}

std::optional<std::uint64_t> numeral_value(Terms& terms, Term term) {
  if (terms.kind(term) != Kind::Rule) return std::nullopt;
  const std::optional<std::uint64_t> value = value_in_64_bits(terms.spelling(terms.name(term)));
  return value && church_numeral(terms, *value) == term ? value : std::nullopt;
}

std::optional<std::uint64_t> normal_numeral_value(Terms& terms, Term term) {
  for (int binders = 0; binders < 2; ++binders) {
    if (terms.kind(term) != Kind::Lambda) return std::nullopt;
    term = terms.body(term);
  }
  std::uint64_t value = 0;
  for (; terms.applies(term, terms.bound(1)); ++value) term = terms.argument(term);
  return term == terms.bound(0) ? std::optional(value) : std::nullopt;
}

bool are_digits(std::string_view text) {
  return !text.empty() &&
         std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

Term church_boolean(Terms& terms, bool value) {
  return declare(terms, value ? "true" : "false", "xy", terms.bound(value ? 1 : 0));
}

Term empty_list(Terms& terms) { return declare(terms, "nil", "xy", terms.bound(0)); }

Term list_cons(Terms& terms) {
  return declare(terms, "cons", "htf", terms.apply(terms.bound(0), terms.bound(2), terms.bound(1)));
}

Term church_pair(Terms& terms) {
  return declare(terms, "pair", "abf", terms.apply(terms.bound(0), terms.bound(2), terms.bound(1)));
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
