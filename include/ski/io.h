#pragma once

#include <cstddef>
#include <span>
#include <string_view>

namespace ski {

/// A running program's connection to the world.
class Io {
 public:
  virtual ~Io() = default;
  /// Waits for at least one byte and returns how many were stored; 0 at the end of the input.
  /// All earlier output has been written by the time this is called.
  virtual std::size_t read(std::span<char> buffer) = 0;
  /// Returns false when nobody is listening any more, which ends the program with status 0.
  virtual bool write(std::string_view bytes) = 0;
};

}  // namespace ski
