#include "load/formats.h"

#include <stdexcept>

#include "pack/skb.h"
#include "ski/choices.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "syntax/claims/metamath_text.h"
#include "syntax/lexing/lexer.h"
#include "syntax/reading/lazy_k.h"
#include "syntax/reading/nameless.h"

namespace ski {
namespace {

Document read_packed(Terms& terms, const InputText& input) {
  pack::Archive archive = pack::read_skb(terms, input.name, input.bytes);
  // Names go into DOT, LaTeX and terms that must read back, so only words will do.
  for (const Symbol name : archive.names) {
    if (name != kNoName && !is_one_word(terms, name)) {
      fail(ErrorKind::BadInput,
           message("bad_skb", "this file is damaged: a name in it is not a word").in(input.name));
    }
  }
  Document document{{}, {}, archive.convention, std::move(archive.embedded_input)};
  for (const auto [term, is_definition] : archive.entries) {
    document.statements.push_back(
        {is_definition ? Statement::Role::Definition : Statement::Role::Term, term});
  }
  return document;
}

/// J. Tromp's files in bytes end in `.Blc`, and those in the characters 0 and 1 in `.blc`.
bool is_packed_blc(const InputText& input) {
  if (!input.name.ends_with(".Blc") || input.bytes.empty()) return false;
  // A packed program can start with neither of these, but can with a blank or a `#`.
  if (input.bytes[0] == '0' || input.bytes[0] == '1') return false;
  Budget budget;
  Terms scratch(budget);
  const Result<Document> text = attempt([&] { return read_blc(scratch, input.name, input.bytes); });
  return !text || text->embedded_input.find_first_not_of("01") != std::string::npos;
}

Document read_proofs_as_terms(Terms& terms, const Source& source) {
  ProofList list = read_proof_list(terms, source);
  Document document{{}, std::move(list.notes)};
  bool has_claims = false;
  for (const ListedProof& proof : list.proofs) {
    document.statements.push_back({Statement::Role::Term, proof.term});
    has_claims |= !proof.claims.empty();
  }
  if (has_claims)
    document.notes.push_back(message("skipped_formulas", "skipped the formulas")
                                 .in(source.name())
                                 .with(use_command("prove", "to check them")));
  return document;
}

Document with_convention(Term program, Convention convention) {
  Document document = Document::of(program);
  document.convention = convention;
  return document;
}

}  // namespace

Format format_of(const InputText& input, Format chosen) {
  if (chosen != Format::Auto) return chosen;
  const Format format =
      input.is_file ? format_of_file(input.name).value_or(Format::Auto) : Format::Auto;
  if (format == Format::Blc && is_packed_blc(input)) return Format::Blc8;
  return format == Format::Auto && pack::has_magic(input.bytes) ? Format::Packed : format;
}

InputText with_all_bytes(InputText input) {
  const auto read_at = std::exchange(input.read_at, nullptr);
  std::vector<char> piece(read_at ? std::size_t{1} << 16 : 0);
  // One byte too many is enough for the text to be refused.
  while (read_at && input.bytes.size() <= kMaxInputBytes) {
    const std::size_t count = read_at(input.bytes.size(), piece);
    if (count == 0) break;
    input.bytes.append(piece.data(), count);
  }
  return input;
}

std::optional<Document> read_in_pieces(Terms& terms, const InputText& input, Format chosen) {
  if (format_of(input, chosen) != Format::LazyK) return std::nullopt;
  const Result<Term> program = attempt([&] { return read_lazy_k_in_pieces(terms, input); });
  if (program) return with_convention(*program, Convention::LazyK);
  if (program.error().kind != ErrorKind::BadInput) throw Failure(program.error());
  return std::nullopt;
}

Document read_in_format(Terms& terms, const InputText& input, Format format, Agreement* agreement) {
  const auto source = [&] { return Source(input.name, input.bytes, input.first_line); };
  switch (format) {
    case Format::Packed: return read_packed(terms, input);
    case Format::Blc8: return read_blc8(terms, input.name, input.bytes);
    case Format::Blc: return read_blc(terms, input.name, input.bytes, input.first_line);
    case Format::LazyK: return with_convention(read_lazy_k(terms, source()), Convention::LazyK);
    case Format::Iota: return Document::of(read_iota(terms, source()));
    case Format::Jot: return Document::of(read_jot(terms, source()));
    case Format::Bcl: return Document::of(read_bcl(terms, source()));
    case Format::Metamath: return read_proofs_as_terms(terms, source());
    case Format::Polish:
    case Format::Tptp:
      fail(ErrorKind::BadInput, message("format_of_formulas",
                                        "the format {} has formulas, and no terms", name_of(format))
                                    .in(input.name)
                                    .with(use_command("prove")));
    case Format::Unlambda:
      fail(ErrorKind::BadInput,
           message("unlambda_is_no_term", "an Unlambda program has effects, so it is no term")
               .in(input.name)
               .with(use_command("run"))
               .with({Advice::Action::Unset, "format", "", "for a term of s, k and i"}));
    case Format::DeBruijn:
    case Format::DeBruijn0: return read_de_bruijn(terms, source(), format, agreement);
    case Format::Auto: break;
  }
  throw std::logic_error("statements need the definitions in force");
}

}  // namespace ski
