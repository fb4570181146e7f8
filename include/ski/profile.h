// Where a program's time goes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace ski {

/// It is estimated from samples. A small definition is compiled into those that use it, and its
/// cost is then theirs.
struct RunProfile {
  struct Row {
    /// Empty for what is in no definition, such as a program that is one term.
    std::string name;
    /// Empty, with line 0, if that is not known.
    std::string file = {};
    std::size_t line = 0;
    /// If not empty, the cost is that of the definition's calls of this function of the prelude or
    /// the standard library.
    std::string library_function = {};
    double seconds = 0;
    std::uint64_t bytes_allocated = 0;
  };

  /// The slowest first.
  std::vector<Row> rows = {};
  /// What belongs to no definition: long arithmetic, and the engine's own work.
  double arithmetic_seconds = 0;
  double collecting_seconds = 0;
  double compiling_seconds = 0;
  /// In Io::read and Io::write.
  double waiting_seconds = 0;
};

}  // namespace ski
