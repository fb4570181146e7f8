#pragma once

#include "commands/catalogue.h"

/// The front ends that run on a terminal are all about commands.
namespace ski::cli {
using namespace commands;
}  // namespace ski::cli
