// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "common/os/clock.h"

namespace ssd1327::sim {

inline constexpr int ram_columns = 64;
inline constexpr int max_ram_rows = 128;
inline constexpr std::size_t ram_bytes = std::size_t{ram_columns} * max_ram_rows;

/// The settings, as the commands' parameters give them. One that a chip lacks stays at default.
/// Switches are 0 or 1.
struct Registers {
    int display_on = 0;    ///< AE, AF.
    int mode = 0;          ///< A4 to A7 as 0 to 3: normal, all on, all off, inverse.
    int contrast = 0;      ///< 81.
    int current_range = 2; ///< 84 to 86 as 0 to 2: quarter, half, full.
    int remap = 0;         ///< A0.
    int start_line = 0;    ///< A1.
    int offset = 0;        ///< A2.
    int multiplex = 0;     ///< A8: one less than the rows that are scanned.
    int phase1 = 0;        ///< B1.
    int phase2 = 0;
    int row_period = 0;               ///< B2.
    int clock = 0;                    ///< B3.
    std::array<int, 15> gray_table{}; ///< B8, B9: the pulse widths of levels 1 to 15.
    int precharge_voltage = 0;        ///< BC.
    int vcomh = 0;                    ///< BE.

    int regulator = 1;        ///< AB.
    int gpio = 0;             ///< B5.
    int second_precharge = 0; ///< B6.
    int function_b = 0;       ///< D5.
    int locked = 0;           ///< FD.
    int scrolling = 0;        ///< 2E, 2F.

    int master = 0;             ///< AD.
    int compensation = 0;       ///< B0.
    int compensation_level = 0; ///< B4.
    int segment_low = 0;        ///< BF.
    int dc_dc_bias = 0;         ///< CF.

    friend bool operator==(const Registers&, const Registers&) = default;
};

/// Column and row addresses, with inclusive ends.
struct AddressRange {
    int first_column = 0;
    int last_column = ram_columns - 1;
    int first_row = 0;
    int last_row = max_ram_rows - 1;

    friend bool operator==(const AddressRange&, const AddressRange&) = default;
};

/// 26, 27.
struct ScrollSetup {
    int given = 0;    ///< Whether either command has come since reset.
    int left = 0;     ///< 27, which moves toward lower column addresses.
    int interval = 0; ///< The code, not the frames.
    AddressRange area;

    friend bool operator==(const ScrollSetup&, const ScrollSetup&) = default;
};

/// Everything that a reset restores.
struct Logic {
    Registers registers;
    ScrollSetup scroll;
    AddressRange window; ///< 15, 75.
    int column = 0;      ///< The address pointer.
    int row = 0;
    int master_given = 0; ///< Whether AD has come since reset.

    friend bool operator==(const Logic&, const Logic&) = default;
};

/// A chip's whole state between two commands.
struct ChipState {
    Logic logic;
    Instant scroll_start{};

    /// Row by row, ram_columns bytes each. The low nibble feeds the even segment.
    std::array<std::uint8_t, ram_bytes> ram{};

    /// 1 for each byte of RAM that the host wrote, 0 for noise.
    std::array<std::uint8_t, ram_bytes> written{};

    /// Whether the chip has been watched since a reset, so that missing commands can be reported.
    bool watched = false;
};

} // namespace ssd1327::sim
