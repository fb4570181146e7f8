#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

#include "core/budget.h"
#include "core/buffer.h"

namespace ski {

/// An interned name.
enum class Symbol : std::uint32_t {};
/// Tokens and the engines' atoms keep a symbol in 24 bits.
inline constexpr std::size_t kMaxSymbols = std::size_t{1} << 24;
/// The empty name, for binders that have none.
inline constexpr Symbol kNoName{0};

constexpr std::uint32_t index_of(Symbol symbol) { return static_cast<std::uint32_t>(symbol); }

/// The names of an arena, numbered in the order in which they came.
class Symbols {
 public:
  explicit Symbols(Budget& budget);

  [[nodiscard]] std::size_t size() const { return spellings_.size(); }
  Symbol intern(std::string_view name);
  /// kNoName if there is none yet.
  [[nodiscard]] Symbol find(std::string_view name) const;
  [[nodiscard]] const std::string& spelling(Symbol symbol) const {
    return spellings_[index_of(symbol)];
  }
  /// Forgets the latest.
  void shrink_to(std::size_t size);

 private:
  [[nodiscard]] std::uint32_t& slot_for(std::string_view name, std::uint32_t hash) const;
  void grow();

  Budget& budget_;
  std::deque<std::string> spellings_;
  Buffer<std::uint32_t> hashes_;
  /// A symbol under the top byte of its hash, so that a probe seldom reads a spelling; or 0.
  /// Symbols always go in by number, so the latest can leave without moving any other.
  Buffer<std::uint32_t> table_;
  /// Most names are one letter, and need no hashing.
  std::array<Symbol, 256> letters_{};
  Charge spelling_memory_;
};

}  // namespace ski
