// SPDX-License-Identifier: MIT
#include <climits>

#include <gtest/gtest.h>

#include <ssd1327/panel.h>

#include "refusal.h"

namespace ssd1327 {
namespace {

constexpr auto lacking = Error::Kind::not_supported;

template <typename Member, typename Value>
auto overriding(std::string_view name, Member Profile::* member, Value value) {
    Profile profile = find_profile(name);
    profile.*member = value;
    return [profile] { validate(profile); };
}

auto wiring_up(const Wiring& wiring, std::string_view name = "generic-ssd1327") {
    return [wiring, name] { validate(find_profile(name), wiring); };
}

Wiring on_spi(const Lines& lines = {.dc = "GPIO25"}) {
    return {.bus = Bus::spi, .device = "/dev/spidev0.0", .lines = lines};
}

TEST(Profiles, AreValidAndFoundInAnyLetterCase) {
    for (const Profile& profile : profiles()) {
        EXPECT_NO_THROW(validate(profile, Wiring{})) << profile.name;
        EXPECT_EQ(find_profile(profile.name), profile);
    }
    EXPECT_EQ(find_profile("DEP128128D").name, "dep128128d");
    EXPECT_TRUE(test::refuses([] { find_profile("waveshare"); }, "profile", "waveshare-1.5, "));
}

TEST(Profiles, EachNumberIsHeldToItsLimits) {
    struct Case {
        const char* profile;
        const char* field;
        std::optional<int> Profile::* member;
        int min;
        int max;
    };
    for (const Case& c : std::initializer_list<Case>{
             {"zio-1.5", "phase1", &Profile::phase1, 1, 15},
             {"zio-1.5", "phase2", &Profile::phase2, 1, 15},
             {"zio-1.5", "clock_divider", &Profile::clock_divider, 1, 16},
             {"zio-1.5", "oscillator", &Profile::oscillator, 0, 15},
             {"zio-1.5", "precharge_voltage", &Profile::precharge_voltage, 0, 8},
             {"zio-1.5", "vcomh", &Profile::vcomh, 0, 7},
             {"zio-1.5", "second_precharge", &Profile::second_precharge, 0, 15},
             {"generic-ssd1322", "phase1", &Profile::phase1, 5, 31},
             {"generic-ssd1322", "phase2", &Profile::phase2, 3, 15},
             {"generic-ssd1322", "clock_divider", &Profile::clock_divider, 1, 1024},
             {"generic-ssd1322", "precharge_voltage", &Profile::precharge_voltage, 0, 31},
             {"generic-ssd1362", "phase1", &Profile::phase1, 2, 30},
             {"generic-ssd1362", "clock_divider", &Profile::clock_divider, 1, 256},
             {"generic-ssd1362", "second_precharge", &Profile::second_precharge, 1, 15},
             {"generic-ssd1328", "row_period", &Profile::row_period, 40, 255},
             {"generic-ssd0323", "row_period", &Profile::row_period, 37, 158},
             {"generic-ssd0323", "vcomh", &Profile::vcomh, 0, 63},
             {"generic-ssd0323", "precharge_voltage", &Profile::precharge_voltage, 128, 255},
             {"generic-ssd0323", "precharge_compensation", &Profile::precharge_compensation, 0, 7},
             {"generic-ssd0323", "segment_low_voltage", &Profile::segment_low_voltage, 8, 14}}) {
        EXPECT_NO_THROW(overriding(c.profile, c.member, c.min)()) << c.field;
        EXPECT_NO_THROW(overriding(c.profile, c.member, c.max)()) << c.field;
        for (const int bad : {c.min - 1, c.max + 1, INT_MIN, INT_MAX}) {
            EXPECT_TRUE(test::refuses(overriding(c.profile, c.member, bad), c.field,
                                      "not " + std::to_string(bad)));
        }
    }
}

TEST(Profiles, TheGlassMustFitTheRam) {
    using test::refuses;
    EXPECT_TRUE(
        refuses(overriding("zio-1.5", &Profile::size, Size{130, 128}), "width", "2 to 128"));
    EXPECT_TRUE(refuses(overriding("zio-1.5", &Profile::size, Size{95, 96}), "width", "even"));
    EXPECT_TRUE(
        refuses(overriding("zio-1.5", &Profile::size, Size{96, 15}), "height", "16 to 128"));
    EXPECT_TRUE(refuses(overriding("newhaven-2.7", &Profile::size, Size{128, 81}), "height", "80"));
    EXPECT_TRUE(refuses(overriding("seeed-96x96", &Profile::first_column, 17), "first_column",
                        "0 to 16 for a width of 96"));
    EXPECT_TRUE(
        refuses(overriding("newhaven-2.7", &Profile::display_offset, 80), "display_offset", "79"));
}

TEST(Profiles, AControllerTakesOnlyItsOwnFields) {
    const auto lacks = [](const auto& action, std::string_view field) {
        return test::refuses(action, field, "leave it out", lacking);
    };
    EXPECT_TRUE(lacks(overriding("zio-1.5", &Profile::dc_dc, false), "dc_dc"));
    EXPECT_TRUE(lacks(overriding("zio-1.5", &Profile::row_period, 40), "row_period"));
    EXPECT_TRUE(lacks(overriding("generic-ssd1328", &Profile::vcomh, 1), "vcomh"));
    EXPECT_TRUE(
        lacks(overriding("generic-ssd1328", &Profile::external_vcomh, true), "external_vcomh"));
    EXPECT_TRUE(lacks(overriding("newhaven-2.7", &Profile::command_lock, true), "command_lock"));
    EXPECT_TRUE(lacks(overriding("newhaven-2.7", &Profile::chip_gpio, ChipGpio::low), "chip_gpio"));
}

TEST(Profiles, TheWideControllersHaveCoarserSteps) {
    using test::refuses;
    EXPECT_TRUE(refuses(overriding("generic-ssd1322", &Profile::phase1, 6), "phase1", "odd"));
    EXPECT_TRUE(refuses(overriding("generic-ssd1362", &Profile::phase2, 3), "phase2", "even"));
    for (const char* name : {"generic-ssd1322", "generic-ssd1362"}) {
        EXPECT_TRUE(
            refuses(overriding(name, &Profile::clock_divider, 3), "clock_divider", "power of two"));
        EXPECT_TRUE(
            refuses(overriding(name, &Profile::size, Size{254, 64}), "width", "multiple of 4"));
        EXPECT_TRUE(refuses(overriding(name, &Profile::size, Size{260, 64}), "width", "4 to 256"));
    }
    EXPECT_TRUE(refuses(overriding("generic-ssd1322", &Profile::first_column, 57), "first_column",
                        "0 to 56"));
    EXPECT_TRUE(refuses(overriding("generic-ssd1362", &Profile::gray_table,
                                   GrayTable{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 140}),
                        "gray_table", "at least 141"));
}

TEST(Profiles, WhatATwoLevelControllerLacksIsRefusedInWords) {
    using test::refuses;
    for (const char* name : {"generic-ssd1306", "generic-ssd1309", "generic-sh1106"}) {
        const Profile& profile = find_profile(name);
        const auto with = [&](const Settings& settings) {
            return [=] { validate(profile, settings); };
        };
        EXPECT_EQ(glass_levels(profile), 2);
        EXPECT_TRUE(refuses(with({.mode = Mode::all_off}), "mode", "sleep", lacking));
        EXPECT_TRUE(refuses(with({.scroll = Scroll{}}), "scroll", "cannot scroll", lacking));
        EXPECT_TRUE(
            refuses(with({.gray_table = GrayTable{}}), "gray_table", "dark or lit", lacking));
        EXPECT_TRUE(
            refuses([&] { gamma_gray_table(profile, 2); }, "gray_table", "contrast", lacking));
        EXPECT_TRUE(refuses(overriding(name, &Profile::gray_table, GrayTable{}), "gray_table",
                            "dark or lit", lacking));
        EXPECT_TRUE(refuses(overriding(name, &Profile::swap_nibbles, true), "swap_nibbles",
                            "leave it out", lacking));
    }
    EXPECT_TRUE(refuses(overriding("generic-ssd1309", &Profile::dc_dc, true), "dc_dc",
                        "leave it out", lacking));
    EXPECT_TRUE(
        refuses(overriding("generic-sh1106", &Profile::first_column, 5), "first_column", "0 to 4"));
}

TEST(Profiles, ExtraRegistersAreCheckedLikeFields) {
    using test::refuses;
    Profile profile = find_profile("generic-ssd1322");
    const auto with = [&](const char* name, int value) {
        return [=] { validate_extra_registers(profile, {{name, value}}); };
    };
    EXPECT_NO_THROW(with("dual_com", 1)());
    EXPECT_TRUE(refuses(with("master_current", -1), "master_current", "1 to 16"));
    EXPECT_TRUE(refuses(with("external_iref", 1), "external_iref", "leave it out", lacking));
    EXPECT_TRUE(refuses(with("dual", 1), "dual", "no controller"));
    profile.size.height = 128;
    EXPECT_TRUE(refuses(with("dual_com", 1), "dual_com", "64 or less"));
}

TEST(Profiles, OtherRulesNameTheirField) {
    using test::refuses;
    EXPECT_TRUE(
        refuses(overriding("waveshare-1.5", &Profile::phase1, 13), "phase1", "longer than"));
    EXPECT_TRUE(refuses(overriding("zio-1.5", &Profile::gray_table, GrayTable{}), "gray_table",
                        "must rise"));
    EXPECT_TRUE(refuses(overriding("zio-1.5", &Profile::contrast, 256), "contrast", "0 to 255"));
    EXPECT_TRUE(refuses(overriding("zio-1.5", &Profile::i2c_address, 0x7A), "i2c_address", "0x3d"));
    EXPECT_TRUE(refuses(overriding("zio-1.5", &Profile::max_spi_hz, 10'000'001U), "max_spi_hz",
                        "allow_overclock"));
    EXPECT_TRUE(refuses(overriding("zio-1.5", &Profile::vci_to_command_ms, 0), "vci_to_command_ms",
                        "1 to"));
    EXPECT_TRUE(refuses(overriding("zio-1.5", &Profile::controller, Controller::ssd1328), "buses",
                        "SSD1328 has no i2c", lacking));
}

TEST(Wirings, TheChipAndTheModuleMustHaveTheBus) {
    const Wiring i2c{.bus = Bus::i2c, .device = "/dev/i2c-1"};
    EXPECT_TRUE(test::refuses(wiring_up(i2c, "newhaven-2.7"), "type",
                              "SSD0323 has no i2c bus; it has spi, 8080, 6800", lacking));
    EXPECT_TRUE(test::refuses(wiring_up(on_spi(), "seeed-96x96"), "type",
                              "seeed-96x96 does not list spi among its buses (i2c)", lacking));
}

TEST(Wirings, ARestrappedModuleIsToldHowToGetItsBus) {
    const Wiring three_wire{.bus = Bus::spi_3wire, .device = "/dev/spidev0.0"};
    EXPECT_TRUE(test::refuses(wiring_up(three_wire, "waveshare-1.5"), "type",
                              R"(set buses = ["spi-3wire"] in [panel])", lacking));
    Profile restrapped = find_profile("waveshare-1.5");
    restrapped.buses = {Bus::spi_3wire};
    EXPECT_NO_THROW(validate(restrapped, three_wire));
}

TEST(Wirings, AClockAboveTheLimitNeedsTheOverride) {
    Wiring wiring = on_spi();
    wiring.speed_hz = 6'250'000;
    EXPECT_NO_THROW(wiring_up(wiring, "truly-oel9m1028")());
    wiring.speed_hz = 6'250'001;
    EXPECT_TRUE(test::refuses(wiring_up(wiring, "truly-oel9m1028"), "speed_hz", "allow_overclock"));
    wiring.allow_overclock = true;
    EXPECT_NO_THROW(wiring_up(wiring, "truly-oel9m1028")());
    wiring.speed_hz = 10;
    EXPECT_TRUE(test::refuses(wiring_up(wiring), "speed_hz", "in hertz"));
    EXPECT_TRUE(test::refuses(wiring_up({.bus = Bus::i2c, .device = "i2c", .speed_hz = 1'000'000}),
                              "speed_hz", "400000"));
}

TEST(Wirings, AnI2cAddressHasSevenBits) {
    const auto at = [](int address) {
        return wiring_up({.bus = Bus::i2c, .device = "/dev/i2c-1", .address = address});
    };
    EXPECT_NO_THROW(at(0x3D)());
    EXPECT_TRUE(test::refuses(at(0x78), "address", "write 0x3c"));
    EXPECT_TRUE(test::refuses(at(0x3E), "address", "0x3c (D/C pin low) or 0x3d"));
}

TEST(Wirings, EachBusTakesItsOwnLinesAndSettings) {
    using test::refuses;
    EXPECT_TRUE(refuses(wiring_up(on_spi({})), "dc", "needs dc"));
    EXPECT_TRUE(refuses(wiring_up(on_spi({.dc = "A", .cs = "B"})), "cs", "no meaning"));
    EXPECT_TRUE(refuses(wiring_up({.bus = Bus::i2c}), "device", "/dev/i2c-1"));
    EXPECT_TRUE(refuses(wiring_up({.bus = Bus::spi_3wire, .device = "spi", .address = 0x3C}),
                        "address", "no meaning"));
    EXPECT_TRUE(refuses(wiring_up({.bus = Bus::spi_3wire, .device = "spi", .max_transfer = 8}),
                        "max_transfer", "from 9"));

    Wiring parallel{.bus = Bus::parallel_8080,
                    .lines = {.dc = "DC", .wr = "WR", .data = {"A", "B", "C", "D", "E", "F", "G"}}};
    EXPECT_TRUE(refuses(wiring_up(parallel), "data", "8 lines"));
    parallel.lines.data.emplace_back("H");
    EXPECT_NO_THROW(wiring_up(parallel)());
    parallel.bus = Bus::parallel_6800;
    EXPECT_TRUE(refuses(wiring_up(parallel), "rd", "needs rd"));
    parallel.device = "/dev/spidev0.0";
    EXPECT_TRUE(refuses(wiring_up(parallel), "device", "no meaning"));
}

TEST(Wirings, LinesAreWellFormedAndDistinct) {
    for (const char* line : {"!GPIO25", "pinctrl-rp1:25", "INT3450:00:7", "PIN 22"}) {
        EXPECT_NO_THROW(wiring_up(on_spi({.dc = line}))()) << line;
    }
    for (const char* line :
         {"!", "!!GPIO25", " GPIO25", "GP\nIO", ":5", "chip:", "chip:-1", "chip:99999999999"}) {
        EXPECT_TRUE(test::refuses(wiring_up(on_spi({.dc = line})), "dc", "CHIP-LABEL:OFFSET"));
    }
    EXPECT_TRUE(test::refuses(wiring_up(on_spi({.dc = "25"})), "dc", "\"GPIO25\""));
    EXPECT_TRUE(test::refuses(wiring_up(on_spi({.dc = "GPIO25", .vcc = "!GPIO25"})), "vcc",
                              "for dc and again for vcc"));
}

TEST(Scrolls, FollowTheChipsRules) {
    using enum Scroll::Direction;
    using test::refuses;
    const auto scrolling = [](const Scroll& scroll, Rotation rotation = Rotation::none,
                              std::string_view name = "visionox-128x96") {
        return
            [=] { validate(find_profile(name), Settings{.rotation = rotation, .scroll = scroll}); };
    };
    const Rect area{2, 1, 4, 3};
    EXPECT_NO_THROW(scrolling({left, area, 5})());
    EXPECT_NO_THROW(scrolling({down, {0, 0, 96, 128}, 2}, Rotation::cw90)());
    EXPECT_TRUE(refuses(scrolling({left, area}, Rotation::none, "generic-ssd1328"), "scroll",
                        "SSD1328 cannot", lacking));
    EXPECT_TRUE(refuses(scrolling({up, area}), "scroll", "left or right", lacking));
    EXPECT_TRUE(refuses(scrolling({left, area}, Rotation::cw270), "scroll", "up or down", lacking));
    EXPECT_TRUE(refuses(scrolling({up, area}, Rotation::cw90), "scroll", "y and height"));
    EXPECT_TRUE(refuses(scrolling({left, {1, 0, 4, 4}}), "scroll", "x and width"));
    EXPECT_TRUE(refuses(scrolling({left, area, 7}), "scroll", "2, 3, 4, 5, 6, 32, 64, 256"));
    for (const Rect outside : {Rect{}, Rect{0, 0, 128, 97}, Rect{-2, 0, 4, 4},
                               Rect{INT_MAX, INT_MAX, INT_MAX, INT_MAX}}) {
        EXPECT_TRUE(refuses(scrolling({left, outside}), "scroll", "128x96 picture"));
    }
}

TEST(Settings, RotationAndContrastAreChecked) {
    const auto asking = [](const Settings& settings) {
        return [=] { validate(profiles().front(), settings); };
    };
    EXPECT_TRUE(test::refuses(asking({.rotation = Rotation{45}}), "rotation", "0, 90, 180 or 270"));
    EXPECT_TRUE(test::refuses(asking({.contrast = -1}), "contrast", "0 to 255"));
}

} // namespace
} // namespace ssd1327
