// SPDX-License-Identifier: MIT
// The command tables of the SSD1327, the SSD1328 and the SSD0323.
#include <algorithm>
#include <utility>

#include "sim/command_rules.h"

namespace ssd1327::sim {
namespace {

constexpr ParameterRule column_address{0x3F, 0x00, 0x3F};
constexpr ParameterRule zero_byte{0x00, 0x00, 0x00};

void apply_current_range(Logic& logic, Bytes b) {
    logic.registers.current_range = b[0] - 0x84;
}

/// The SSD1328 has phases of 1 to 16 clocks in four bits, and 4 stands for 4. That leaves 0 for 16.
void apply_phases_to_16(Logic& logic, Bytes b) {
    apply_phases(logic, b);
    for (int* phase : {&logic.registers.phase1, &logic.registers.phase2}) {
        *phase = *phase == 0 ? 16 : *phase;
    }
}

void apply_linear_gray(Logic& logic, Bytes) {
    logic.registers.gray_table = gray_steps(0, 2);
}

/// L1 is level 1's width. L2 to L15, low half first, each add one clock more than they say.
void apply_gray_offsets(Logic& logic, Bytes b) {
    auto& table = logic.registers.gray_table;
    table[0] = b[1];
    for (int level = 2; level <= 15; ++level) {
        const int pair = b[1 + level / 2];
        table[level - 1] = table[level - 2] + 1 + (level % 2 == 0 ? pair & 0x0F : pair >> 4);
    }
}

void apply_master(Logic& logic, Bytes b) {
    logic.registers.master = b[1];
    logic.master_given = 1;
}

void apply_scroll_setup(Logic& logic, Bytes b) {
    logic.scroll = {
        .given = 1,
        .left = b[0] & 1,
        .interval = b[3],
        .area = {.first_column = b[5], .last_column = b[6], .first_row = b[2], .last_row = b[4]}};
}

/// The commands that all three tables share, apart from the number of rows, then `own`.
std::vector<CommandRule> common_commands_and(int rows, std::vector<CommandRule> own) {
    const ParameterRule row{0x7F, 0x00, rows - 1};
    const ParameterRule remap{0x57, 0x00, 0x57, [](int v) { return (v & ~0x57) == 0; },
                              "a value with bits 3, 5 and 7 clear"};
    std::vector<CommandRule> commands{
        {0x15,
         0x15,
         "column address",
         {column_address, column_address},
         apply_columns,
         Effect::window},
        {0x75, 0x75, "row address", {row, row}, apply_rows, Effect::window},
        sets<&Registers::remap>(0xA0, "re-map", remap),
        sets<&Registers::start_line>(0xA1, "start line", row),
        sets<&Registers::offset>(0xA2, "display offset", row),
        {0xA4, 0xA7, "display mode", {}, apply_mode},
        sets<&Registers::multiplex>(0xA8, "multiplex ratio", {0x7F, 0x0F, rows - 1}),
        switches<&Registers::display_on, 0>(0xAE, "display off", Effect::display_off),
        switches<&Registers::display_on, 1>(0xAF, "display on", Effect::display_on),
        sets<&Registers::clock>(0xB3, "clock", any_byte),
    };
    commands.insert(commands.end(), own.begin(), own.end());
    return commands;
}

/// What the SSD1328 and the SSD0323 share, then `own`.
std::vector<CommandRule> older_commands_and(int rows, std::vector<CommandRule> own) {
    std::vector<ParameterRule> offsets(
        8, {0x77, 0x00, 0x77, [](int v) { return (v & 0x08) == 0; }, "0 to 7 in each half"});
    offsets.front() = {0x07, 0x00, 0x07};
    own.push_back(sets<&Registers::contrast>(0x81, "contrast", {0x7F, 0x00, 0x7F}));
    own.push_back({0x84, 0x86, "current range", {}, apply_current_range});
    own.push_back({0xB8, 0xB8, "gray table", offsets, apply_gray_offsets});
    own.push_back(no_op(0xE3, 0xE3));
    return common_commands_and(rows, std::move(own));
}

} // namespace

/// Table 9-1.
Datasheet ssd1327_datasheet() {
    const ParameterRule row{0x7F, 0x00, 0x7F};
    const ParameterRule interval{0x07, 0x00, 0x07};
    const std::vector<ParameterRule> widths(15, {0x3F, 0x00, 0x3F});
    const std::vector<ParameterRule> scroll{zero_byte,      row,      interval, row, column_address,
                                            column_address, zero_byte};
    std::vector<CommandRule> own{
        sets<&Registers::contrast>(0x81, "contrast", any_byte),
        no_op(0x84, 0x86),
        sets<&Registers::regulator>(0xAB, "regulator", {0x01, 0x00, 0x01}, Effect::regulator),
        {0xB1, 0xB1, "phase length", {both_phases}, apply_phases},
        no_op(0xB2, 0xB2),
        sets<&Registers::gpio>(0xB5, "GPIO", {0x03, 0x00, 0x03}),
        // The table starts at 1, section 10.1.16 at 0.
        sets<&Registers::second_precharge>(0xB6, "second pre-charge", {0x0F, 0x00, 0x0F}),
        {0xB8, 0xB8, "gray table", widths, apply_gray_widths, Effect::gray_table},
        {0xB9, 0xB9, "linear gray table", {}, apply_linear_gray},
        no_op(0xBB, 0xBB),
        sets<&Registers::precharge_voltage>(0xBC, "pre-charge voltage", {0x0F, 0x00, 0x0F}),
        sets<&Registers::vcomh>(0xBE, "VCOMH", {0x07, 0x00, 0x07}),
        sets<&Registers::function_b>(0xD5, "function selection B", {0x63, 0x60, 0x63}),
        {0xFD, 0xFD, "command lock", {lock_or_unlock}, apply_lock, Effect::lock},
        {0x26, 0x27, "scroll setup", scroll, apply_scroll_setup, Effect::scroll_setup},
        switches<&Registers::scrolling, 0>(0x2E, "stop scroll", Effect::scroll_stop),
        switches<&Registers::scrolling, 1>(0x2F, "start scroll", Effect::scroll_start),
    };
    return {.name = to_string(Controller::ssd1327),
            .rows = 128,
            .contrast_steps = 256,
            .max_spi_hz = 10'000'000,
            .oscillator_hz = 595'000,
            .has_i2c = true,
            .has_3wire = true,
            .has_undefined_status = true,
            .level_15_outlasts_phases = true,
            .least_level_1 = 1,
            .reversal = Reversal::before_offset,
            .after_reset = {.contrast = 0x7F,
                            .multiplex = 0x7F,
                            .phase1 = 4,
                            .phase2 = 7,
                            .gray_table = gray_steps(0, 2),
                            .precharge_voltage = 0x05,
                            .vcomh = 0x05,
                            .gpio = 0x02,
                            .second_precharge = 4,
                            .function_b = 0x60},
            .commands = common_commands_and(128, std::move(own))};
}

/// Table 10 and the appendix.
Datasheet ssd1328_datasheet() {
    std::vector<CommandRule> own{
        {0xAD, 0xAD, "master configuration", {{0x03, 0x02, 0x03}}, apply_master},
        {0xB1, 0xB1, "phase length", {any_byte}, apply_phases_to_16},
        sets<&Registers::row_period>(0xB2, "row period", {0xFF, 18, 255}),
    };
    return {.name = to_string(Controller::ssd1328),
            .rows = 128,
            .contrast_steps = 128,
            .max_spi_hz = 4'000'000,
            .oscillator_hz = 585'000,
            .has_row_period = true,
            .needs_master_command = true,
            .needs_no_op_after_data = true,
            .after_reset = {.contrast = 0x40,
                            .current_range = 0,
                            .multiplex = 0x7F,
                            .phase1 = 4,
                            .phase2 = 7,
                            .row_period = 40,
                            .gray_table = gray_steps(1, 2),
                            .master = 0x03},
            .commands = older_commands_and(128, std::move(own))};
}

/// Table 12.
Datasheet ssd0323_datasheet() {
    const ParameterRule compensation{0x3F, 0x08, 0x28, [](int v) { return (v & 0x1F) == 0x08; },
                                     "08 or 28"};
    const ParameterRule precharge{0xFF, 0x00, 0xFF, [](int v) { return v < 0x40 || v >= 0x80; },
                                  "00 to 3F or 80 to FF"};
    const ParameterRule segment_low{0x0F, 0x02, 0x0E, [](int v) { return v == 0x02 || v >= 0x08; },
                                    "02 or 08 to 0E"};
    const ParameterRule bias{0xF0, 0x70, 0xF0, [](int v) { return (v & 0x7F) == 0x70; },
                             "70 or F0"};
    std::vector<CommandRule> own{
        {0xAD, 0xAD, "master configuration", {{0x03, 0x00, 0x03}}, apply_master},
        sets<&Registers::compensation>(0xB0, "pre-charge compensation", compensation),
        {0xB1, 0xB1, "phase length", {both_phases}, apply_phases},
        sets<&Registers::row_period>(0xB2, "row period", {0xFF, 2, 158}),
        sets<&Registers::compensation_level>(0xB4, "compensation level", {0x07, 0x00, 0x07}),
        sets<&Registers::precharge_voltage>(0xBC, "pre-charge voltage", precharge),
        sets<&Registers::vcomh>(0xBE, "VCOMH", {0x3F, 0x00, 0x3F}),
        sets<&Registers::segment_low>(0xBF, "segment low voltage", segment_low),
        sets<&Registers::dc_dc_bias>(0xCF, "DC-DC bias", bias),
    };
    return {.name = to_string(Controller::ssd0323),
            .rows = 80,
            .contrast_steps = 128,
            .max_spi_hz = 4'000'000,
            .oscillator_hz = 630'000,
            .has_row_period = true,
            .after_reset = {.contrast = 0x40,
                            .current_range = 0,
                            .multiplex = 0x4F,
                            .phase1 = 3,
                            .phase2 = 5,
                            .row_period = 37,
                            .clock = 0x01,
                            .gray_table = gray_steps(1, 2),
                            .precharge_voltage = 0x18,
                            .vcomh = 0x11,
                            .master = 0x03,
                            .compensation = 0x08,
                            .segment_low = 0x0E,
                            .dc_dc_bias = 0xF0},
            .commands = older_commands_and(80, std::move(own))};
}

} // namespace ssd1327::sim
