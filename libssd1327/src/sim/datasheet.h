// SPDX-License-Identifier: MIT
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include <ssd1327/profile.h>

#include "sim/state.h"

namespace ssd1327::sim {

/// The values that a parameter may have.
struct ParameterRule {
    int mask; ///< The bits that the chip looks at.
    int low;  ///< The range of the whole byte.
    int high;
    bool (*allows)(int) = nullptr; ///< A further condition,
    std::string_view accepted{};   ///< and the whole rule as text.
};

/// What a command does besides changing registers.
enum class Effect {
    none,
    no_op,
    lock,
    window,
    page_pointer,
    converter, ///< Of a chip that takes the command only while the display is off.
    gray_table,
    display_on,
    display_off,
    regulator,
    scroll_setup,
    scroll_start,
    scroll_stop,
};

/// One row of a command table.
struct CommandRule {
    /// The opcode, then the masked parameters.
    using Bytes = std::span<const int>;

    int first_opcode;
    int last_opcode;
    std::string_view name;
    std::vector<ParameterRule> parameters;
    void (*apply)(Logic&, Bytes);
    Effect effect = Effect::none;
};

/// The addresses that the pointers can hold. A chip may have fewer rows than that.
struct AddressSpace {
    int columns = 64;
    int column_bytes = 1;
    int rows = 128;
    bool paged = false; ///< A row address is eight rows of pixels, and a byte one column of them.

    int row_bytes() const { return columns * column_bytes; }
    int segments() const { return columns * column_segments(); }
    int column_segments() const { return paged ? 1 : 2 * column_bytes; }
    std::size_t bytes() const { return static_cast<std::size_t>(row_bytes()) * rows; }
    AddressRange all() const { return {.last_column = columns - 1, .last_row = rows - 1}; }
};

/// The bits of Registers::remap; 0 for one that the chip lacks.
struct RemapBits {
    int columns = 0x01;
    int nibbles = 0x02;
    int vertical = 0x04;
    int com = 0x10;
    int com_split = 0x40;
    int com_sides = 0;
    int segment_split = 0;
    int segment_sides = 0;
};

/// How COM re-map reverses the scan.
enum class Reversal {
    after_offset,
    before_offset,
    within_multiplex, ///< Only the rows that are scanned, before the offset moves them.
    against_offset,   ///< The same, but the offset moves them the other way.
};

/// What one controller's datasheet says.
struct Datasheet {
    std::string_view name;
    int rows;
    int contrast_steps;
    std::uint32_t max_spi_hz;
    int oscillator_hz; ///< Typical, at the reset setting.

    AddressSpace space{};
    RemapBits remap{};

    bool has_i2c = false;
    bool has_3wire = false;
    bool has_undefined_status = false;
    bool has_row_period = false;
    bool needs_master_command = false;
    bool needs_no_op_after_data = false;
    bool level_15_outlasts_phases = false;
    int least_level_1 = 0;
    int least_level_15 = 0;

    /// Parameters come with D/C high, and RAM is reached only after a command that opens it.
    bool has_data_parameters = false;

    /// Whether column re-map also reverses the pixels within each column.
    bool mirrors_whole_columns = false;
    /// Whether column re-map acts as RAM is written, and not as it is shown.
    bool mirrors_on_writing = false;
    /// Whether the column pointer stops after the last column of a page, instead of wrapping.
    bool stops_at_page_end = false;
    Reversal reversal = Reversal::after_offset;

    Registers after_reset;
    std::vector<CommandRule> commands;

    /// Null for an opcode that the chip lacks.
    const CommandRule* find(int opcode) const;
    const CommandRule* find(std::string_view command_name) const;
};

const Datasheet& datasheet_of(Controller controller);

} // namespace ssd1327::sim
