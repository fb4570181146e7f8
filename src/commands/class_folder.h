// Which of the files in a folder are one student's.
#pragma once

#include <string>
#include <string_view>

namespace ski::commands {

/// The name of the submission that a file belongs to, given its path within the class's folder.
/// Empty for a file that a course system or an archiver has added.
std::string submission_name(std::string_view path);

}  // namespace ski::commands
