#include "syntax/reading/lazy_k.h"

#include "ski/messages.h"
#include "syntax/reading/assembler.h"
#include "syntax/text/characters.h"
#include "syntax/text/piecewise_characters.h"

namespace ski {
namespace {

template <class Text>
Term jot_digits(Terms& terms, Text& characters) {
  Term term = kI;
  for (; characters.at_bit(); characters.advance()) {
    term = characters.peek() == '0' ? terms.apply(term, kS, kK)
                                    : terms.apply(kS, terms.apply(kK, term));
  }
  return term;
}

Term or_identity(Term term) { return term == kNoTerm ? kI : term; }

/// Reads exactly one term of a prefix code, one `symbol()` at a time.
template <class ReadSymbol>
Term read_prefix_code(Assembler& assembler, Characters& characters, ReadSymbol symbol) {
  while (!assembler.is_at_top() || !assembler.has_term()) symbol();
  if (characters.peek() != Characters::kEnd) characters.reject("the end after a complete term");
  return assembler.close();
}

template <class Text>
Term read_lazy_k(Terms& terms, const Source& source, Text characters) {
  Assembler assembler(terms, source);
  while (characters.peek() != Characters::kEnd) {
    switch (characters.peek()) {
      case '`': assembler.prefix(characters.offset(), '`'); break;
      case '*': assembler.prefix(characters.offset(), '*'); break;
      case '(': assembler.open(characters.offset()); break;
      case ')':
        if (assembler.is_at_top()) source.fail_at(characters.offset(), unopened_bracket());
        assembler.add(or_identity(assembler.close()));
        break;
      case 's':
      case 'S': assembler.add(kS); break;
      case 'k':
      case 'K': assembler.add(kK); break;
      case 'i': assembler.add(assembler.is_under_star() ? kIota : kI); break;
      case 'I': assembler.add(kI); break;
      case '0':
      case '1': assembler.add(jot_digits(terms, characters)); continue;
      default: characters.reject("a symbol of Lazy K (S K I ( ) ` * 0 1)");
    }
    characters.advance();
  }
  if (!assembler.is_at_top() && !assembler.is_under_prefix()) {
    source.fail_at(assembler.offset(), unclosed_bracket());
  }
  return or_identity(assembler.close());
}

}  // namespace

Term read_lazy_k(Terms& terms, const Source& source) {
  return read_lazy_k(terms, source, Characters(source, terms.budget()));
}

Term read_lazy_k_in_pieces(Terms& terms, const InputText& input) {
  const Source nowhere(input.name, "");
  return read_lazy_k(terms, nowhere, PiecewiseCharacters(input, terms.budget()));
}

LazyKSymbols lazy_k_symbols(Budget& budget, const Source& source) {
  Characters characters(source, budget);
  LazyKSymbols symbols{.starts_with_zero = characters.peek() == '0'};
  for (std::size_t bits = 0; characters.peek() != Characters::kEnd; characters.advance()) {
    ++symbols.count;
    if (std::u32string_view(U"SKIski()`*01").find(characters.peek()) == std::u32string_view::npos)
      ++symbols.strangers;
    bits = characters.at_bit() ? bits + 1 : 0;
    symbols.longest_bits = std::max(symbols.longest_bits, bits);
    symbols.has_only_bits &= bits != 0;
  }
  return symbols;
}

Term read_iota(Terms& terms, const Source& source) {
  Characters characters(source, terms.budget());
  Assembler assembler(terms, source);
  return read_prefix_code(assembler, characters, [&] {
    if (characters.peek() == '*') {
      assembler.prefix(characters.offset(), '*');
    } else if (characters.peek() == 'i' || characters.peek() == U'ι') {
      assembler.add(kIota);
    } else {
      characters.reject("* or i");
    }
    characters.advance();
  });
}

Term read_jot(Terms& terms, const Source& source) {
  Characters characters(source, terms.budget());
  const Term term = jot_digits(terms, characters);
  if (characters.peek() != Characters::kEnd) characters.reject("0 or 1");
  return term;
}

Term read_bcl(Terms& terms, const Source& source) {
  Characters characters(source, terms.budget());
  Assembler assembler(terms, source);
  return read_prefix_code(assembler, characters, [&] {
    if (characters.take_bit()) {
      assembler.prefix(characters.offset(), '1');
    } else {
      assembler.add(characters.take_bit() ? kS : kK);
    }
  });
}

}  // namespace ski
