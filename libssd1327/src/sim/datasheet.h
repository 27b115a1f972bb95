// SPDX-License-Identifier: MIT
#pragma once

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

/// What one controller's datasheet says.
struct Datasheet {
    std::string_view name;
    int rows;
    int contrast_steps;
    std::uint32_t max_spi_hz;
    int oscillator_hz; ///< Typical, at the reset setting.

    bool has_i2c_and_3wire = false;
    bool has_undefined_status = false;
    bool has_row_period = false;
    bool needs_master_command = false;
    bool needs_no_op_after_data = false;

    /// Whether COM re-map reverses the scan before the display offset moves it, or after.
    bool remaps_before_offset = false;

    Registers after_reset;
    std::vector<CommandRule> commands;

    /// Null for an opcode that the chip lacks.
    const CommandRule* find(int opcode) const;
};

const Datasheet& datasheet_of(Controller controller);

// Register A0.
inline constexpr int remap_columns = 0x01;
inline constexpr int remap_nibbles = 0x02;
inline constexpr int remap_vertical = 0x04;
inline constexpr int remap_com = 0x10;
inline constexpr int remap_split = 0x40;

} // namespace ssd1327::sim
