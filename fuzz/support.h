#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

#include "commands/commands.h"
#include "core/failure.h"

/// Each target defines this.
void fuzz(const std::string& bytes);

namespace ski {

/// Small enough for thousands of inputs a second. There is no time limit, so a hang is a finding.
inline constexpr Limits kFuzzLimits{2000, 32 << 20, 20'000, 0};

inline void require(bool condition, std::string_view complaint) {
  if (condition) return;
  std::fprintf(stderr, "%.*s\n", static_cast<int>(complaint.size()), complaint.data());
  std::abort();
}

/// Discards everything but the engine's complaints about itself.
class Discarder final : public Reporter {
 public:
  void result(const Record& /*record*/) override {}
  void note(const Diagnostic& /*note*/) override {}
  void error(const Error& error) override {
    require(!error.message().starts_with("internal error"), error.message());
  }
  void statistics(const Fields& /*fields*/) override {}
};

inline Verdict run_fuzzed(Command command, Request request, InputText input) {
  Workspace workspace;
  workspace.budget().set_limits(kFuzzLimits);
  request.inputs = {std::move(input)};
  request.engine = Engine::Graph;
  Discarder discarder;
  return execute(command, workspace, request, discarder);
}

}  // namespace ski
