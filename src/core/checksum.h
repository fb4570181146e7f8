#pragma once

#include <cstdint>
#include <string_view>

namespace ski {

/// The CRC-32 of zlib and PNG.
constexpr std::uint32_t crc32(std::string_view bytes) {
  std::uint32_t crc = UINT32_MAX;
  for (const char byte : bytes) {
    crc ^= static_cast<unsigned char>(byte);
    for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ (0xEDB88320U & (0U - (crc & 1)));
  }
  return ~crc;
}

static_assert(crc32("123456789") == 0xCBF43926);

}  // namespace ski
