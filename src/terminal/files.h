#pragma once

#include <string>
#include <string_view>

#include "terminal/terminal.h"

namespace ski::cli {

std::string read_all(int descriptor, const std::string& name);

/// `-` is standard input.
InputText read_file(const std::string& path);
/// The same, but a long Lazy K file is left to be read in pieces.
InputText read_program_file(const std::string& path);

/// Throws Failure if `write_file` is bound to, so that no long work is wasted.
void check_writable(const std::string& path);

enum class FileKind : bool { Plain, Executable };
/// Replaces the file whole or not at all. A device, a pipe or one of this process's descriptors is
/// simply written to.
void write_file(const std::string& path, std::string_view bytes, FileKind kind = FileKind::Plain);

}  // namespace ski::cli
