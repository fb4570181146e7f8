#pragma once

#include <functional>
#include <optional>
#include <string>

namespace ski::search {

class Cluster;

/// What a search gets from the front end.
struct Facilities {
  /// For each process. 0 until the front end has chosen.
  std::size_t threads = 0;
  Cluster* cluster = nullptr;
  std::string checkpoint_name = {};
  /// The file's content, if it exists.
  std::optional<std::string> checkpoint = {};
  /// Replaces the file atomically. Empty if there is to be none.
  std::function<void(const std::string&)> save_checkpoint = {};

  [[nodiscard]] std::size_t thread_count() const;
  [[nodiscard]] bool is_subordinate() const;
};

}  // namespace ski::search
