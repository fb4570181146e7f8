// Any bytes as a .skb file, with the checksum put right so that the decoder is reached.
#include "pack/skb.h"

#include "core/checksum.h"
#include "support.h"

using namespace ski;

void fuzz(const std::string& bytes) {
  std::string file = bytes.substr(0, bytes.size() - std::min<std::size_t>(bytes.size(), 4));
  const std::uint32_t checksum = crc32(file);
  for (int shift = 0; shift < 32; shift += 8) file += static_cast<char>(checksum >> shift);
  Budget budget({.max_memory = 1 << 20, .timeout_seconds = 0});
  Terms terms(budget);
  const Result<pack::Archive> archive = attempt([&] { return pack::read_skb(terms, "", file); });
  if (!archive) return;
  budget.set_limits(kFuzzLimits);
  const pack::Archive again = pack::read_skb(terms, "", pack::write_skb(terms, *archive));
  require(again.entries.size() == archive->entries.size(), "entries were lost");
  for (std::size_t i = 0; i < again.entries.size(); ++i) {
    require(again.entries[i].term == archive->entries[i].term, "a term changed");
  }
  run_fuzzed("compile", {}, {"", file});
}
