// SPDX-License-Identifier: MIT
#include "rig.h"

namespace ssd1327::test {
namespace {

/// The findings, as ssd1327d prints them. Checks that looking left the wires alone.
std::string findings_of(Rig& rig) {
    constexpr std::array severities{"ok: ", "warning: ", "problem: "};
    std::string text;
    for (const Finding& finding : diagnose(rig.profile, rig.wiring)) {
        text += severities.at(static_cast<std::size_t>(finding.severity)) + finding.message + '\n';
    }
    EXPECT_EQ(rig.log.kinds(), "");
    return text;
}

testing::AssertionResult all_ok(const std::string& findings) {
    const bool ok = findings.starts_with("ok: ") && !mentions(findings, {"warning: "}) &&
                    !mentions(findings, {"problem: "});
    return ok ? testing::AssertionSuccess() : testing::AssertionFailure() << findings;
}

TEST(Diagnose, GoodWiringIsOkWithOrWithoutADaemon) {
    for (const Bus bus :
         {Bus::spi, Bus::spi_3wire, Bus::i2c, Bus::parallel_8080, Bus::parallel_6800}) {
        Rig rig({.bus = bus});
        EXPECT_TRUE(all_ok(findings_of(rig)));
        rig.open();
        rig.board.unplug(); // A probe would now fail.
        EXPECT_TRUE(all_ok(findings_of(rig)));
        EXPECT_TRUE(mentions(findings_of(rig), {"in use by a running ssd1327d"}));
    }
}

TEST(Diagnose, SimulatorNeedsNothing) {
    Rig rig({});
    rig.wiring = {.bus = Bus::sim, .lines = {.dc = "no such line"}};
    EXPECT_TRUE(all_ok(findings_of(rig)));
}

TEST(Diagnose, ReportsEveryProblemAtOnce) {
    Rig rig({.controls = pin::reset | pin::vcc});
    rig.board.remove_node(Node::spi);
    rig.board.claim(pin::dc, "fbtft");
    rig.wiring.lines.reset = "GPIO99";
    EXPECT_TRUE(mentions(findings_of(rig), {"problem: /dev/spidev0.0 does not exist",
                                            "problem: the dc line GPIO25 is in use by \"fbtft\"",
                                            "problem: the reset line GPIO99 is unknown",
                                            "ok: the vcc line GPIO22 (pinctrl-bcm2711:22)"}));
}

TEST(Diagnose, FindsTheModuleAtTheOtherAddress) {
    for (const bool no_zero_length : {false, true}) {
        Rig rig({.bus = Bus::i2c, .i2c_address = 0x3D, .i2c_no_zero_length = no_zero_length});
        rig.wiring.address = 0x3C;
        EXPECT_TRUE(mentions(findings_of(rig), {"problem: no answer", "Set address = 0x3d"}));
    }
}

TEST(Diagnose, DoesNotSuggestAnotherPanelsAddress) {
    Rig rig({.bus = Bus::i2c, .controls = 0});
    rig.open();
    rig.wiring.address = 0x3D;
    EXPECT_TRUE(mentions(findings_of(rig), {"problem: no answer at address 0x3d", "SDA"}));
}

TEST(Diagnose, SilenceIsAProblemAlsoUnderADaemonThatIsFailing) {
    Rig rig({.bus = Bus::i2c});
    ASSERT_TRUE(fine(rig.open().set(pin::reset, true)));
    rig.board.unplug();
    ASSERT_TRUE(rig.transport->write(buffer_of({0xAE})));
    rig.log.calls.clear();
    EXPECT_TRUE(mentions(findings_of(rig), {"problem: no answer at address 0x3c"}));
}

TEST(Diagnose, SilenceIsAProblemWithAResetLineToo) {
    Rig rig({.bus = Bus::i2c});
    rig.board.unplug();
    EXPECT_TRUE(mentions(findings_of(rig), {"problem: no answer at address 0x3c", "in reset"}));
}

TEST(Diagnose, ModuleThatIsSwitchedOffCannotBeJudged) {
    Rig rig({.bus = Bus::i2c, .controls = pin::vci});
    EXPECT_TRUE(mentions(findings_of(rig), {"warning: no answer", "vci line"}));
}

TEST(Diagnose, KnowsAnEightBitAddress) {
    Rig rig({.bus = Bus::i2c});
    rig.wiring.address = 0x78;
    EXPECT_TRUE(mentions(findings_of(rig), {"problem: 0x78 is an 8-bit", "Set address = 0x3c"}));
}

TEST(Diagnose, WarnsOfSlowAndFastBuses) {
    for (const auto& [hz, warning] :
         {std::pair{100'000, "warning: the clock is set to 100 kHz, so 128x128 pixels take 0.74 s"},
          {1'000'000, "warning: the clock is set to 1000 kHz"}}) {
        Rig rig({.bus = Bus::i2c, .i2c_hz = hz});
        EXPECT_TRUE(mentions(findings_of(rig), {warning}));
    }
}

TEST(Diagnose, SaysThatAPiMayRunBelowTheSetClock) {
    for (const auto& [bus, speed] : {std::pair{Bus::i2c, "400 kHz"}, {Bus::spi, "10 MHz"}}) {
        Rig rig({.bus = bus});
        EXPECT_TRUE(
            mentions(findings_of(rig), {"ok: the clock is set to", speed, "core_freq_min"}));
    }
}

TEST(Diagnose, WarnsOfAnSmbusAdapter) {
    Rig rig({.bus = Bus::i2c, .i2c_adapter = I2cAdapter::smbus_block});
    EXPECT_TRUE(mentions(findings_of(rig), {"warning: /dev/i2c-1 is an SMBus", "ok: a chip"}));
}

} // namespace
} // namespace ssd1327::test
