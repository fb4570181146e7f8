// Any text as a census's checkpoint, with the checksum put right.
#include "core/checksum.h"
#include "support.h"

using namespace ski;

void fuzz(const std::string& bytes) {
  const std::string body = bytes.substr(0, bytes.rfind("\nend ") + 1);
  Workspace workspace;
  workspace.budget().set_limits({.max_steps = 30'000});
  Request request;
  request.leaves = {1, 3};
  request.facilities.threads = 1;
  request.facilities.checkpoint = body + "end " + std::to_string(crc32(body)) + '\n';
  Discarder discarder;
  execute(census_command, workspace, request, discarder);
}
