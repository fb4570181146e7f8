#include "syntax/bit_printer.h"

#include "core/failure.h"
#include "core/text.h"

namespace ski {
namespace {

struct PrefixCode {
  std::string_view name;
  std::string_view apply;
  std::string_view s = {};
  std::string_view k = {};
  std::string_view i = {};
  std::string_view iota = {};

  [[nodiscard]] std::string_view atom(Term term) const {
    if (term == kS) return s;
    if (term == kK) return k;
    if (term == kI) return i;
    return term == kIota ? iota : "";
  }
};

PrefixCode code_for(Notation notation) {
  switch (notation) {
    case Notation::Iota: return {"Iota", "*", "*i*i*i*ii", "*i*i*ii", "*ii", "i"};
    case Notation::Jot: return {"Jot", "1", "11111000", "11100"};
    case Notation::Bcl: return {"binary combinatory logic", "1", "01", "00"};
    case Notation::Metamath: return {"D-notation", "D", "2", "1"};
    default: return {"binary λ-calculus", "01"};
  }
}

}  // namespace

std::string print_prefix_code(const Terms& terms, Term term, Notation notation) {
  const PrefixCode code = code_for(notation);
  std::string text;
  Buffer<Term> pending(terms.budget());
  pending.push(term);
  while (!pending.empty()) {
    terms.budget().tick();
    term = pending.pop();
    if (terms.is_apply(term)) {
      text += code.apply;
      pending.push(terms.argument(term));
      pending.push(terms.function(term));
    } else if (terms.kind(term) == Kind::Lambda) {
      text += "00";
      pending.push(terms.body(term));
    } else if (terms.kind(term) == Kind::Bound) {
      text.append(terms.bound_index(term) + 1, '1') += '0';
    } else if (!code.atom(term).empty()) {
      text += code.atom(term);
    } else {
      fail(ErrorKind::BadInput,
           concat(code.name, " has no way to write the free variable '", terms.label(term), "'"));
    }
    terms.budget().check_output(text.size());
  }
  return text;
}

std::string pack_bits(std::string_view bits) {
  std::string bytes((bits.size() + 7) / 8, '\0');
  for (std::size_t i = 0; i < bits.size(); ++i) {
    if (bits[i] == '1') bytes[i / 8] = static_cast<char>(bytes[i / 8] | (0x80 >> (i % 8)));
  }
  return bytes;
}

}  // namespace ski
