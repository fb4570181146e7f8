// Any text as a census's checkpoint, with the checksum put right.
#include "core/checksum.h"
#include "support.h"

using namespace ski;

void fuzz(const std::string& bytes) {
  const std::string body = bytes.substr(0, bytes.rfind("\nend ") + 1);
  CensusOptions options{.min_leaves = 1, .max_leaves = 3};
  options.resources.threads = 1;
  options.resources.checkpoint = body + "end " + std::to_string(crc32(body)) + '\n';
  const auto rows = Session().census(options);
  if (!rows) require_no_bug(rows.error());
}
