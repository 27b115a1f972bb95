// SPDX-License-Identifier: MIT
#pragma once

#include <zlib.h>

#include <cstdint>
#include <string_view>

namespace ssd1327d {

/// With `before`, it goes on from the checksum of earlier bytes.
inline std::uint32_t checksum_of(std::string_view bytes, std::uint32_t before = 0) {
    return crc32_z(before, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

} // namespace ssd1327d
