#pragma once

#include <stdexcept>
#include <string>

namespace ski {

/// Whether this build checks its invariants as it goes.
#ifdef NDEBUG
inline constexpr bool kIsChecking = false;
#else
inline constexpr bool kIsChecking = true;
#endif

/// For a verifier. No input should ever cause this, so it is no Failure, and nothing catches it.
inline void check_invariant(bool holds, const char* what) {
  if (!holds) throw std::logic_error(std::string("broken invariant: ") + what);
}

}  // namespace ski
