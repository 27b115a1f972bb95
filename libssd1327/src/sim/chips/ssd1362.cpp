// SPDX-License-Identifier: MIT
// The SSD1362's command table, from Truly's specification of the OEL9M1020.
#include "sim/command_rules.h"

namespace ssd1327::sim {
namespace {

void apply_even_phases(Logic& logic, Bytes b) {
    logic.registers.phase1 = 2 * (b[1] & 0x0F);
    logic.registers.phase2 = 2 * (b[1] >> 4);
}

void apply_steps_of_twelve(Logic& logic, Bytes) {
    logic.registers.gray_table = gray_steps(12, 12);
}

std::vector<CommandRule> ssd1362_commands() {
    const ParameterRule column{0x7F, 0x00, 0x7F};
    const ParameterRule row{0x3F, 0x00, 0x3F};
    const ParameterRule remap{0xD7, 0x00, 0xD7, [](int v) { return (v & ~0xD7) == 0; },
                              "a value with bits 3 and 5 clear"};
    const ParameterRule reference{0x10, 0x8E, 0x9E, [](int v) { return (v | 0x10) == 0x9E; },
                                  "8E or 9E"};
    const ParameterRule clock{0xFF, 0x00, 0xF8, [](int v) { return (v & 0x0F) <= 8; },
                              "0 to 8 in the low half"};
    const ParameterRule off_or_on{0x01, 0x00, 0x01};
    const std::vector<ParameterRule> widths(15, any_byte);
    return {
        {0x15, 0x15, "column address", {column, column}, apply_columns, Effect::window},
        sets<&Registers::fade>(0x23, "fade", {0x3F, 0x00, 0x3F}),
        {0x75, 0x75, "row address", {row, row}, apply_rows, Effect::window},
        sets<&Registers::contrast>(0x81, "contrast", any_byte),
        sets<&Registers::remap>(0xA0, "re-map", remap),
        sets<&Registers::start_line>(0xA1, "start line", row),
        sets<&Registers::offset>(0xA2, "display offset", row),
        {0xA3, 0xA3, "scroll area", {row, {0x7F, 0x01, 0x40}}, apply_scroll_area},
        {0xA4, 0xA7, "display mode", {}, apply_mode},
        sets<&Registers::multiplex>(0xA8, "multiplex ratio", {0x3F, 0x03, 0x3F}),
        sets<&Registers::regulator>(0xAB, "regulator", off_or_on, Effect::regulator),
        sets<&Registers::current_reference>(0xAD, "current reference", reference),
        switches<&Registers::display_on, 0>(0xAE, "display off", Effect::display_off),
        switches<&Registers::display_on, 1>(0xAF, "display on", Effect::display_on),
        {0xB1, 0xB1, "phase length", {both_phases}, apply_even_phases},
        sets<&Registers::clock>(0xB3, "clock", clock),
        sets<&Registers::gpio>(0xB5, "GPIO", {0x0F, 0x00, 0x0F}),
        sets<&Registers::second_precharge>(0xB6, "second pre-charge", {0x0F, 0x01, 0x0F}),
        {0xB8, 0xB8, "gray table", widths, apply_gray_widths, Effect::gray_table},
        {0xB9, 0xB9, "linear gray table", {}, apply_steps_of_twelve},
        sets<&Registers::precharge_voltage>(0xBC, "pre-charge voltage", {0x1F, 0x00, 0x1F}),
        sets<&Registers::precharge_capacitor>(0xBD, "pre-charge capacitor", off_or_on),
        sets<&Registers::vcomh>(0xBE, "VCOMH", {0x0F, 0x00, 0x07}),
        {0xFD, 0xFD, "command lock", {lock_or_unlock}, apply_lock, Effect::lock},
    };
}

} // namespace

Datasheet ssd1362_datasheet() {
    return {.name = to_string(Controller::ssd1362),
            .rows = 64,
            .contrast_steps = 256,
            .max_spi_hz = 10'000'000,
            .oscillator_hz = 0, // Not given, and only needed for a chip that scrolls by itself.
            .space = {.columns = 128, .rows = 64},
            .remap = {.com_split = 0, .segment_split = 0x40, .segment_sides = 0x80},
            .has_i2c = true,
            .has_3wire = true,
            .has_undefined_status = true,
            .level_15_outlasts_phases = true,
            .least_level_1 = 1,
            .least_level_15 = 141,
            .reversal = Reversal::before_offset,
            .after_reset = {.contrast = 0x7F,
                            .remap = 0x40,
                            .multiplex = 0x3F,
                            .phase1 = 4,
                            .phase2 = 16,
                            .clock = 0xA1,
                            .gray_table = gray_steps(12, 12),
                            .precharge_voltage = 0x04,
                            .vcomh = 0x05,
                            .gpio = 0x0A,
                            .second_precharge = 4,
                            .moving_rows = 0x40},
            .commands = ssd1362_commands()};
}

} // namespace ssd1327::sim
