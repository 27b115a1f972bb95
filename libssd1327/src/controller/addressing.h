// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>

#include "transport/command_buffer.h"

namespace ssd1327 {

/// Every controller's RAM is this many bytes wide, two pixels each.
inline constexpr int ram_columns = 64;

/// Half-open: from `begin` up to, but not including, `end`.
struct Range {
    int begin = 0;
    int end = 0;

    constexpr int size() const { return end - begin; }
    constexpr bool empty() const { return end <= begin; }
    constexpr bool contains(int value) const { return begin <= value && value < end; }

    friend constexpr bool operator==(Range, Range) = default;
};

/// The commands that say where RAM data goes and which RAM rows show. They are the same on all
/// three controllers.
namespace addressing {

enum class Opcode : std::uint8_t {
    column_address = 0x15,
    row_address = 0x75,
    remap = 0xA0,
    start_line = 0xA1,
};

inline constexpr std::uint8_t remap_columns = 0x01;
inline constexpr std::uint8_t remap_nibbles = 0x02;

inline constexpr int range_command_size = 3;
inline constexpr int register_command_size = 2;

/// The chip takes the first and the last address, both inclusive.
inline void set_range(CommandBuffer& buffer, Opcode opcode, Range range) {
    buffer.command({static_cast<std::uint8_t>(opcode), static_cast<std::uint8_t>(range.begin),
                    static_cast<std::uint8_t>(range.end - 1)});
}

/// Also moves the column pointer to the first column; the row pointer stays.
inline void set_columns(CommandBuffer& buffer, Range columns) {
    set_range(buffer, Opcode::column_address, columns);
}

/// Also moves the row pointer to the first row; the column pointer stays.
inline void set_rows(CommandBuffer& buffer, Range rows) {
    set_range(buffer, Opcode::row_address, rows);
}

inline void set_remap(CommandBuffer& buffer, std::uint8_t remap) {
    buffer.command({static_cast<std::uint8_t>(Opcode::remap), remap});
}

inline void set_start_line(CommandBuffer& buffer, int row) {
    buffer.command({static_cast<std::uint8_t>(Opcode::start_line), static_cast<std::uint8_t>(row)});
}

} // namespace addressing

} // namespace ssd1327
