#include "core/checksum.h"
#include "pack/skb.h"
#include "support.h"

namespace ski {
namespace {

class PackTest : public TermTest {
 protected:
  std::string packed(Term term) { return pack::write_skb(terms_, {{{term, false}}, {}, "input"}); }
  Result<pack::Archive> unpacked(const std::string& bytes) {
    return attempt([&] { return pack::read_skb(terms_, "test.skb", bytes); });
  }
};

TEST_F(PackTest, TermsComeBackExactly) {
  std::vector<Term> leaves = atoms("S K I B ι C' S7 x foo");
  for (int i = 0; i < rounds(150); ++i) {
    const Term term = random_term(1 + below(40), leaves, i % 2 == 0);
    const Result<pack::Archive> archive = unpacked(packed(term));
    ASSERT_TRUE(archive);
    ASSERT_EQ(archive->entries.at(0).term, term);
    ASSERT_EQ(archive->embedded_input, "input");
    leaves.push_back(i % 3 == 0 ? terms_.named(terms_.symbol("name"), term) : term);
  }
}

TEST_F(PackTest, SharingIsKept) {
  Term term = kK;
  for (int i = 0; i < 60; ++i) term = terms_.apply(term, term);
  EXPECT_LT(packed(term).size(), 100);
  EXPECT_EQ(unpacked(packed(term))->entries.at(0).term, term);
}

TEST_F(PackTest, EveryTruncationAndEveryFlippedBitIsRefused) {
  const std::string bytes = packed(random_term(60, {kS, kK, kI}));
  for (std::size_t size = 0; size < bytes.size(); ++size)
    EXPECT_FALSE(unpacked(bytes.substr(0, size)));
  for (std::size_t bit = 0; bit < 8 * bytes.size(); ++bit) {
    std::string damaged = bytes;
    damaged[bit / 8] = static_cast<char>(damaged[bit / 8] ^ (1 << (bit % 8)));
    const Result<pack::Archive> archive = unpacked(damaged);
    ASSERT_FALSE(archive);
    EXPECT_EQ(archive.error().diagnostics[0].file, "test.skb");
  }
}

TEST_F(PackTest, GarbageWithARightChecksumIsRefusedOrClosed) {
  for (int i = 0; i < rounds(300); ++i) {
    std::string bytes = "\x89SK\x04";
    for (std::size_t count = 1 + below(12); count > 0; --count)
      bytes += static_cast<char>(below(256));
    const std::uint32_t checksum = crc32(bytes);
    for (int shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(checksum >> shift);
    const Result<pack::Archive> archive = unpacked(bytes);
    EXPECT_TRUE(!archive || archive->entries.empty() ||
                terms_.reach(archive->entries[0].term) == 0);
  }
}

}  // namespace
}  // namespace ski
