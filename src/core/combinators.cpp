#include "core/combinators.h"

#include <charconv>

#include "ski/messages.h"

namespace ski {

std::string Combinator::name() const {
  return width == 1 ? concat(row().name) : concat(row().name, width);
}

std::optional<Combinator> find_combinator(std::string_view name) {
  for (std::size_t i = 0; i < kCombinators.size(); ++i) {
    if (kCombinators[i].name == name) return Combinator{static_cast<Builtin>(i)};
  }
  if (name.size() < 2 || name[1] == '0') return std::nullopt;
  std::uint32_t width = 0;
  const char* end = name.data() + name.size();
  if (std::from_chars(name.data() + 1, end, width).ptr != end) return std::nullopt;
  if (width < 2 || width > kMaxArity - 2) return std::nullopt;
  switch (name[0]) {
    case 'S': return Combinator{Builtin::S, width};
    case 'B': return Combinator{Builtin::B, width};
    case 'C': return Combinator{Builtin::C, width};
    default: return std::nullopt;
  }
}

}  // namespace ski
