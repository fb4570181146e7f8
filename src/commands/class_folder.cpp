#include "commands/class_folder.h"

#include <array>
#include <regex>

#include "ski/choices.h"

namespace ski::commands {

std::string submission_name(std::string_view path) {
  // The first group is the student. Each system may export several files for one.
  static const std::array kExports = {
      // Canvas: doejane_LATE_1234_56789_answers.ski
      std::regex(R"(([^_]+(?:_LATE|_late)?_\d+)_\d+_.+)"),
      // Moodle: Jane Doe_1234_assignsubmission_file_answers.ski, or a folder with that start
      std::regex(R"((.+_\d+)_assignsubmission_.*)"),
      // Blackboard: Homework 1_jdoe_attempt_2024-01-31-23-59-59_answers.ski
      std::regex(R"((.+_attempt_\d{4}(?:-\d\d){5})(?:[_.].*)?)"),
  };
  const std::size_t slash = path.find('/');
  const std::string entry(path.substr(0, slash));
  if (entry == "__MACOSX" || entry == "submission_metadata.yml") return "";
  for (const std::regex& pattern : kExports) {
    if (std::smatch match; std::regex_match(entry, match, pattern)) return match[1];
  }
  const bool is_folder = slash != std::string_view::npos;
  return is_folder ? entry : entry.substr(0, entry.size() - extension_of(entry).size());
}

}  // namespace ski::commands
