// Modules, as files.
#pragma once

#include "terminal/terminal.h"

namespace ski::cli {

/// A file that is reached by two paths, through a link, keeps the first as its name.
Session::ImportHandler file_importer();

}  // namespace ski::cli
