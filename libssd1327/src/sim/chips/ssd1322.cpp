// SPDX-License-Identifier: MIT
// The SSD1322's table 9-1.
#include "sim/command_rules.h"

namespace ssd1327::sim {
namespace {

void apply_two_remaps(Logic& logic, Bytes b) {
    logic.registers.remap = b[1];
    logic.registers.dual_com = b[2] >> 4;
}

/// A4 is all off and A6 is normal, the other way round from the SSD1327.
void apply_reversed_mode(Logic& logic, Bytes b) {
    logic.registers.mode = std::array{2, 1, 0, 3}.at(b[0] - 0xA4);
}

void apply_partial(Logic& logic, Bytes b) {
    logic.registers.partial = 1;
    logic.first_partial_row = b[1];
    logic.last_partial_row = b[2];
}

void apply_odd_phase1(Logic& logic, Bytes b) {
    logic.registers.phase1 = 2 * (b[1] & 0x0F) + 1;
    logic.registers.phase2 = b[1] >> 4;
}

void apply_enhancement_a(Logic& logic, Bytes b) {
    logic.registers.vsl = b[1];
    logic.registers.low_grays = b[2];
}

void apply_waiting_gray(Logic& logic, Bytes b) {
    apply_gray_widths(logic, b);
    logic.gray_table_waits = 1;
}

void apply_steps_of_eight(Logic& logic, Bytes) {
    logic.registers.gray_table = gray_steps(0, 8);
    logic.gray_table_waits = 0;
}

std::vector<CommandRule> ssd1322_picture_commands() {
    const ParameterRule column{0x7F, 0x00, 119};
    const ParameterRule row{0x7F, 0x00, 0x7F};
    const ParameterRule remap{0x37, 0x00, 0x37, [](int v) { return (v & ~0x37) == 0; },
                              "a value with bits 3, 6 and 7 clear"};
    const ParameterRule dual{0x10, 0x01, 0x11, [](int v) { return (v & 0x0F) == 1; }, "01 or 11"};
    return {
        {0x15, 0x15, "column address", {column, column}, apply_columns, Effect::window},
        {0x75, 0x75, "row address", {row, row}, apply_rows, Effect::window},
        {0x5C, 0x5C, "write RAM", {}, [](Logic& l, Bytes) { l.ram_access = ram_open_to_write; }},
        {0x5D, 0x5D, "read RAM", {}, [](Logic& l, Bytes) { l.ram_access = ram_open_to_read; }},
        {0xA0, 0xA0, "re-map", {remap, dual}, apply_two_remaps},
        sets<&Registers::start_line>(0xA1, "start line", row),
        sets<&Registers::offset>(0xA2, "display offset", row),
        {0xA4, 0xA7, "display mode", {}, apply_reversed_mode},
        {0xA8, 0xA8, "partial display", {row, row}, apply_partial, Effect::window},
        switches<&Registers::partial, 0>(0xA9, "exit partial display", Effect::none),
        switches<&Registers::display_on, 0>(0xAE, "display off", Effect::display_off),
        switches<&Registers::display_on, 1>(0xAF, "display on", Effect::display_on),
        sets<&Registers::multiplex>(0xCA, "multiplex ratio", {0x7F, 0x0F, 0x7F}),
        {0xFD, 0xFD, "command lock", {lock_or_unlock}, apply_lock, Effect::lock},
    };
}

std::vector<CommandRule> ssd1322_drive_commands() {
    const ParameterRule phases{0xFF, 0x32, 0xFF, [](int v) { return (v & 0x0F) >= 2; },
                               "3 to F in the high half and 2 to F in the low half"};
    const ParameterRule clock{0xFF, 0x00, 0xFA, [](int v) { return (v & 0x0F) <= 0x0A; },
                              "0 to A in the low half"};
    const ParameterRule vsl{0x03, 0xA0, 0xA2, [](int v) { return v != 0xA1; }, "A0 or A2"};
    const ParameterRule grays{0xF8, 0xB5, 0xFD, [](int v) { return v == 0xB5 || v == 0xFD; },
                              "B5 or FD"};
    // The table calls 82 reserved, and section 10.1.26 recommends it.
    const ParameterRule enhancement{0x30, 0x82, 0xA2, [](int v) { return (v | 0x20) == 0xA2; },
                                    "82 or A2"};
    const std::vector<ParameterRule> widths(15, {0xFF, 0, 180});
    return {
        {0x00, 0x00, "enable gray table", {}, [](Logic& l, Bytes) { l.gray_table_waits = 0; }},
        sets<&Registers::regulator>(0xAB, "regulator", {0x01, 0x00, 0x01}, Effect::regulator),
        {0xB1, 0xB1, "phase length", {phases}, apply_odd_phase1},
        sets<&Registers::clock>(0xB3, "clock", clock),
        {0xB4, 0xB4, "enhancement A", {vsl, grays}, apply_enhancement_a},
        sets<&Registers::gpio>(0xB5, "GPIO", {0x0F, 0x00, 0x0F}),
        sets<&Registers::second_precharge>(0xB6, "second pre-charge", {0x0F, 0x00, 0x0F}),
        {0xB8, 0xB8, "gray table", widths, apply_waiting_gray, Effect::gray_table},
        {0xB9, 0xB9, "linear gray table", {}, apply_steps_of_eight},
        sets<&Registers::precharge_voltage>(0xBB, "pre-charge voltage", {0x1F, 0x00, 0x1F}),
        sets<&Registers::vcomh>(0xBE, "VCOMH", {0x07, 0x00, 0x07}),
        sets<&Registers::contrast>(0xC1, "contrast", any_byte),
        sets<&Registers::master_current>(0xC7, "master current", {0x0F, 0x00, 0x0F}),
        {0xD1,
         0xD1,
         "enhancement B",
         {enhancement, {0x00, 0x20, 0x20}},
         [](Logic& l, Bytes b) { l.registers.enhancement = b[1]; }},
    };
}

} // namespace

Datasheet ssd1322_datasheet() {
    std::vector<CommandRule> commands = ssd1322_picture_commands();
    std::ranges::move(ssd1322_drive_commands(), std::back_inserter(commands));
    return {.name = to_string(Controller::ssd1322),
            .rows = 128,
            .contrast_steps = 256,
            .max_spi_hz = 10'000'000,
            .oscillator_hz = 1'940'000,
            .space = {.columns = 120, .column_bytes = 2},
            .remap = {.columns = 0x02, .nibbles = 0x04, .vertical = 0x01, .com_split = 0x20},
            .has_3wire = true,
            .has_undefined_status = true,
            .has_data_parameters = true,
            .mirrors_whole_columns = true,
            .reversal = Reversal::within_multiplex,
            .after_reset = {.contrast = 0x7F,
                            .multiplex = 0x7F,
                            .phase1 = 9,
                            .phase2 = 7,
                            .clock = 0x50,
                            .gray_table = gray_steps(0, 8),
                            .precharge_voltage = 0x17,
                            .vcomh = 0x04,
                            .gpio = 0x0A,
                            .second_precharge = 8,
                            .vsl = 0x02,
                            .low_grays = 0xB0,
                            .enhancement = 0x20},
            .commands = std::move(commands)};
}

} // namespace ssd1327::sim
