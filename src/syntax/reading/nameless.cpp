#include "syntax/reading/nameless.h"

#include <algorithm>
#include <charconv>

#include "ski/failure.h"
#include "ski/messages.h"
#include "syntax/lexing/lexer.h"
#include "syntax/lexing/tokenised_text.h"
#include "syntax/names/letters.h"
#include "syntax/reading/assembler.h"
#include "syntax/text/characters.h"
#include "syntax/tree/statements.h"

namespace ski {
namespace {

Diagnostic unbound(std::string_view index, std::size_t depth) {
  return message("unbound_index", "variable {} is not bound: it is inside {}", index,
                 count_of(depth, "λ"));
}

class DeBruijnReader {
 public:
  DeBruijnReader(Terms& terms, TokenisedText& text, Format format, std::uint32_t first_index)
      : terms_(terms),
        source_(text.source()),
        diagnostics_(text.diagnostics()),
        first_index_(first_index),
        notes_free_indices_(format == Format::DeBruijn),
        assembler_(terms, source_),
        is_lambda_(terms.budget()) {}

  Term read(Tokens tokens) {
    for (const Token token : tokens) {
      switch (token.kind()) {
        case TokenKind::Lambda: ++depth_; [[fallthrough]];
        case TokenKind::Open:
          is_lambda_.push(token.is(TokenKind::Lambda));
          assembler_.open(token.offset());
          break;
        case TokenKind::Close:
          close_lambdas(token);
          if (is_lambda_.empty()) source_.fail_at(token.offset(), unopened_bracket());
          is_lambda_.pop();
          assembler_.add(operand(token));
          break;
        case TokenKind::Word: assembler_.add(word(token)); break;
        case TokenKind::Dot:
          if (!is_lambda_.empty() && is_lambda_.back() && !assembler_.has_term()) break;
          [[fallthrough]];
        default: source_.fail_at(token.offset(), unexpected(terms_, source_, token));
      }
    }
    const Token next = tokens.data()[tokens.size()];
    close_lambdas(next);
    if (!is_lambda_.empty()) source_.fail_at(assembler_.offset(), unclosed_bracket());
    return operand(next);
  }

 private:
  Term word(Token token) {
    const std::string& text = terms_.spelling(token.symbol());
    if (!is_number(text)) {
      const std::optional<Combinator> builtin = find_combinator(text);
      if (builtin) return terms_.combinator(*builtin);
      if (has_several_letters(text) && all_letters(text, find_combinator)) {
        diagnostics_.guess(note::kWholeAmongIndices, token.offset(), text, {quote_letters(text)});
      }
      return terms_.variable(token.symbol());
    }
    std::uint32_t index = UINT32_MAX;
    std::from_chars(text.data(), text.data() + text.size(), index);
    if (index - first_index_ < depth_) return terms_.bound(index - first_index_);
    const auto is_bound = [&](char digit) {
      return static_cast<std::uint32_t>(digit - '0') - first_index_ < depth_;
    };
    if (index > INT32_MAX || (text.size() > 1 && std::all_of(text.begin(), text.end(), is_bound))) {
      source_.fail_at(
          token.offset(),
          message("unbound_index",
                  "the index '{}' is not bound; for several indices, put blanks between them",
                  text));
    }
    if (notes_free_indices_)
      diagnostics_.guess(note::kFreeIndex, token.offset(), text, {count_of(depth_, "λ")});
    return terms_.variable(name_of_free_index(index - first_index_ - depth_ + 1));
  }

  void close_lambdas(Token next) {
    for (; !is_lambda_.empty() && is_lambda_.back(); is_lambda_.pop(), --depth_) {
      assembler_.add(terms_.lambda(kNoName, operand(next)));
    }
  }

  Term operand(Token next) {
    const Term term = assembler_.close();
    if (term == kNoTerm) source_.fail_at(next.offset(), expected_term());
    return term;
  }

