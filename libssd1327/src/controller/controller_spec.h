// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include <ssd1327/profile.h>

#include "chips.h"
#include "common/hardware/profile_fields.h"
#include "controller/commands.h"
#include "controller/family.h"
#include "transport/command_buffer.h"

namespace ssd1327 {

/// The limits of a controller's gray table. The widths always increase.
struct GrayRules {
    Limits first;
    int max_rise = 0;
    int max_width = 0;
    int least_top = 0;            ///< Of level 15.
    bool outlasts_phases = false; ///< Level 15 must be longer than phases 1 and 2 together.
};

/// Everything that differs between controllers. The functions append commands to a buffer, for a
/// valid profile; for an empty field they write the reset value.
struct ControllerSpec {
    std::string_view name;
    const Family* family = nullptr;
    int ram_rows = 0; ///< Of pixels.
    std::span<const Bus> buses;
    std::uint32_t max_spi_hz = 0;
    int oscillator_hz = 0; ///< Typical, at the oscillator's reset setting.
    GrayRules gray_rules;
    bool scrolls = false;
    bool has_all_off = true; ///< Mode::all_off.
    /// Whether supplies() is forbidden while the display is on, so that a refresh leaves it out.
    bool supplies_need_darkness = false;
    bool defines_status = true; ///< Whether its datasheet says what a status read returns.

    /// Must follow each run of data on SPI before CS rises.
    std::optional<command::Opcode> spi_data_trailer;

    int reset_phase1 = 0;
    int reset_phase2 = 0;
    int reset_clock_divider = 0;
    GrayTable reset_gray_table{};

    /// Makes a chip in any state accept commands: ends a half-received command, unlocks, stops
    /// scrolling.
    void (*regain)(CommandBuffer&) = nullptr;

    /// Switches the supplies that the chip itself controls.
    void (*supplies)(CommandBuffer&, const Profile&, bool on) = nullptr;

    /// Only for a controller that has the profile field command_lock.
    void (*lock)(CommandBuffer&, bool locked) = nullptr;

    /// The registers that say how RAM is mapped to the glass, and how fast that is scanned.
    void (*scan_registers)(CommandBuffer&, const Profile&, const ExtraRegisters&) = nullptr;

    /// The registers that only this controller has, and that never change.
    void (*own_registers)(CommandBuffer&, const Profile&, const ExtraRegisters&) = nullptr;

    /// From 0 to 255; the current never falls as it rises.
    void (*contrast)(CommandBuffer&, const Profile&, int contrast) = nullptr;

    void (*mode)(CommandBuffer&, Mode) = nullptr;

    /// Also writes the row period, if the chip has that register. Null on two levels.
    void (*gray_table)(CommandBuffer&, const Profile&, const GrayTable&) = nullptr;

    /// Display clocks per row: K in the frame rate's formula.
    int (*row_clocks)(const Profile&, const GrayTable&) = nullptr;

    /// Throws Error if extra registers, each within its limits, do not suit the profile.
    void (*check_extras)(const Profile&, const ExtraRegisters&) = nullptr;
};

/// Throws Error for a value that names no controller.
const ControllerSpec& spec_of(Controller controller);

/// Phases 1 and 2 together, in display clocks.
int phase_clocks(const Profile& profile);

/// Empty if it was not given.
std::optional<int> find_extra(const ExtraRegisters& extras, std::string_view name);

} // namespace ssd1327
