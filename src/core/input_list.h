// How a program's input is written as a list, for any representation of terms.
#pragma once

#include "core/machine.h"

namespace ski {

/// The most pairs that `read_input_list` makes: one for each bit of a byte, and one for the byte.
inline constexpr std::size_t kMaxPairsPerItem = 9;
/// What a Lazy K program reads after its input has ended.
inline constexpr std::uint32_t kEndOfInput = 256;

/// Reads one item, and gives the list that starts with it. `boolean(false)` is also the empty
/// list, and `rest()` is the input that is still unread.
template <class Boolean, class Numeral, class Pair, class Rest>
auto read_input_list(Input& input, Boolean boolean, Numeral numeral, Pair pair, Rest rest) {
  const std::optional<std::uint8_t> item = input.next();
  const Convention convention = input.convention();
  if (convention == Convention::LazyK) return pair(numeral(item ? *item : kEndOfInput), rest());
  if (!item) return boolean(false);
  const auto bit = [&](int index) { return boolean(((*item >> index) & 1) == 0); };
  if (convention == Convention::Bits) return pair(bit(0), rest());
  auto byte = boolean(false);
  for (int index = 0; index < 8; ++index) byte = pair(bit(index), byte);
  return pair(byte, rest());
}

}  // namespace ski