  Terms& terms_;
  const Source& source_;
  Diagnostics& diagnostics_;
  std::uint32_t first_index_;
  /// One may show that the text counts from another number than it was taken to.
  bool notes_free_indices_;
  Assembler assembler_;
  Buffer<bool> is_lambda_;
  std::uint32_t depth_ = 0;
};

bool shows_index_zero(const Terms& terms, TokenisedText& text, Agreement* agreement) {
  const Tokens tokens = text.tokens();
  const auto zero = std::find_if(tokens.begin(), tokens.end(), [&](Token token) {
    return token.is(TokenKind::Word) &&
           terms.spelling(token.symbol()).find_first_not_of('0') == std::string::npos;
  });
  if (zero == tokens.end()) return agreement != nullptr && agreement->has_index_zero();
  text.diagnostics().guess(note::kIndicesFromZero, zero->offset(), "0");
  if (agreement != nullptr) agreement->saw_index_zero();
  return true;
}

/// `bit()` gives the next bit, and `reject(message)` fails at the present place.
template <class NextBit, class Reject>
Term parse_blc(Terms& terms, NextBit bit, Reject reject) {
  // Each entry waits for a λ's body, for a function, or for the argument of the function it holds.
  constexpr Term kWantsBody = kNoTerm;
  constexpr Term kWantsFunction{index_of(kNoTerm) - 1};
  Buffer<Term> waiting(terms.budget());
  std::uint32_t depth = 0;
  while (true) {
    if (!bit()) {
      waiting.push(bit() ? kWantsFunction : kWantsBody);
      if (waiting.back() == kWantsBody) ++depth;
      continue;
    }
    std::uint64_t index = 1;
    while (bit()) ++index;
    if (index > depth) reject(unbound(std::to_string(index), depth));
    Term term = terms.bound(static_cast<std::uint32_t>(index - 1));
    while (!waiting.empty() && waiting.back() != kWantsFunction) {
      const Term function = waiting.pop();
      if (function == kWantsBody) --depth;
      term = function == kWantsBody ? terms.lambda(kNoName, term) : terms.apply(function, term);
    }
    if (waiting.empty()) return term;
    waiting.back() = term;
  }
}

/// The offset after the first `count` bits outside comments; npos if there are not so many.
std::size_t end_of_bits(std::string_view bytes, std::size_t count) {
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (bytes[at] == '#')
      at = std::min(bytes.find_first_of("\r\n", at), bytes.size()) - 1;
    else if ((bytes[at] == '0' || bytes[at] == '1') && --count == 0)
      return at + 1;
  }
  return std::string_view::npos;
}

}  // namespace

Document read_de_bruijn(Terms& terms, const Source& source, Format format, Agreement* agreement) {
  TokenisedText text(terms, source, Expected::Indices);
  return read_de_bruijn(terms, text, text.statements().statements, format, agreement);
}

Document read_de_bruijn(Terms& terms, TokenisedText& text, const std::vector<Tokens>& pieces,
                        Format format, Agreement* agreement) {
  const bool has_zero = format == Format::DeBruijn0 || shows_index_zero(terms, text, agreement);
  Document document;
  for (const Tokens piece : pieces) {
    const TextSpan span = text.extent(piece);
    Statement& statement = document.statements.emplace_back(Statement{
        Statement::Role::Term, DeBruijnReader(terms, text, format, has_zero ? 0 : 1).read(piece)});
    statement.begin = span.begin;
    statement.end = span.end;
  }
  document.notes = text.diagnostics().finish();
  document.has_other_reading = text.diagnostics().has_other_reading();
  return document;
}

Document read_blc(Terms& terms, const std::string& name, std::string_view bytes,
                  std::size_t first_line) {
  // What follows the term need not be text, so it must not be refused or tidied as text is.
  const bool is_wide =
      bytes.substr(0, 4).find_first_of(std::string_view("\0\xFF", 2)) != std::string_view::npos;
  std::string text(bytes);
  if (!is_wide) std::replace(text.begin(), text.end(), '\0', '\1');
  const Source source(name, std::move(text), first_line);

  Characters characters(source, terms.budget());
  std::size_t bits = 0;
  const auto bit = [&] { return ++bits, characters.take_bit(); };
  Document document = Document::of(parse_blc(terms, bit, [&](Diagnostic error) {
    source.fail_at(characters.previous_end() - 1, std::move(error));
  }));
  document.convention = Convention::Bits;

  const std::size_t end = is_wide ? std::string_view::npos : end_of_bits(bytes, bits);
  const std::string_view rest =
      end != std::string_view::npos
          ? bytes.substr(end)
          : std::string_view(source.text()).substr(characters.previous_end());
  // An editor's final newline or a comment is not input, and neither are blanks among bits.
  for (; characters.at_bit(); characters.advance()) {
    document.embedded_input += static_cast<char>(characters.peek());
  }
  if (characters.peek() != Characters::kEnd) {
    document.embedded_input = rest;
  } else if (!document.embedded_input.empty()) {
    document.embedded_bytes = rest;
  }
  return document;
}

Document read_blc8(Terms& terms, const std::string& name, std::string_view bytes) {
  std::size_t position = 0;
  const auto reject = [&](Diagnostic error) {
    error.message.insert(0, concat("at bit ", position, ": "));
    fail(ErrorKind::BadInput, std::move(error).in(name));
  };
  const auto bit = [&] {
    if (position / 8 == bytes.size())
      reject(message("unexpected_end", "the file ends inside the term"));
    terms.budget().tick();
    const std::size_t at = position++;
    return ((bytes[at / 8] >> (7 - (at % 8))) & 1) != 0;
  };
  Document document = Document::of(parse_blc(terms, bit, reject));
  document.convention = Convention::Bytes;
  document.embedded_input = bytes.substr((position + 7) / 8);
  return document;
}

}  // namespace ski
