#pragma once

#include <unistd.h>

#include "terminal/system.h"

namespace ski::cli {

class StandardIo final : public Io {
 public:
  explicit StandardIo(Session& session) : session_(session) {}
  std::size_t read(std::span<char> buffer) override {
    return read_some(STDIN_FILENO, buffer, "standard input", &session_);
  }
  bool write(std::string_view bytes) override {
    return write_all(STDOUT_FILENO, bytes, "standard output");
  }

 private:
  Session& session_;
};

}  // namespace ski::cli
