// SPDX-License-Identifier: MIT
// The SSD1322, from table 9-1 of its datasheet (rev. 1.2). It is a family of its own: a column
// address is four pixels, parameters go as data, and RAM is opened with a command.
#include <algorithm>
#include <array>
#include <bit>
#include <string>

#include "controller/controller_spec.h"

namespace ssd1327 {
namespace quads {
namespace {

using command::bit;
using command::nibbles;

enum class Opcode : std::uint8_t {
    enable_gray_table = 0x00,
    column_address = 0x15,
    write_ram = 0x5C,
    read_ram = 0x5D,
    row_address = 0x75,
    remap = 0xA0,
    start_line = 0xA1,
    display_offset = 0xA2,
    mode_all_off = 0xA4,
    mode_all_on = 0xA5,
    mode_normal = 0xA6,
    mode_inverse = 0xA7,
    exit_partial_display = 0xA9,
    regulator = 0xAB,
    phase_lengths = 0xB1,
    clock = 0xB3,
    enhancement_a = 0xB4,
    gpio = 0xB5,
    second_precharge = 0xB6,
    gray_table = 0xB8,
    linear_gray_table = 0xB9,
    precharge_voltage = 0xBB,
    vcomh = 0xBE,
    contrast = 0xC1,
    master_current = 0xC7,
    multiplex_ratio = 0xCA,
    enhancement_b = 0xD1,
    lock = 0xFD,
};

constexpr std::array buses{Bus::spi, Bus::spi_3wire, Bus::parallel_8080, Bus::parallel_6800};
constexpr GrayTable reset_widths{0, 8, 16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112};

void send(CommandBuffer& buffer, Opcode opcode, std::span<const int> parameters) {
    command::put(buffer, opcode);
    std::ranges::transform(parameters,
                           buffer.extend(CommandBuffer::Kind::data, parameters.size()).begin(),
                           [](int value) { return static_cast<std::uint8_t>(value); });
}

void send(CommandBuffer& buffer, Opcode opcode, std::initializer_list<int> parameters = {}) {
    send(buffer, opcode, std::span(parameters));
}

/// The chip takes the first and the last address, both inclusive.
template <Opcode Which>
void set_range(CommandBuffer& buffer, Range addresses) {
    send(buffer, Which, {addresses.begin, addresses.end - 1});
}

// A column is two bytes. Whichever way the columns run, its pixels are in this order:
//
//                      first byte   second byte
//                    +------------+------------+
//   nibble re-map    |  x0    x1  |  x2    x3  |
//   without it       |  x3    x2  |  x1    x0  |
//                    +------------+------------+
void pack(const Profile& profile, PixelRows pixels, std::span<std::uint8_t> data) {
    const std::span<const std::uint8_t> gray4 = pixels.front();
    if (profile.swap_nibbles) {
        std::ranges::copy(gray4, data.begin());
        return;
    }
    for (std::size_t i = 0; i < data.size(); ++i) {
        data[i] = command::swapped_nibbles(gray4[i ^ 1]);
    }
}

constexpr Family family{
    .columns = 120,
    .address = {4, 1},
    .pixel_bits = 4,
    .set_columns = set_range<Opcode::column_address>,
    .set_rows = set_range<Opcode::row_address>,
    .set_start_line = [](CommandBuffer& b, int line) { send(b, Opcode::start_line, {line}); },
    .begin_write = [](CommandBuffer& b) { send(b, Opcode::write_ram); },
    .begin_read = [](CommandBuffer& b) { send(b, Opcode::read_ram); },
    .pack = pack,
};

void lock(CommandBuffer& buffer, bool locked) {
    send(buffer, Opcode::lock, {command::lock_parameter(locked)});
}

/// It needs no padding, because an opcode is never taken for a parameter.
void regain(CommandBuffer& buffer) {
    lock(buffer, false);
}

/// The regulator stays on in the dark: the datasheet does not say that the chip survives without.
void supplies(CommandBuffer& buffer, const Profile& profile, bool on) {
    send(buffer, Opcode::regulator, {bit(0, !profile.external_vdd.value_or(false))});
    send(buffer, Opcode::gpio, {command::two_gpio_states(profile, on)});
}

/// In dual COM mode two outputs drive each row, from both sides.
bool allows_dual_com(const Profile& profile) {
    return profile.size.height <= ssd1322_spec.ram_rows / 2 && !profile.com_split;
}

void check_extras(const Profile& profile, const ExtraRegisters& extras) {
    if (find_extra(extras, extra::dual_com) == 1 && !allows_dual_com(profile)) {
        throw Error(Error::Kind::invalid,
                    "dual_com needs a height of 64 or less, and com_split = false",
                    std::string(extra::dual_com));
    }
}

void scan_registers(CommandBuffer& buffer, const Profile& profile, const ExtraRegisters& extras) {
    constexpr int reset_oscillator = 5;
    const ControllerSpec& spec = ssd1322_spec;
    const bool dual_com = find_extra(extras, extra::dual_com) != 0 && allows_dual_com(profile);
    // Bit 0 stays clear, so that addresses increment horizontally.
    send(buffer, Opcode::remap,
         {bit(1, profile.mirror_columns) | bit(2, profile.swap_nibbles) |
              bit(4, profile.mirror_rows) | bit(5, profile.com_split),
          bit(4, dual_com) | 1});
    send(buffer, Opcode::multiplex_ratio, {profile.size.height - 1});
    send(buffer, Opcode::display_offset, {profile.display_offset});
    send(buffer, Opcode::exit_partial_display);
    const unsigned divider = profile.clock_divider.value_or(spec.reset_clock_divider);
    send(buffer, Opcode::clock,
         {nibbles(profile.oscillator.value_or(reset_oscillator), std::countr_zero(divider))});
    send(buffer, Opcode::phase_lengths,
         {nibbles(profile.phase2.value_or(spec.reset_phase2),
                  profile.phase1.value_or(spec.reset_phase1) / 2)});
}

void own_registers(CommandBuffer& buffer, const Profile& profile, const ExtraRegisters& extras) {
    constexpr int reset_second_precharge = 8;
    constexpr int reset_precharge_voltage = 0x17;
    constexpr int reset_vcomh = 4;
    constexpr int full_current = 16;
    constexpr int enhanced_grays = 0xFD;
    constexpr int normal_grays = 0xB5;
    send(buffer, Opcode::enhancement_a,
         {0xA0 | bit(1, !profile.external_vsl.value_or(false)),
          find_extra(extras, extra::enhance_low_grays) != 0 ? enhanced_grays : normal_grays});
    send(buffer, Opcode::enhancement_b, {0xA2, 0x20}); // The only setting that is not reserved.
    send(buffer, Opcode::second_precharge,
         {profile.second_precharge.value_or(reset_second_precharge)});
    send(buffer, Opcode::precharge_voltage,
         {profile.precharge_voltage.value_or(reset_precharge_voltage)});
    send(buffer, Opcode::vcomh, {profile.vcomh.value_or(reset_vcomh)});
    send(buffer, Opcode::master_current,
         {find_extra(extras, extra::master_current).value_or(full_current) - 1});
}

void contrast(CommandBuffer& buffer, const Profile& /*profile*/, int step) {
    send(buffer, Opcode::contrast, {step});
}

void mode(CommandBuffer& buffer, Mode wanted) {
    constexpr std::array by_mode{Opcode::mode_normal, Opcode::mode_inverse, Opcode::mode_all_on,
                                 Opcode::mode_all_off};
    send(buffer, by_mode.at(static_cast<std::size_t>(wanted)));
}

void gray_table(CommandBuffer& buffer, const Profile& /*profile*/, const GrayTable& table) {
    if (table == reset_widths) {
        send(buffer, Opcode::linear_gray_table);
    } else {
        send(buffer, Opcode::gray_table, table);
        send(buffer, Opcode::enable_gray_table);
    }
}

int row_clocks(const Profile& profile, const GrayTable& table) {
    constexpr int after_level_15 = 10; // Section 8.5.
    return phase_clocks(profile) + table.back() + after_level_15;
}

} // namespace
} // namespace quads

constinit const ControllerSpec ssd1322_spec{
    .name = name_of(controller_names, Controller::ssd1322),
    .family = &quads::family,
    .ram_rows = 128,
    .buses = quads::buses,
    .max_spi_hz = 10'000'000,
    .oscillator_hz = 1'940'000,
    .gray_rules = {.first = {0, 180 - 14}, .max_rise = 180, .max_width = 180},
    .defines_status = false,
    .reset_phase1 = 9,
    .reset_phase2 = 7,
    .reset_clock_divider = 1,
    .reset_gray_table = quads::reset_widths,
    .regain = quads::regain,
    .supplies = quads::supplies,
    .lock = quads::lock,
    .scan_registers = quads::scan_registers,
    .own_registers = quads::own_registers,
    .contrast = quads::contrast,
    .mode = quads::mode,
    .gray_table = quads::gray_table,
    .row_clocks = quads::row_clocks,
    .check_extras = quads::check_extras,
};

} // namespace ssd1327
