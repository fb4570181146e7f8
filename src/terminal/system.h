// The process's signals and file descriptors.
#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <span>
#include <string>
#include <string_view>

#include "terminal/terminal.h"

namespace ski::cli {

/// Set by Ctrl-C, once `handle_signals` has been called.
std::atomic<bool>& interrupted();
/// Also turns a closed pipe and an over-long file into errors of the write.
void handle_signals();

/// Puts the first megabytes of the allocator's heap on huge pages. Page faults would otherwise be
/// a third of the time that loading a large program takes.
void prefer_huge_pages();

/// Nobody reads standard output any more, so the process should end quietly.
struct PipeClosed : std::exception {};

/// Returns false if the reader has gone. Throws Failure, naming `name`, on any other error.
bool write_all(int descriptor, std::string_view bytes, const std::string& name);
/// Never fails, because there would be nowhere to say so.
void write_to_stderr(std::string_view text);

bool is_readable_within(int descriptor, int milliseconds);
/// Waits for some bytes; 0 at the end. Throws Failure on Ctrl-C, and at `session`'s time limit.
std::size_t read_some(int descriptor, std::span<char> buffer, const std::string& name,
                      Session* session = nullptr);

[[noreturn]] void fail_system(const std::string& name, std::string_view action);

/// The width of the terminal on standard output, or `otherwise`.
std::size_t terminal_columns(std::size_t otherwise);
bool wants_colour(int descriptor);
std::uint64_t peak_memory();

}  // namespace ski::cli
