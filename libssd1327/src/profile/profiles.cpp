// SPDX-License-Identifier: MIT
// The built-in modules. Each keeps the registers that are known to drive it, because the offset
// for a flipped picture is undocumented; rotation is done in software.
#include <algorithm>

#include <fmt/format.h>

#include <ssd1327/profile.h>

#include "common/text/text.h"

namespace ssd1327 {
namespace {

std::vector<Profile> ssd1327_modules() {
    const std::vector<Bus> all_but_3wire{Bus::spi, Bus::i2c, Bus::parallel_8080,
                                         Bus::parallel_6800};
    return {
        // clang-format off
        {.name = "waveshare-1.5", .description = "Waveshare 1.5inch OLED Module",
         .source = "Waveshare's driver",
         .buses = {Bus::spi, Bus::i2c}, .max_spi_hz = 10'000'000, .i2c_address = 0x3D,
         .size = {128, 128}, .mirror_columns = true, .mirror_rows = true, .com_split = true,
         .contrast = 0x80, .phase1 = 1, .phase2 = 15, .clock_divider = 1, .oscillator = 0,
         .precharge_voltage = 8, .vcomh = 7, .second_precharge = 15},

        // The library's table has a contrast of 0x80, which its start-up then replaces.
        {.name = "adafruit-1.5", .description = "Adafruit Grayscale 1.5\" OLED",
         .source = "Adafruit's SSD1327 library",
         .buses = {Bus::spi, Bus::i2c}, .max_spi_hz = 10'000'000, .i2c_address = 0x3D,
         .size = {128, 128}, .mirror_columns = true, .mirror_rows = true, .com_split = true,
         .contrast = 0x2F, .phase1 = 1, .phase2 = 1, .clock_divider = 1, .oscillator = 0,
         .precharge_voltage = 8, .vcomh = 7, .second_precharge = 4},

        {.name = "zio-1.5", .description = "Zio Qwiic 1.5\" OLED",
         .source = "Zio's driver and u8g2",
         .buses = {Bus::i2c}, .max_spi_hz = 10'000'000,
         .size = {128, 128}, .mirror_columns = true, .mirror_rows = true, .com_split = true,
         .contrast = 0x7F, .phase1 = 1, .phase2 = 5, .clock_divider = 2, .oscillator = 0,
         .precharge_voltage = 8, .vcomh = 7, .second_precharge = 1},

        {.name = "zjy-m150", .description = "ZJY M150, whose chip switches the boost converter",
         .source = "u8g2",
         .buses = {Bus::spi, Bus::i2c}, .max_spi_hz = 10'000'000,
         .size = {128, 128}, .mirror_columns = true, .mirror_rows = true, .com_split = true,
         .contrast = 0x53, .phase1 = 1, .phase2 = 5, .clock_divider = 2, .oscillator = 0,
         .precharge_voltage = 8, .vcomh = 7, .second_precharge = 1, .chip_gpio = ChipGpio::supply},

        {.name = "seeed-96x96", .description = "Seeed Grove OLED Display 1.12\"",
         .source = "Seeed's driver and u8g2",
         .buses = {Bus::i2c}, .max_spi_hz = 10'000'000,
         .size = {96, 96}, .first_column = 8, .display_offset = 0x60, .swap_nibbles = true,
         .com_split = true,
         .contrast = 0x53, .phase1 = 1, .phase2 = 5, .clock_divider = 2, .oscillator = 0,
         .precharge_voltage = 8, .vcomh = 7, .second_precharge = 1, .reverse_scroll = true},

        // u8g2 sends a pre-charge voltage of 0x10, like the Truly's sample below; see there.
        {.name = "visionox-128x96", .description = "Visionox 128x96 OLED",
         .source = "u8g2",
         .buses = all_but_3wire, .max_spi_hz = 10'000'000,
         .size = {128, 96}, .display_offset = 0x20, .mirror_columns = true, .mirror_rows = true,
         .com_split = true,
         .contrast = 0xDF, .phase1 = 2, .phase2 = 2, .clock_divider = 1, .oscillator = 5,
         .precharge_voltage = 8, .vcomh = 5, .second_precharge = 10},

        // Its sample code has a pre-charge voltage of 0x10, which overflows the field; the comment
        // beside it means 8.
        {.name = "truly-oel9m1028", .description = "Truly OEL9M1028, 1.13\" round",
         .source = "Truly's OEL9M1028-W-E specification, rev. 1.0",
         .buses = all_but_3wire, .max_spi_hz = 6'250'000,
         .size = {128, 128}, .round = true, .com_split = true,
         .contrast = 0xDF, .phase1 = 2, .phase2 = 2, .clock_divider = 1, .oscillator = 5,
         .gray_table = GrayTable{2, 4, 7, 11, 15, 19, 23, 28, 32, 37, 42, 47, 53, 58, 63},
         .precharge_voltage = 8, .vcomh = 5, .second_precharge = 10, .vci_to_command_ms = 300},

        // Its datasheet gives no orientation; this is the usual one for 128x128 glass. The contrast
        // gives 90 cd/m².
        {.name = "dep128128d", .description = "Display Elektronik DEP 128128D-W",
         .source = "Display Elektronik's DEP 128128D-W specification, version 4",
         .buses = {Bus::parallel_8080, Bus::parallel_6800, Bus::spi, Bus::i2c},
         .max_spi_hz = 10'000'000,
         .size = {128, 128}, .mirror_columns = true, .mirror_rows = true, .com_split = true,
         .contrast = 0x77, .second_precharge = 4},

        {.name = "generic-ssd1327", .description = "Any 128x128 SSD1327 module",
         .source = "Zio's driver and u8g2",
         .buses = {Bus::spi, Bus::spi_3wire, Bus::i2c, Bus::parallel_8080, Bus::parallel_6800},
         .max_spi_hz = 10'000'000,
         .size = {128, 128}, .mirror_columns = true, .mirror_rows = true, .com_split = true,
         .contrast = 0x7F, .phase1 = 1, .phase2 = 5, .clock_divider = 2, .oscillator = 0,
         .precharge_voltage = 8, .vcomh = 7, .second_precharge = 1},
        // clang-format on
    };
}

std::vector<Profile> ssd0323_and_ssd1328_modules() {
    const std::vector<Bus> buses{Bus::spi, Bus::parallel_8080, Bus::parallel_6800};
    constexpr GrayTable curve{1, 3, 5, 8, 11, 14, 18, 22, 27, 32, 38, 44, 51, 58, 66};
    constexpr int reset_contrast = 32; // Step 0x40 of the quarter range.
    return {
        // clang-format off
        {.name = "newhaven-2.7", .description = "Newhaven NHD-2.7-12864, with an SSD1325",
         .source = "u8g2",
         .controller = Controller::ssd0323, .buses = buses, .max_spi_hz = 4'000'000,
         .size = {128, 64}, .display_offset = 0x4C, .swap_nibbles = true, .mirror_rows = true,
         .com_split = true,
         .contrast = 2 * 0x40, .phase1 = 5, .phase2 = 5, .clock_divider = 2, .oscillator = 9,
         .gray_table = curve, .precharge_voltage = 0x10, .vcomh = 0x1C,
         .current_range = CurrentRange::full, .row_period = 0x51, .precharge_compensation = 2},

        {.name = "pictiva-128x64", .description = "OSRAM Pictiva 128x64",
         .source = "The Stellaris driver and u8g2",
         .controller = Controller::ssd0323, .buses = buses, .max_spi_hz = 4'000'000,
         .size = {128, 64}, .display_offset = 0x4C, .swap_nibbles = true, .mirror_rows = true,
         .com_split = true,
         .contrast = 2 * 0x32, .phase1 = 2, .phase2 = 2, .clock_divider = 2, .oscillator = 15,
         .gray_table = curve, .precharge_voltage = 0x10, .vcomh = 0x02,
         .current_range = CurrentRange::half, .dc_dc = true, .segment_low_voltage = 0x0D},

        {.name = "generic-ssd0323", .description = "Any 128x80 SSD0323 or SSD1325 module",
         .source = "The SSD0323 datasheet's reset values",
         .controller = Controller::ssd0323, .buses = buses, .max_spi_hz = 4'000'000,
         .size = {128, 80}, .contrast = reset_contrast, .dc_dc = true},

        {.name = "generic-ssd1328", .description = "Any 128x128 SSD1328 module",
         .source = "The SSD1328 datasheet's reset values",
         .controller = Controller::ssd1328, .buses = buses, .max_spi_hz = 4'000'000,
         .size = {128, 128}, .contrast = reset_contrast},
        // clang-format on
    };
}

/// Each is upright as in luma.oled.
std::vector<Profile> wide_modules() {
    return {
        // clang-format off
        // The drive is u8g2's, because luma.oled sends a phase 1 that the datasheet calls invalid.
        {.name = "generic-ssd1322", .description = "Any 256x64 SSD1322 module",
         .source = "u8g2 and luma.oled",
         .controller = Controller::ssd1322,
         .buses = {Bus::spi, Bus::spi_3wire, Bus::parallel_8080, Bus::parallel_6800},
         .max_spi_hz = 10'000'000,
         .size = {256, 64}, .first_column = 0x1C, .swap_nibbles = true, .mirror_rows = true,
         .contrast = 0x9F, .phase1 = 5, .phase2 = 14, .clock_divider = 2, .oscillator = 9,
         .precharge_voltage = 0x1F, .vcomh = 7, .second_precharge = 8, .external_vsl = true,
         .vci_to_command_ms = 300},

        {.name = "generic-ssd1362", .description = "Any 256x64 SSD1362 module",
         .source = "luma.oled",
         .controller = Controller::ssd1362,
         .buses = {Bus::spi, Bus::i2c, Bus::parallel_8080, Bus::parallel_6800},
         .max_spi_hz = 10'000'000,
         .size = {256, 64}, .mirror_columns = true, .swap_nibbles = true, .com_split = true,
         .contrast = 0x7F, .phase1 = 2, .phase2 = 2, .clock_divider = 1, .oscillator = 15,
         .precharge_voltage = 4, .vcomh = 5},
        // clang-format on
    };
}

/// Each is upright as in luma.oled.
std::vector<Profile> two_level_modules() {
    const std::vector<Bus> buses{Bus::i2c, Bus::spi};
    return {
        // clang-format off
        {.name = "generic-ssd1306", .description = "Any 128x64 SSD1306 or SSD1315 module",
         .source = "luma.oled",
         .controller = Controller::ssd1306, .buses = buses, .max_spi_hz = 10'000'000,
         .size = {128, 64}, .mirror_columns = true, .mirror_rows = true, .com_split = true,
         .contrast = 0xCF, .phase1 = 1, .phase2 = 15, .vcomh = 4, .dc_dc = true},
        {.name = "ssd1306-128x32", .description = "Any 128x32 SSD1306 or SSD1315 module",
         .source = "luma.oled",
         .controller = Controller::ssd1306, .buses = buses, .max_spi_hz = 10'000'000,
         .size = {128, 32}, .mirror_columns = true, .mirror_rows = true,
         .contrast = 0xCF, .phase1 = 1, .phase2 = 15, .vcomh = 4, .dc_dc = true},
        // The drive is u8g2's, because luma.oled sends that of the SSD1306.
        {.name = "generic-ssd1309", .description = "Any 128x64 SSD1309 module",
         .source = "u8g2 and luma.oled",
         .controller = Controller::ssd1309, .buses = buses, .max_spi_hz = 10'000'000,
         .size = {128, 64}, .mirror_columns = true, .mirror_rows = true, .com_split = true,
         .contrast = 0x6F, .phase1 = 3, .phase2 = 13, .oscillator = 10, .vcomh = 8},
        {.name = "generic-sh1106", .description = "Any 128x64 SH1106 module, often sold as SSD1306",
         .source = "luma.oled",
         .controller = Controller::sh1106, .buses = buses, .max_spi_hz = 4'000'000,
         .size = {128, 64}, .first_column = 2, .mirror_columns = true, .mirror_rows = true,
         .com_split = true,
         .contrast = 0x7F, .oscillator = 15, .vcomh = 0x20, .dc_dc = true},
        // clang-format on
    };
}

} // namespace

std::span<const Profile> profiles() {
    static const std::vector<Profile> all = [] {
        std::vector<Profile> modules = ssd1327_modules();
        std::ranges::move(ssd0323_and_ssd1328_modules(), std::back_inserter(modules));
        std::ranges::move(wide_modules(), std::back_inserter(modules));
        std::ranges::move(two_level_modules(), std::back_inserter(modules));
        return modules;
    }();
    return all;
}

const Profile& find_profile(std::string_view name) {
    const std::span<const Profile> all = profiles();
    const auto found = std::ranges::find(all, lowercase(name), &Profile::name);
    if (found == all.end()) {
        throw Error(Error::Kind::invalid,
                    fmt::format("there is no profile \"{}\"; the profiles are {}", name,
                                join(all, &Profile::name)),
                    "profile");
    }
    return *found;
}

} // namespace ssd1327
