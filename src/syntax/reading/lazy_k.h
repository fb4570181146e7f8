// Readers for Lazy K and the small languages of combinators that it contains or resembles.
#pragma once

#include "core/terms.h"
#include "syntax/text/source.h"

namespace ski {

Term read_lazy_k(Terms& terms, const Source& source);
/// By way of `read_at`. It takes only ASCII, and its errors have no place.
Term read_lazy_k_in_pieces(Terms& terms, const InputText& input);
/// What a text has, apart from blanks and comments.
struct LazyKSymbols {
  std::size_t count = 0;
  /// Those that are no symbols of Lazy K.
  std::size_t strangers = 0;
  std::size_t longest_bits = 0;
  bool has_only_bits = true;
  bool starts_with_zero = false;
};
LazyKSymbols lazy_k_symbols(Budget& budget, const Source& source);

Term read_iota(Terms& terms, const Source& source);
Term read_jot(Terms& terms, const Source& source);
/// Binary combinatory logic.
Term read_bcl(Terms& terms, const Source& source);

}  // namespace ski
