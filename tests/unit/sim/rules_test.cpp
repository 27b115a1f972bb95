// SPDX-License-Identifier: MIT
// Each rule about commands and power fires, and stays quiet just inside its limit.
#include <set>
#include <sstream>

#include "unit/sim/rig.h"

namespace ssd1327::test {
namespace {

TEST(Rules, EachChipKnowsItsOwnOpcodesOnly) {
    const std::set<int> shared{0x15, 0x75, 0x81, 0x84, 0x85, 0x86, 0xA0, 0xA1, 0xA2, 0xA4,
                               0xA5, 0xA6, 0xA7, 0xA8, 0xAE, 0xAF, 0xB1, 0xB2, 0xB3, 0xB8};
    const std::vector<std::pair<Controller, std::set<int>>> own{
        {Controller::ssd1327,
         {0x26, 0x27, 0x2E, 0x2F, 0xAB, 0xB5, 0xB6, 0xB9, 0xBB, 0xBC, 0xBE, 0xD5, 0xFD}},
        {Controller::ssd1328, {0xAD, 0xE3}},
        {Controller::ssd0323, {0xAD, 0xB0, 0xB4, 0xBC, 0xBE, 0xBF, 0xCF, 0xE3}}};
    for (const auto& [controller, opcodes] : own) {
        Rig rig(bare_chip(controller));
        for (int opcode = 0; opcode <= 0xFF; ++opcode) {
            rig.module.spurious_reset();
            rig.module.clear_violations();
            rig.command({static_cast<std::uint8_t>(opcode)});
            const bool known = shared.contains(opcode) || opcodes.contains(opcode);
            EXPECT_EQ(!broke(rig.module, "opcode"), known) << std::hex << opcode;
        }
    }
}

TEST(Rules, ParametersStayWithinTheirRanges) {
    struct Case {
        Controller controller;
        Bytes good;
        Bytes bad;
    };
    constexpr auto c1327 = Controller::ssd1327;
    constexpr auto c1328 = Controller::ssd1328;
    constexpr auto c0323 = Controller::ssd0323;
    const std::vector<Case> cases{
        {c1327, {0x15, 0x00, 0x3F}, {0x15, 0x00, 0x7F}},
        {c1327, {0x15, 0x05, 0x05}, {0x15, 0x05, 0x04}},
        {c1327, {0x75, 0x00, 0x7F}, {0x75, 0x00, 0x80}},
        {c1327, {0xA0, 0x57}, {0xA0, 0x08}},
        {c1327, {0xA8, 0x0F}, {0xA8, 0x0E}},
        {c1327, {0xAB, 0x01}, {0xAB, 0x03}},
        {c1327, {0xB1, 0x11}, {0xB1, 0xF0}},
        {c1327, {0xB1, 0xFF}, {0xB1, 0x0F}},
        {c1327, {0xB5, 0x03}, {0xB5, 0x04}},
        {c1327, {0xB6, 0x0F}, {0xB6, 0x10}},
        {c1327, {0xBC, 0x08}, {0xBC, 0x10}},
        {c1327, {0xBE, 0x07}, {0xBE, 0x0F}},
        {c1327, {0xD5, 0x62}, {0xD5, 0x02}},
        {c1327, {0xFD, 0x12}, {0xFD, 0x13}},
        {c1327, {0x26, 0, 3, 7, 3, 9, 9, 0}, {0x26, 0, 3, 7, 2, 9, 9, 0}},
        {c1327, {0x27, 0, 0, 0, 127, 0, 63, 0}, {0x27, 0, 0, 0, 127, 0, 63, 0xFF}},
        {c1328, {0x81, 0x7F}, {0x81, 0x80}},
        {c1328, {0xAD, 0x02}, {0xAD, 0x01}},
        {c1328, {0xB2, 18}, {0xB2, 17}},
        {c1328, {0xB8, 7, 0, 0, 0, 0, 0, 0, 0x77}, {0xB8, 7, 0, 0, 0, 0, 0, 0, 0x08}},
        {c0323, {0x75, 0x00, 0x4F}, {0x75, 0x00, 0x50}},
        {c0323, {0xA1, 0x4F}, {0xA1, 0x50}},
        {c0323, {0xA2, 0x4F}, {0xA2, 0x50}},
        {c0323, {0xA8, 0x4F}, {0xA8, 0x50}},
        {c0323, {0xAD, 0x00}, {0xAD, 0x04}},
        {c0323, {0xB0, 0x28}, {0xB0, 0x18}},
        {c0323, {0xB1, 0x11}, {0xB1, 0x10}},
        {c0323, {0xB2, 158}, {0xB2, 159}},
        {c0323, {0xB4, 0x07}, {0xB4, 0x08}},
        {c0323, {0xBC, 0x80}, {0xBC, 0x40}},
        {c0323, {0xBE, 0x3F}, {0xBE, 0x40}},
        {c0323, {0xBF, 0x02}, {0xBF, 0x03}},
        {c0323, {0xCF, 0x70}, {0xCF, 0xB0}},
    };
    for (const Case& c : cases) {
        Rig rig(bare_chip(c.controller));
        rig.command(c.good);
        EXPECT_TRUE(blameless(rig.module));
        rig.command(c.bad);
        EXPECT_TRUE(broke(rig.module, "parameter")) << testing::PrintToString(c.bad);
    }
}

TEST(Rules, GrayTableStartsAboveZeroAndRises) {
    for (const Bytes& table : {Bytes{0xB8, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15},
                               Bytes{0xB8, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 14}}) {
        Rig rig;
        rig.command(table);
        EXPECT_TRUE(broke(rig.module, "gray table", "rise"));
    }
}

TEST(Rules, Level15OutlastsThePhasesWhileLit) {
    Rig rig;
    rig.command({0xB1, 0xEE});
    EXPECT_TRUE(blameless(rig.module));
    rig.light();
    rig.command({0xB1, 0xED});
    EXPECT_TRUE(broke(rig.module, "gray table", "take 28"));
}

TEST(Rules, RowPeriodIsNotJudgedBetweenCommandsThatBelongTogether) {
    const Bytes wider{0xB8, 0x02, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11};
    Rig rig(bare_chip(Controller::ssd0323));
    rig.light();
    rig.command(wider);
    EXPECT_TRUE(broke(rig.module, "row period", "take 38"));
    rig.now += 10ms;
    rig.command({0xB2, 38});
    EXPECT_TRUE(blameless(rig.module));
}

TEST(Rules, RowPeriodIsJudgedOnceTheHostMovesOn) {
    for (const auto move_on :
         {+[](Rig& rig) { rig.data({0x00}); }, +[](Rig& rig) { rig.command({0xAE}); },
          +[](Rig& rig) { rig.now += 1s; }}) {
        Rig rig(bare_chip(Controller::ssd1328));
        rig.light();
        rig.command({0xB2, 39});
        move_on(rig);
        rig.command({0xB2, 40});
        EXPECT_TRUE(broke(rig.module, "row period"));
    }
}

TEST(Rules, DataMayNotCutACommand) {
    Rig rig;
    rig.command({0x15, 0x00});
    rig.data({0x00});
    EXPECT_TRUE(broke(rig.module, "cut command", "15 (column address)"));
}

TEST(Rules, ALockedChipTakesOnlyFd) {
    Rig rig;
    rig.command({0xFD, 0x16, 0xBB});
    EXPECT_TRUE(blameless(rig.module));
    rig.command({0xA7});
    EXPECT_TRUE(broke(rig.module, "lock", "command"));
    rig.module.clear_violations();
    rig.data({0x00});
    EXPECT_TRUE(broke(rig.module, "lock", "RAM"));
    EXPECT_EQ(rig.module.registers().mode, 0);
    EXPECT_EQ(rig.module.state().written[0], 0);
    rig.command({0xFD, 0x12, 0xA7});
    EXPECT_EQ(rig.module.registers().mode, 3);
}

const Bytes scroll_setup{0x26, 0, 0, 0, 127, 0, 63, 0};

/// Expects a violation of `rule` from what `act` does to a lit SSD1327.
template <typename Act>
testing::AssertionResult breaks_when_lit(std::string_view rule, std::string_view words, Act act) {
    Rig rig;
    rig.light();
    act(rig);
    return broke(rig.module, rule, words);
}

TEST(Rules, Scrolling) {
    const auto scroll = [](Rig& rig) {
        rig.command(scroll_setup);
        rig.command({0x2F});
    };
    EXPECT_TRUE(breaks_when_lit("scroll", "2F without", [](Rig& rig) { rig.command({0x2F}); }));
    EXPECT_TRUE(breaks_when_lit("scroll", "RAM access", [&](Rig& rig) {
        scroll(rig);
        rig.data({0x00});
    }));
    EXPECT_TRUE(breaks_when_lit("scroll", "26 or 27 while", [&](Rig& rig) {
        scroll(rig);
        rig.command(scroll_setup);
    }));
    EXPECT_TRUE(breaks_when_lit("noise", "2F", [&](Rig& rig) {
        scroll(rig);
        rig.command({0x2E, 0x2F});
    }));
}

TEST(Rules, Regulator) {
    EXPECT_TRUE(breaks_when_lit("regulator", "AB 00", [](Rig& rig) { rig.command({0xAB, 0}); }));
    EXPECT_TRUE(breaks_when_lit("regulator", "AF with",
                                [](Rig& rig) { rig.command({0xAE, 0xAB, 0, 0xAF}); }));
    EXPECT_TRUE(breaks_when_lit("regulator", "RAM access", [](Rig& rig) {
        rig.command({0xAE, 0xAB, 0});
        rig.module.read_ram();
    }));

    Profile external = bare_chip();
    external.external_vdd = true;
    Rig rig(external);
    rig.command({0xAB, 0});
    rig.light();
    EXPECT_TRUE(rig.module.lit());
    EXPECT_TRUE(blameless(rig.module));
}

TEST(Rules, VisibleRamIsWrittenBeforeAf) {
    Profile small = bare_chip();
    small.size = {96, 96};
    small.first_column = 8;
    for (const std::size_t missing : {0, 1}) {
        Rig rig(small);
        rig.command({0x15, 8, 55});
        rig.data(Bytes(std::size_t{48} * 96 - missing));
        rig.command({0xAF});
        EXPECT_TRUE(missing == 0 ? blameless(rig.module) : broke(rig.module, "noise", "AF"));
    }
}

TEST(Rules, Ssd1328NeedsAdAfterEachReset) {
    Rig rig(bare_chip(Controller::ssd1328));
    rig.light();
    rig.module.spurious_reset();
    rig.command({0xAF});
    EXPECT_TRUE(broke(rig.module, "initialisation"));
}

TEST(Rules, AnUnknownPastIsNotHeldAgainstTheHostUntilAReset) {
    Rig rig(bare_chip(), {.controls = pin::reset | pin::vci | pin::vcc, .cold = false});
    rig.set(pin::vci, true);
    rig.command({0xAF});
    EXPECT_TRUE(blameless(rig.module));
    rig.set(pin::reset, false);
    rig.now += 2us;
    rig.set(pin::reset, true);
    rig.command({0xAF});
    EXPECT_TRUE(broke(rig.module, "noise"));
}

TEST(Rules, ViolationsAreCountedAndBounded) {
    Rig rig;
    rig.now = Instant(1'500'042us);
    rig.command({0x01, 0x01, 0x01});
    EXPECT_EQ(
        rig.module.violations(),
        std::vector<std::string>{"1.500042 s: opcode: the SSD1327 has no command 01 (3 times)"});
    for (std::uint8_t opcode = 0x30; opcode < 0x75; ++opcode) {
        rig.command({opcode});
    }
    EXPECT_EQ(rig.module.violations().size(), 65U);
    EXPECT_EQ(rig.module.violations().back(), "and 6 more");
}

/// Runs a power sequence: a capital raises a line and a small letter lowers it (I for VCI, C for
/// VCC, R for RES#, D for D/C); a number waits so many microseconds; + paints and sends AF, - AE.
Simulator after_power_steps(std::string_view steps) {
    Profile profile = bare_chip();
    profile.vci_to_command_ms = 3;
    profile.vcc_to_display_on_ms = 5;
    profile.vcc_off_to_vci_off_ms = 80;
    Rig rig(profile, {.controls = pin::reset | pin::vci | pin::vcc});
    std::istringstream words{std::string(steps)};
    for (std::string word; words >> word;) {
        const std::size_t line = std::string_view("icrdICRD").find(word[0]);
        if (line != std::string_view::npos) {
            rig.set(std::array{pin::vci, pin::vcc, pin::reset, pin::dc}[line % 4], line >= 4);
        } else if (word == "+") {
            rig.light();
        } else if (word == "-") {
            rig.command({0xAE});
        } else {
            rig.now += std::chrono::microseconds(std::stoi(word));
        }
    }
    return std::move(rig.module);
}

TEST(PowerRules, TheDatasheetsSequencesPass) {
    for (const char* steps : {"I 1000 r 100 R C 5000 + - c 80000 r i",
                              "r I 1100 C R 5000 + - c 80000 r i I R 1000 r 100 R 1900 -"}) {
        EXPECT_TRUE(blameless(after_power_steps(steps))) << steps;
    }
    EXPECT_TRUE(after_power_steps("I 1000 r 100 R C 5000 +").lit());
    EXPECT_FALSE(after_power_steps("I 1000 r 100 R C 5000 + c").lit());
    EXPECT_TRUE(after_power_steps("I 1000 r 100 R C 5000 + - c r i I").shows_noise());
}

TEST(PowerRules, EachFires) {
    const std::vector<std::array<const char*, 3>> cases{
        {"I 1000 r 99 R", "reset", "100 us"},
        {"I 999 r 100 R", "reset", "1 ms after"},
        {"I 1000 r 100 R r 1 R", "reset", "2 us"},
        {"I 3000 -", "reset", "before the reset"},
        {"I 3000 r -", "reset", "RES# is low"},
        {"C", "power order", "before VCI"},
        {"I 1000 r 99 C", "power order", "100 us"},
        {"I 3000 r 100 R +", "power order", "AF while VCC is off"},
        {"I 3000 r 100 R C 5000 + c", "power order", "send AE"},
        {"I 3000 r 100 R C r i", "power order", "while VCC is on"},
        {"I 1000 r 100 R 1899 -", "wait", "first command"},
        {"I 3000 r 100 R C 4999 +", "wait", "to AF"},
        {"I 3000 r 100 R C c 79999 r i", "wait", "to VCI off"},
        {"-", "unpowered", "traffic"},
        {"R", "unpowered", "signal"},
        {"I D i", "unpowered", "signal"},
    };
    for (const auto& [steps, rule, words] : cases) {
        EXPECT_TRUE(broke(after_power_steps(steps), rule, words)) << steps;
    }
}

TEST(PowerRules, WithoutAVccLineTheDisplayIsOffBeforeVci) {
    Rig rig(bare_chip(), {.controls = pin::vci});
    rig.set(pin::vci, true);
    rig.now += 1ms;
    rig.light();
    EXPECT_TRUE(rig.module.lit());
    rig.set(pin::vci, false);
    EXPECT_TRUE(broke(rig.module, "power order", "send AE"));
}

} // namespace
} // namespace ssd1327::test
