// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <span>
#include <string>
#include <vector>

#include <ssd1327/profile.h>

#include "sim/datasheet.h"
#include "sim/glass.h"
#include "sim/state.h"
#include "sim/violation_log.h"

namespace ssd1327::sim {

/// The controller behind its bus interface: the command decoder, the registers and RAM.
class Chip {
public:
    /// The log outlives the chip, which starts as after power_up().
    Chip(const Profile& profile, std::uint32_t seed, ViolationLog& log);

    const Datasheet& datasheet() const { return datasheet_; }
    const Glass& glass() const { return glass_; }
    const Registers& registers() const { return state_.logic.registers; }
    const ChipState& state() const { return state_; }

    /// For faults and snapshots. Call note_lighting() after a change.
    ChipState& state() { return state_; }

    /// Resets, and fills RAM with noise.
    void power_up();
    void reset();
    void set_vcc(bool on);

    void command(std::uint8_t byte);
    void write(std::span<const std::uint8_t> data);
    std::uint8_t read_status() const;
    std::uint8_t read_ram();

    bool in_command() const { return pending_ != nullptr; }

    /// Whether RAM has been written since the last no-op.
    bool data_is_open() const { return data_is_open_; }
    void close_data() { data_is_open_ = false; }

    /// Phases, gray table and row period depend on each other and are set one by one. They are
    /// checked when the host moves on to something else, and by this function once they stop
    /// changing.
    void judge_lasting_drive();
    void judge_drive(ViolationLog& log) const;

    bool lit() const;
    int blackouts() const { return blackouts_; }
    void note_lighting();

    /// What the glass showed before it last went dark.
    const std::optional<Frame>& last_picture() const { return last_picture_; }

private:
    void decode(std::uint8_t byte);
    void begin_command(std::uint8_t opcode);
    void take_parameter(std::uint8_t byte);
    void execute(const CommandRule& command);
    void judge_before(Effect effect);
    void judge_after(Effect effect);
    void judge_display_on();
    bool has_vdd() const;
    bool may_access_ram(int access);
    bool remaps_nibbles() const;
    bool mirrors_on_writing() const;
    bool steps_vertically() const;
    int pointed_byte() const;
    int bytes_in_a_line() const;
    void step_pointer();
    void fill_with_noise();
    void remember_picture();

    const Datasheet& datasheet_;
    Glass glass_;
    bool external_vdd_;
    bool boost_on_gpio_;
    bool needs_dc_dc_;
    ViolationLog& log_;
    std::mt19937 noise_;

    ChipState state_;
    const CommandRule* pending_ = nullptr;
    std::vector<int> bytes_; ///< Of the pending command.
    std::uint8_t read_latch_ = 0;
    bool data_is_open_ = false;
    std::optional<Instant> unjudged_since_;
    bool vcc_ = true;
    bool was_lit_ = false;
    bool showing_ = false;
    std::optional<Frame> last_picture_;
    int blackouts_ = 0;
};

} // namespace ssd1327::sim
