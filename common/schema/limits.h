// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <cstddef>

/// The limits on a call's options and values. The daemon's scene has more limits.
namespace ssd1327::schema::limits {

inline constexpr std::size_t text_bytes = 2048;     ///< Of a text, a value or an option.
inline constexpr std::size_t name_bytes = 64;       ///< Of a layer, a page, a font or a label.
inline constexpr std::size_t list_bytes = 64 << 10; ///< Of a list's value.
inline constexpr std::size_t list_items = 4096;
inline constexpr int font_size = 256;
inline constexpr std::chrono::milliseconds shortest_turn{100}; ///< Of a page.

} // namespace ssd1327::schema::limits
