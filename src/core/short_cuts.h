// Counts how often each short cut is taken, so that the random tests can show that they reach it.
// Only a checking build counts, and elsewhere none of this leaves any code.
//
//     if (m.is_zero()) {
//       took<"product: zero times anything">();
//       return become(product, 0);
//     }
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <map>
#include <string>

#include "core/checking.h"

namespace ski {

using ShortCutCount = std::atomic<std::uint64_t>;

/// It starts at 0 when it is first asked for, and stays at the same address.
ShortCutCount& short_cut_named(const std::string& name);
/// All that have been asked for.
std::map<std::string, std::uint64_t> short_cut_counts();

/// A string literal as a template argument.
template <std::size_t kSize>
struct ShortCutName {
  constexpr ShortCutName(const char (&literal)[kSize]) { std::copy_n(literal, kSize, text); }
  char text[kSize]{};
};

/// These are initialised when the program starts, so one that is never taken is listed too.
template <ShortCutName kName>
inline ShortCutCount* const kShortCut = &short_cut_named(kName.text);

template <ShortCutName kName>
void took() {
  if constexpr (kIsChecking) kShortCut<kName>->fetch_add(1, std::memory_order_relaxed);
}

}  // namespace ski
