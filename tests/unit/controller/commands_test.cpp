// SPDX-License-Identifier: MIT
// The expected bytes are written out from the datasheets' command tables and the vendors' drivers.
#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "controller/controller_spec.h"
#include "controller/registers.h"
#include "profile/scroll.h"

namespace ssd1327 {
namespace {

/// A byte that goes as data has a plus sign in place of the space before it.
template <typename Fill>
std::string hex_of(Fill fill) {
    CommandBuffer buffer;
    fill(buffer);
    std::string hex;
    for (const CommandBuffer::Run& run : buffer.runs()) {
        const char* lead = run.kind == CommandBuffer::Kind::command ? " " : "+";
        for (const std::uint8_t byte : buffer.bytes(run)) {
            hex += fmt::format("{}{:02X}", hex.empty() ? "" : lead, byte);
        }
    }
    return hex;
}

std::string setup_of(const Profile& profile, const ExtraRegisters& extras = {}) {
    return hex_of([&](CommandBuffer& buffer) {
        spec_of(profile.controller).supplies(buffer, profile, true);
        write_registers(buffer, profile, Appearance::of(profile, {}), extras);
    });
}

std::string change_of(const Profile& profile, const Settings& settings) {
    return hex_of([&](CommandBuffer& buffer) {
        write_changes(buffer, profile, Appearance::of(profile, {}),
                      Appearance::of(profile, settings));
    });
}

TEST(Commands, EveryProfileSendsItsVendorsRegisters) {
    const std::string zio = "A0 51 A8 7F A2 00 B3 01 B1 51 B9 D5 62 B6 01 BC 08 BE 07 81 ";
    const std::string curve = "B8 01 11 22 32 43 54 65 76 ";
    const std::string linear = "B8 01 11 11 11 11 11 11 11 ";
    const std::map<std::string, std::string> expected{
        {"waveshare-1.5",
         "AB 01 B5 02 A0 51 A8 7F A2 00 B3 00 B1 F1 B9 D5 62 B6 0F BC 08 BE 07 81 80 A4"},
        {"adafruit-1.5",
         "AB 01 B5 02 A0 51 A8 7F A2 00 B3 00 B1 11 B9 D5 62 B6 04 BC 08 BE 07 81 2F A4"},
        {"zio-1.5", "AB 01 B5 02 " + zio + "7F A4"},
        {"generic-ssd1327", "AB 01 B5 02 " + zio + "7F A4"},
        {"zjy-m150", "AB 01 B5 03 " + zio + "53 A4"},
        {"seeed-96x96",
         "AB 01 B5 02 A0 42 A8 5F A2 60 B3 01 B1 51 B9 D5 62 B6 01 BC 08 BE 07 81 53 A4"},
        {"visionox-128x96",
         "AB 01 B5 02 A0 51 A8 5F A2 20 B3 50 B1 22 B9 D5 62 B6 0A BC 08 BE 05 81 DF A4"},
        {"truly-oel9m1028",
         "AB 01 B5 02 A0 40 A8 7F A2 00 B3 50 B1 22 "
         "B8 02 04 07 0B 0F 13 17 1C 20 25 2A 2F 35 3A 3F D5 62 B6 0A BC 08 BE 05 81 DF A4"},
        {"dep128128d",
         "AB 01 B5 02 A0 51 A8 7F A2 00 B3 00 B1 74 B9 D5 62 B6 04 BC 05 BE 05 81 77 A4"},
        {"newhaven-2.7", "AD 02 A0 52 A8 3F A2 4C B3 91 B1 55 " + curve +
                             "B2 51 BC 10 BE 1C BF 0E B4 02 B0 28 CF F0 86 81 40 A4"},
        {"pictiva-128x64", "AD 03 A0 52 A8 3F A2 4C B3 F1 B1 22 " + curve +
                               "B2 46 BC 10 BE 02 BF 0D B4 00 B0 08 CF F0 85 81 32 A4"},
        {"generic-ssd0323", "AD 03 A0 00 A8 4F A2 00 B3 01 B1 53 " + linear +
                                "B2 25 BC 18 BE 11 BF 0E B4 00 B0 08 CF F0 84 81 40 A4"},
        {"generic-ssd1328", "AD 02 A0 00 A8 7F A2 00 B3 00 B1 74 " + linear + "B2 28 84 81 40 A4"},
        {"generic-ssd1322",
         "AB+01 B5+0A A0+14+11 CA+3F A2+00 A9 B3+91 B1+E2 B9 B4+A0+FD D1+A2+20 "
         "B6+08 BB+1F BE+07 C7+0F C1+9F A6"},
        {"generic-ssd1362",
         "AB 01 B5 0A A0 43 A8 3F A2 00 A3 00 40 B3 F0 B1 11 B9 23 00 AD 9E "
         "B6 04 BC 04 BD 00 BE 05 81 7F A4"},
        {"generic-ssd1306",
         "8D 14 A1 C8 DA 12 A8 3F D3 00 D5 80 D9 F1 20 00 A3 00 40 DB 40 81 CF A6 A4"},
        {"ssd1306-128x32",
         "8D 14 A1 C8 DA 02 A8 1F D3 00 D5 80 D9 F1 20 00 A3 00 40 DB 40 81 CF A6 A4"},
        {"generic-ssd1309",
         "DC 02 A1 C8 DA 12 A8 3F D3 00 D5 A0 D9 D3 20 00 A3 00 40 DB 20 81 6F A6 A4"},
        {"generic-sh1106", "AD 8B A1 C8 DA 12 A8 3F D3 00 D5 F0 D9 22 DB 20 32 81 7F A6 A4"},
    };
    ASSERT_EQ(profiles().size(), expected.size());
    for (const Profile& profile : profiles()) {
        EXPECT_EQ(setup_of(profile), expected.at(profile.name)) << profile.name;
    }
}

TEST(Commands, OverridesReachTheirBits) {
    Profile ssd1327 = find_profile("dep128128d");
    ssd1327.external_vdd = true;
    ssd1327.external_vsl = true;
    ssd1327.second_precharge = 0;
    ssd1327.chip_gpio = ChipGpio::input;
    ssd1327.clock_divider = 16;
    EXPECT_EQ(setup_of(ssd1327),
              "AB 00 B5 01 A0 51 A8 7F A2 00 B3 0F B1 74 B9 D5 61 B6 04 BC 05 BE 05 81 77 A4");

    Profile ssd0323 = find_profile("generic-ssd0323");
    ssd0323.external_vcomh = true;
    ssd0323.dc_dc_low_bias = true;
    ssd0323.precharge_voltage = 0x80;
    ssd0323.segment_low_voltage = 2;
    EXPECT_EQ(setup_of(ssd0323),
              "AD 01 A0 00 A8 4F A2 00 B3 01 B1 53 B8 01 11 11 11 11 11 11 11 B2 25 "
              "BC 80 BE 11 BF 02 B4 00 B0 08 CF 70 84 81 40 A4");
}

TEST(Commands, ExtraRegistersAndResetValuesReachTheirBits) {
    EXPECT_EQ(
        setup_of(
            {.controller = Controller::ssd1322, .size = {240, 64}, .chip_gpio = ChipGpio::supply},
            {{"dual_com", 0}, {"enhance_low_grays", 0}, {"master_current", 1}}),
        "AB+01 B5+0B A0+00+01 CA+3F A2+00 A9 B3+50 B1+74 B9 B4+A2+B5 D1+A2+20 "
        "B6+08 BB+17 BE+04 C7+00 C1+80 A6");
    EXPECT_EQ(setup_of({.controller = Controller::ssd1362, .size = {256, 64}, .external_vdd = true},
                       {{"external_iref", 1}, {"precharge_capacitor", 1}}),
              "AB 00 B5 0A A0 00 A8 3F A2 00 A3 00 40 B3 A1 B1 82 B9 23 00 AD 8E "
              "B6 04 BC 04 BD 01 BE 05 81 80 A4");
}

TEST(Commands, SuppliesGoOffWithTheRegulatorLast) {
    const auto off = [](std::string_view name) {
        const Profile& profile = find_profile(name);
        return hex_of(
            [&](CommandBuffer& b) { spec_of(profile.controller).supplies(b, profile, false); });
    };
    EXPECT_EQ(off("zjy-m150"), "B5 02 AB 00");
    EXPECT_EQ(off("pictiva-128x64"), "AD 02");
}

TEST(Commands, PaddingOutlastsTheLongestCommand) {
    EXPECT_EQ(hex_of(ssd1327_spec.regain), "BB BB BB BB BB BB BB BB BB BB BB BB BB BB BB FD 12 2E");
    EXPECT_EQ(hex_of(ssd1328_spec.regain), "E3 E3 E3 E3 E3 E3 E3 E3");
    EXPECT_EQ(hex_of([](CommandBuffer& buffer) { command::lock(buffer, true); }), "FD 16");
}

TEST(Commands, OnlyWhatChangedIsSent) {
    const Profile& profile = find_profile("waveshare-1.5");
    EXPECT_EQ(change_of(profile, {.contrast = 0x80}), "");
    EXPECT_EQ(change_of(profile, {.contrast = 255}), "81 FF");
    EXPECT_EQ(change_of(profile, {.mode = Mode::all_on}), "A5");
    EXPECT_EQ(change_of(profile, {.mode = Mode::all_off}), "A6");
    EXPECT_EQ(change_of(profile, {.mode = Mode::inverse}), "A7");
}

TEST(Commands, TheRowPeriodFollowsTheGrayTable) {
    const GrayTable steepest{7, 15, 23, 31, 39, 47, 55, 63, 71, 79, 87, 95, 103, 111, 119};
    EXPECT_EQ(change_of(find_profile("newhaven-2.7"), {.gray_table = steepest}),
              "B8 07 77 77 77 77 77 77 77 B2 81");

    Profile brief = find_profile("generic-ssd1328");
    brief.phase1 = brief.phase2 = 1;
    const GrayTable flattest{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14};
    EXPECT_EQ(change_of(brief, {.gray_table = flattest}), "B8 00 00 00 00 00 00 00 00 B2 12")
        << "the SSD1328 takes no row period under 18";
}

TEST(Commands, SevenBitContrastNeverLowersTheCurrentAsItRises) {
    for (const auto& [name, top] : {std::pair{"generic-ssd1328", 4 * 127},
                                    {"newhaven-2.7", 4 * 127},
                                    {"pictiva-128x64", 2 * 127}}) {
        const Profile& profile = find_profile(name);
        int before = 0;
        for (int contrast = 0; contrast <= 255; ++contrast) {
            CommandBuffer buffer;
            spec_of(profile.controller).contrast(buffer, profile, contrast);
            const auto bytes = buffer.bytes(buffer.runs().front());
            ASSERT_EQ(bytes.size(), 3U);
            ASSERT_LE(bytes[2], 0x7F);
            const int current = bytes[2] << (bytes[0] - 0x84);
            ASSERT_GE(current, before) << name << " at " << contrast;
            ASSERT_LE(current, before + 4) << name << " at " << contrast;
            before = current;
        }
        EXPECT_EQ(before, top) << name;
    }
}

TEST(Commands, AScrollIsMappedThroughRotationAndOffset) {
    using enum Scroll::Direction;
    const auto bytes = [](std::string_view name, Rotation rotation, const Scroll& scroll) {
        return hex_of([&](CommandBuffer& buffer) {
            command::start_scroll(buffer, to_ram(find_profile(name), rotation, scroll));
        });
    };
    EXPECT_EQ(bytes("waveshare-1.5", Rotation::none, {right, {0, 0, 128, 128}, 6}),
              "26 00 00 00 7F 00 3F 00 2F");
    EXPECT_EQ(bytes("seeed-96x96", Rotation::none, {left, {4, 1, 10, 3}, 2}),
              "26 00 01 07 03 0A 0E 00 2F");
    EXPECT_EQ(bytes("visionox-128x96", Rotation::cw90, {up, {1, 0, 2, 4}, 256}),
              "26 00 01 03 02 3E 3F 00 2F");
    EXPECT_EQ(bytes("visionox-128x96", Rotation::cw180, {right, {0, 0, 2, 1}, 3}),
              "27 00 5F 04 5F 3F 3F 00 2F");
    EXPECT_EQ(bytes("visionox-128x96", Rotation::cw270, {up, {1, 0, 2, 4}, 32}),
              "27 00 5D 01 5E 00 01 00 2F");
}

TEST(FrameRate, FollowsTheDatasheetsFormulas) {
    const auto rate = [](std::string_view name) {
        return frame_rate(find_profile(name), default_gray_table(find_profile(name)));
    };
    EXPECT_DOUBLE_EQ(rate("dep128128d"), 595e3 / (1 * 41 * 128));
    EXPECT_DOUBLE_EQ(rate("seeed-96x96"), 595e3 / (2 * 36 * 96));
    EXPECT_DOUBLE_EQ(rate("generic-ssd1328"), 585e3 / (1 * 40 * 128));
    EXPECT_DOUBLE_EQ(rate("generic-ssd0323"), 630e3 / (2 * 37 * 80));
    EXPECT_DOUBLE_EQ(rate("newhaven-2.7"), 630e3 / (2 * 81 * 64));
    EXPECT_DOUBLE_EQ(rate("generic-ssd1322"), 1940e3 / (2 * (5 + 14 + 122) * 64));
}

} // namespace
} // namespace ssd1327
