// SPDX-License-Identifier: MIT
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace ssd1327::screen {

/// 16 letters and digits that tell these bytes from others, though not from forged ones. It is
/// FNV-1a. The files of histories depend on it, so it must not change.
inline std::string digest_of(std::string_view bytes) {
    std::uint64_t hash = 0xcbf29ce484222325;
    for (const char byte : bytes) {
        hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
    }
    return fmt::format("{:016x}", hash);
}

} // namespace ssd1327::screen
