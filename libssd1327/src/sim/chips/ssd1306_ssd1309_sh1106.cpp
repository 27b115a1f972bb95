// SPDX-License-Identifier: MIT
// Section 9 of the SSD1306's and the SSD1309's datasheets, and the SH1106's command table.
#include <iterator>

#include "sim/command_rules.h"

namespace ssd1327::sim {
namespace {

/// These chips have a command for each part of the mapping. Registers::remap collects them.
constexpr RemapBits paged_remap{.nibbles = 0, .vertical = 0, .com_sides = 0x20};

void set_remap_bit(Logic& logic, int bit, bool set) {
    logic.registers.remap = (logic.registers.remap & ~bit) | (set ? bit : 0);
}

void apply_segment_remap(Logic& logic, Bytes b) {
    set_remap_bit(logic, paged_remap.columns, b[0] == 0xA1);
}

void apply_scan_direction(Logic& logic, Bytes b) {
    set_remap_bit(logic, paged_remap.com, b[0] >= 0xC8);
}

void apply_com_pins(Logic& logic, Bytes b) {
    set_remap_bit(logic, paged_remap.com_split, (b[1] & 0x10) != 0);
    set_remap_bit(logic, paged_remap.com_sides, (b[1] & 0x20) != 0);
}

void apply_column_half(Logic& logic, Bytes b) {
    logic.column =
        b[0] < 0x10 ? (logic.column & 0xF0) | b[0] : (logic.column & 0x0F) | (b[0] & 0x0F) << 4;
}

void apply_seven_bit_column_half(Logic& logic, Bytes b) {
    apply_column_half(logic, b);
    logic.column &= 0x7F;
}

void apply_no_change(Logic&, Bytes) {}

/// The commands that all three tables share, then `own`.
std::vector<CommandRule> paged_commands_and(std::vector<CommandRule> own) {
    std::vector<CommandRule> commands{
        {0x40,
         0x7F,
         "start line",
         {},
         [](Logic& l, Bytes b) { l.registers.start_line = b[0] - 0x40; }},
        sets<&Registers::contrast>(0x81, "contrast", any_byte),
        {0xA0, 0xA1, "segment re-map", {}, apply_segment_remap},
        {0xA4, 0xA5, "display mode", {}, apply_mode},
        {0xA6, 0xA7, "inverse", {}, [](Logic& l, Bytes b) { l.registers.inverse = b[0] & 1; }},
        switches<&Registers::display_on, 0>(0xAE, "display off", Effect::display_off),
        switches<&Registers::display_on, 1>(0xAF, "display on", Effect::display_on),
        {0xB0,
         0xB7,
         "page",
         {},
         [](Logic& l, Bytes b) { l.row = b[0] - 0xB0; },
         Effect::page_pointer},
        sets<&Registers::offset>(0xD3, "display offset", {0x3F, 0x00, 0x3F}),
        sets<&Registers::clock>(0xD5, "clock", any_byte),
        {0xD9, 0xD9, "phase length", {both_phases}, apply_phases},
        no_op(0xE3, 0xE3),
    };
    std::ranges::move(own, std::back_inserter(commands));
    return commands;
}

/// A scroll's parameters are counted, and its movement is not simulated.
CommandRule scroll_setup(int first_opcode, std::size_t parameters) {
    return {first_opcode,
            first_opcode + 1,
            "scroll setup",
            std::vector(parameters, any_byte),
            [](Logic& logic, Bytes) { logic.scroll.given = 1; },
            Effect::scroll_setup};
}

/// What the SSD1306 and the SSD1309 share, then `own`.
std::vector<CommandRule> windowed_commands_and(std::vector<CommandRule> own) {
    const ParameterRule column{0x7F, 0x00, 0x7F};
    const ParameterRule page{0x07, 0x00, 0x07};
    const ParameterRule pins{0x30, 0x02, 0x32, [](int v) { return (v & 0x0F) == 0x02; },
                             "02, 12, 22 or 32"};
    own.insert(own.end(),
               {
                   {0x00, 0x1F, "column", {}, apply_seven_bit_column_half, Effect::page_pointer},
                   sets<&Registers::addressing>(0x20, "addressing mode", {0x03, 0x00, 0x02}),
                   {0x21, 0x21, "column address", {column, column}, apply_columns, Effect::window},
                   {0x22, 0x22, "row address", {page, page}, apply_rows, Effect::window},
                   switches<&Registers::scrolling, 0>(0x2E, "stop scroll", Effect::scroll_stop),
                   switches<&Registers::scrolling, 1>(0x2F, "start scroll", Effect::scroll_start),
                   {0xA3,
                    0xA3,
                    "scroll area",
                    {{0x3F, 0x00, 0x3F}, {0x7F, 0x01, 0x40}},
                    apply_scroll_area},
                   sets<&Registers::multiplex>(0xA8, "multiplex ratio", {0x3F, 0x0F, 0x3F}),
                   {0xC0, 0xC0, "scan direction", {}, apply_scan_direction},
                   {0xC8, 0xC8, "scan direction", {}, apply_scan_direction},
                   {0xDA, 0xDA, "COM pins", {pins}, apply_com_pins},
               });
    return paged_commands_and(std::move(own));
}

/// The SSD1306 without its commands. The other two differ from it in a few numbers.
Datasheet paged_datasheet(Controller controller) {
    return {.name = to_string(controller),
            .rows = 64,
            .contrast_steps = 256,
            .max_spi_hz = 10'000'000,
            .oscillator_hz = 0, // Only needed to simulate the movement of a scroll.
            .space = {.columns = 128, .rows = 8, .paged = true},
            .remap = paged_remap,
            .has_i2c = true,
            .has_3wire = true,
            .mirrors_whole_columns = true,
            .mirrors_on_writing = true,
            .reversal = Reversal::against_offset,
            .after_reset = {.contrast = 0x7F,
                            .remap = paged_remap.com_split,
                            .multiplex = 0x3F,
                            .phase1 = 2,
                            .phase2 = 2,
                            .clock = 0x80,
                            .vcomh = 0x20,
                            .moving_rows = 0x40,
                            .addressing = within_page}};
}

} // namespace

Datasheet ssd1306_datasheet() {
    const ParameterRule pump{0x04, 0x10, 0x14, [](int v) { return (v & 0x03) == 0; }, "10 or 14"};
    // The field has three bits, though the table gives a voltage for only three of its values.
    const ParameterRule level{0x70, 0x00, 0x70, [](int v) { return (v & 0x0F) == 0; },
                              "a multiple of 10 up to 70"};
    Datasheet chip = paged_datasheet(Controller::ssd1306);
    chip.commands = windowed_commands_and({
        scroll_setup(0x26, 6),
        scroll_setup(0x29, 5),
        {0x8D,
         0x8D,
         "converter",
         {pump},
         [](Logic& l, Bytes b) { l.registers.master = b[1] >> 2; }},
        sets<&Registers::vcomh>(0xDB, "VCOMH", level),
    });
    return chip;
}

Datasheet ssd1309_datasheet() {
    const ParameterRule level{0x3C, 0x00, 0x3C, [](int v) { return (v & 0x03) == 0; },
                              "a multiple of 4 up to 3C"};
    Datasheet chip = paged_datasheet(Controller::ssd1309);
    chip.after_reset.clock = 0x70;
    chip.after_reset.vcomh = 0x34;
    chip.after_reset.gpio = 0x02;
    chip.commands = windowed_commands_and({
        scroll_setup(0x26, 7),
        scroll_setup(0x29, 7),
        {0x2C, 0x2D, "content scroll", std::vector(7, any_byte), apply_no_change},
        sets<&Registers::vcomh>(0xDB, "VCOMH", level),
        sets<&Registers::gpio>(0xDC, "GPIO", {0x03, 0x00, 0x03}),
        {0xFD, 0xFD, "command lock", {lock_or_unlock}, apply_lock, Effect::lock},
    });
    return chip;
}

Datasheet sh1106_datasheet() {
    const ParameterRule pins{0x10, 0x02, 0x12, [](int v) { return (v & 0x0F) == 0x02; },
                             "02 or 12"};
    Datasheet chip = paged_datasheet(Controller::sh1106);
    chip.max_spi_hz = 4'000'000;
    chip.space.columns = 132;
    chip.remap.com_sides = 0;
    chip.mirrors_on_writing = false;
    chip.stops_at_page_end = true;
    chip.after_reset.contrast = 0x80;
    chip.after_reset.clock = 0x50;
    chip.after_reset.vcomh = 0x35;
    chip.after_reset.master = 1;
    chip.after_reset.kept = {{0x30, 2}};
    chip.commands = paged_commands_and({
        {0x00, 0x1F, "column", {}, apply_column_half, Effect::page_pointer},
        keeps<0x30>(0x33, "pump voltage", {}),
        sets<&Registers::multiplex>(0xA8, "multiplex ratio", {0x3F, 0x00, 0x3F}),
        sets<&Registers::master>(0xAD, "converter", {0x01, 0x8A, 0x8B}, Effect::converter),
        {0xC0, 0xCF, "scan direction", {}, apply_scan_direction},
        {0xDA, 0xDA, "COM pins", {pins}, apply_com_pins},
        sets<&Registers::vcomh>(0xDB, "VCOMH", any_byte),
        {0xE0, 0xE0, "read-modify-write", {}, apply_no_change},
        {0xEE, 0xEE, "end", {}, apply_no_change},
    });
    return chip;
}

} // namespace ssd1327::sim
