// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include "common/os/clock.h"

namespace ssd1327::sim {

/// Values of Registers::addressing.
inline constexpr int horizontal = 0;
inline constexpr int vertical = 1;
inline constexpr int within_page = 2;

/// The settings, as the commands' parameters give them. One that a chip lacks stays at default.
/// Switches are 0 or 1. An opcode is that of the SSD1327, if it has the register.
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

    int master = 0;             ///< AD, or the SSD1306's 8D. Bit 0 is the converter.
    int compensation = 0;       ///< B0.
    int compensation_level = 0; ///< B4.
    int segment_low = 0;        ///< BF.
    int dc_dc_bias = 0;         ///< CF.

    int dual_com = 0;        ///< The SSD1322's A0, second byte.
    int master_current = 15; ///< C7.
    int vsl = 0;             ///< The SSD1322's B4.
    int low_grays = 0;
    int enhancement = 0; ///< D1.
    int partial = 0;     ///< The SSD1322's A8 and A9.

    int fade = 0;                ///< 23.
    int fixed_rows = 0;          ///< A3.
    int moving_rows = 0;         ///< The start line wraps within these; 0 stands for all.
    int current_reference = 0;   ///< The SSD1362's AD.
    int precharge_capacitor = 0; ///< BD.

    int inverse = 0;             ///< The SSD1306's A6 and A7. Its A4 and A5 are the mode.
    int addressing = horizontal; ///< 20.

    /// Those that nothing simulated depends on, by the first opcode of their command.
    std::map<int, int> kept;

    friend bool operator==(const Registers&, const Registers&) = default;
};

/// Column and row addresses, with inclusive ends.
struct AddressRange {
    int first_column = 0;
    int last_column = 0;
    int first_row = 0;
    int last_row = 0;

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

/// What the SSD1322 does with data that is no parameter.
inline constexpr int ram_closed = 0;
inline constexpr int ram_open_to_write = 1;
inline constexpr int ram_open_to_read = 2;

/// Everything that a reset restores.
struct Logic {
    Registers registers;
    ScrollSetup scroll;
    AddressRange window; ///< 15, 75.
    int column = 0;      ///< The address pointer.
    int row = 0;
    int master_given = 0; ///< Whether AD has come since reset.

    int ram_access = ram_closed; ///< 5C, 5D.
    int column_byte = 0;         ///< The next byte of a column that has two.
    int gray_table_waits = 0;    ///< Whether B8 has come, but not yet the 00 that enables it.
    int first_partial_row = 0;
    int last_partial_row = 0;

    friend bool operator==(const Logic&, const Logic&) = default;
};

/// A chip's whole state between two commands.
struct ChipState {
    Logic logic;
    Instant scroll_start{};

    /// Row by row, in the order of the segments. The low nibble feeds the even segment; in a
    /// page, bit 0 is the top row.
    std::vector<std::uint8_t> ram;

    /// 1 for each byte of RAM that the host wrote, 0 for noise.
    std::vector<std::uint8_t> written;

    /// Whether the chip has been watched since a reset, so that missing commands can be reported.
    bool watched = false;
};

} // namespace ssd1327::sim
