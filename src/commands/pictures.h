#pragma once

#include <optional>
#include <string>

#include "commands/choices.h"

namespace ski {

/// "svg", "png" or "pdf", for a file that the front end has Graphviz make from a command's DOT.
inline std::optional<std::string> image_format(const std::string& file_name) {
  const std::string extension = extension_of(file_name);
  if (extension == ".svg" || extension == ".png" || extension == ".pdf") return extension.substr(1);
  return std::nullopt;
}

inline bool wants_dot(const Request& request) {
  const std::string extension = extension_of(request.output_name);
  return request.dot || extension == ".dot" || extension == ".gv" ||
         image_format(request.output_name);
}

}  // namespace ski
