#include "programs/adapters.h"

#include "core/encodings.h"
#include "syntax/reading/reader.h"

namespace ski {
namespace {

/// These have to be quick on any machine, so they do no arithmetic: a numeral steps along a table.
/// Each stream is first made one of Lazy K's.
constexpr std::string_view kAdapters = R"(
look_up table = fix (\go stream. head stream tail table true (go (tail stream)))
ending rest = nil
table_of items = foldr (\item. cons (cons item)) (repeat ending) items
double_up bytes = append (map (cons true) bytes) (map (cons false) bytes)
to_bytes = look_up (table_of (8 double_up (cons nil nil)))
to_bits = look_up (table_of (128 (\rest. cons true (cons false rest)) nil))
number_of bits = foldl (\n bit. bit I succ (mul 2 n)) 0 bits
from_bytes bytes = foldr (\byte. cons (number_of byte)) (repeat 256) bytes
from_bits bits = foldr (\bit. cons (bit 48 49)) (repeat 256) bits

lazy_k_of_bytes program stream = from_bytes (program (to_bytes stream))
lazy_k_of_bits program stream = from_bits (program (to_bits stream))
after_input text program stream = program (append text stream)
bytes_of_lazy_k program bytes = to_bytes (program (from_bytes bytes))
)";

}  // namespace

Program adapted(Loader& loader, const Program& program, Convention wanted) {
  Terms& terms = loader.terms();
  const Document adapters =
      read_statements(terms, Source("", std::string(kAdapters)), loader.stored_prelude());
  const auto adapter = [&](std::string_view name) {
    return adapters.origins
        ->entries()[adapters.origins->first_definition(terms.symbol(name)).statement]
        .term;
  };
  Program result = program;
  if (program.convention != Convention::LazyK) {
    result.term = terms.apply(
        adapter(program.convention == Convention::Bits ? "lazy_k_of_bits" : "lazy_k_of_bytes"),
        result.term);
  }
  if (!program.embedded_input.empty())
    result.term =
        terms.apply(adapter("after_input"), byte_list(terms, program.embedded_input), result.term);
  if (wanted == Convention::Bytes)
    result.term = terms.apply(adapter("bytes_of_lazy_k"), result.term);
  result.convention = wanted;
  result.embedded_input.clear();
  return result;
}

}  // namespace ski
