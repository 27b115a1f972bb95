// SPDX-License-Identifier: MIT
// The parts from which the chips' command tables are built.
#pragma once

#include <algorithm>
#include <array>

#include "chips.h"
#include "sim/datasheet.h"

namespace ssd1327::sim {

using Bytes = CommandRule::Bytes;

inline constexpr ParameterRule any_byte{0xFF, 0x00, 0xFF};
inline constexpr ParameterRule both_phases{0xFF, 0x11, 0xFF, [](int v) { return (v & 0x0F) != 0; },
                                           "1 to F in each half"};
inline constexpr ParameterRule lock_or_unlock{
    0x04, 0x12, 0x16, [](int v) { return (v & ~0x04) == 0x12; }, "12 or 16"};

/// A command whose one parameter goes into one register.
template <int Registers::* Target>
CommandRule sets(int opcode, std::string_view name, ParameterRule parameter,
                 Effect effect = Effect::none) {
    const auto apply = [](Logic& logic, Bytes b) { logic.registers.*Target = b[1]; };
    return {opcode, opcode, name, {parameter}, apply, effect};
}

/// A command without parameters that puts a constant into one register.
template <int Registers::* Target, int Value>
CommandRule switches(int opcode, std::string_view name, Effect effect) {
    const auto apply = [](Logic& logic, Bytes) { logic.registers.*Target = Value; };
    return {opcode, opcode, name, {}, apply, effect};
}

/// A command for a setting that is only kept, as nothing that is simulated depends on it. The value
/// is its one parameter or, without one, the distance from the first opcode.
template <int Opcode>
CommandRule keeps(int last_opcode, std::string_view name, std::vector<ParameterRule> parameters) {
    const auto apply = [](Logic& logic, Bytes b) {
        logic.registers.kept[Opcode] = b.size() > 1 ? b[1] : b[0] - Opcode;
    };
    return {Opcode, last_opcode, name, std::move(parameters), apply};
}

inline CommandRule no_op(int first_opcode, int last_opcode) {
    return {first_opcode, last_opcode, "no-op", {}, [](Logic&, Bytes) {}, Effect::no_op};
}

constexpr std::array<int, 15> gray_steps(int first, int step) {
    std::array<int, 15> table{};
    for (int level = 0; level < 15; ++level) {
        table[level] = first + step * level;
    }
    return table;
}

inline void apply_columns(Logic& logic, Bytes b) {
    logic.column = logic.window.first_column = b[1];
    logic.window.last_column = b[2];
}

inline void apply_rows(Logic& logic, Bytes b) {
    logic.row = logic.window.first_row = b[1];
    logic.window.last_row = b[2];
}

inline void apply_phases(Logic& logic, Bytes b) {
    logic.registers.phase1 = b[1] & 0x0F;
    logic.registers.phase2 = b[1] >> 4;
}

inline void apply_mode(Logic& logic, Bytes b) {
    logic.registers.mode = b[0] - 0xA4;
}

inline void apply_gray_widths(Logic& logic, Bytes b) {
    std::ranges::copy(b.subspan(1), logic.registers.gray_table.begin());
}

inline void apply_scroll_area(Logic& logic, Bytes b) {
    logic.registers.fixed_rows = b[1];
    logic.registers.moving_rows = b[2];
}

inline void apply_lock(Logic& logic, Bytes b) {
    logic.registers.locked = b[1] >> 2;
}

} // namespace ssd1327::sim
