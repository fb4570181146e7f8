#pragma once

#include <string_view>

namespace ski {

/// The text of prelude/prelude.ski, which the build embeds.
std::string_view prelude_text();

}  // namespace ski
