// SPDX-License-Identifier: MIT
#include "rig.h"

namespace ssd1327::test {
namespace {

constexpr Pins all_controls = pin::reset | pin::vci | pin::vcc;

TEST(Gpio, OpeningDrivesNothing) {
    Rig rig({.controls = all_controls});
    EXPECT_EQ(rig.open().controls(), all_controls);
    EXPECT_EQ(rig.log.kinds(), "");
    EXPECT_FALSE(rig.transport->found_high(pin::vci));
}

TEST(Gpio, LineHasSeveralSpellings) {
    Rig rig({});
    for (const char* line : {"GPIO27", "gpio27", "pinctrl-bcm2711:27", "gpiochip0:27"}) {
        rig.wiring.lines.reset = line;
        for (const bool high : {true, false}) {
            ASSERT_TRUE(fine(rig.open().set(pin::reset, high))) << line;
            EXPECT_EQ(rig.board.high(), high ? pin::reset : 0) << line;
        }
    }
}

TEST(Gpio, ExclamationMarkInverts) {
    Rig rig({});
    rig.wiring.lines.reset = "!GPIO27";
    ASSERT_TRUE(fine(rig.open().set(pin::reset, false)));
    EXPECT_EQ(rig.board.high(), pin::reset);
}

TEST(Gpio, LevelsThatAnEarlierOwnerLeftAreKept) {
    Rig rig({.controls = all_controls, .inverted = pin::vci | pin::vcc, .on_expander = pin::vcc});
    ASSERT_TRUE(fine(rig.open().set(pin::vci, true)));
    ASSERT_TRUE(fine(rig.transport->set(pin::reset, true)));
    ASSERT_TRUE(fine(rig.transport->set(pin::vcc, false)));
    rig.log.calls.clear();

    rig.open();
    EXPECT_EQ(rig.log.kinds(), "");
    EXPECT_TRUE(rig.transport->found_high(pin::vci));
    EXPECT_TRUE(rig.transport->found_high(pin::reset));
    EXPECT_FALSE(rig.transport->found_high(pin::vcc));
    ASSERT_TRUE(fine(rig.transport->set(pin::vci, true)));
    ASSERT_EQ(rig.log.kinds(), "d");
    EXPECT_EQ(rig.log.high, pin::vci | pin::reset);
}

TEST(Gpio, MainlineKernelLeavesNothingHigh) {
    Rig rig({.controls = all_controls, .inverted = pin::vci, .keeps_outputs = false});
    ASSERT_TRUE(fine(rig.open().set(pin::vci, true)));
    EXPECT_FALSE(rig.open().found_high(pin::vci));
    EXPECT_EQ(rig.board.driven(), 0);
}

TEST(Gpio, ParkingLowersSignalsAndLeavesSupplies) {
    Rig rig({.controls = all_controls});
    ASSERT_TRUE(fine(rig.open().set(pin::vci, true)));
    ASSERT_TRUE(fine(rig.transport->set(pin::reset, true)));
    ASSERT_TRUE(fine(rig.transport->write(buffer_of({}, {1}))));
    ASSERT_TRUE(fine(rig.transport->park()));
    EXPECT_EQ(rig.board.driven(), pin::vci | pin::reset | pin::dc);
    EXPECT_EQ(rig.board.high(), pin::vci);
}

TEST(Gpio, BusyLineNamesItsConsumer) {
    Rig rig({});
    rig.board.claim(pin::reset, "w1-gpio");
    const Error error = rig.open_error();
    EXPECT_TRUE(mentions(error.what(), {"reset line GPIO27", "\"w1-gpio\"", "free line"}));
    EXPECT_EQ(error.field(), "reset");
    EXPECT_EQ(error.kind(), Error::Kind::unavailable);
    rig.board.claim(pin::reset, "");
    EXPECT_NO_THROW(rig.open());
}

TEST(Gpio, LineOfAnotherPanelIsRefused) {
    Rig rig({.bus = Bus::i2c});
    const auto first = open_transport(rig.profile, rig.wiring, {});
    rig.wiring.address = 0x3D;
    EXPECT_TRUE(mentions(rig.open_error().what(), {"GPIO27", "another ssd1327d"}));
}

TEST(Gpio, UnknownLineHintsAtKnownOnes) {
    Rig rig({});
    rig.wiring.lines.dc = "D25";
    EXPECT_TRUE(mentions(rig.open_error().what(), {"dc line D25 is unknown", "as GPIO25, or"}));
    rig.wiring.lines.dc = "mcp23017:16";
    EXPECT_TRUE(mentions(rig.open_error().what(),
                         {"(the chips: pinctrl-bcm2711 with 28 lines, mcp23017 with 16 lines)"}));
    rig.wiring.lines.dc = "data-command";
    EXPECT_TRUE(mentions(rig.open_error().what(), {"GPIO0, GPIO1", "gpioinfo"}));
}

TEST(Gpio, OneLineCannotServeTwoPins) {
    Rig rig({});
    rig.wiring.lines.reset = "pinctrl-bcm2711:25";
    EXPECT_TRUE(mentions(rig.open_error().what(), {"reset line", "is also the dc line GPIO25"}));
}

TEST(Gpio, ClosedChipMattersOnlyIfALineIsMissing) {
    Rig rig({});
    rig.board.deny(Node::expander, 54321);
    EXPECT_NO_THROW(rig.open());
    rig.board.deny(Node::gpio, 54321);
    EXPECT_TRUE(mentions(rig.open_error().what(), {"/dev/gpiochip0", "usermod -aG 54321"}));
}

TEST(Gpio, MachineWithoutChipsIsNamed) {
    Rig rig({});
    rig.board.remove_node(Node::gpio);
    rig.board.remove_node(Node::expander);
    EXPECT_TRUE(mentions(rig.open_error().what(), {"no GPIO chip", "driver"}));
}

TEST(Gpio, ChipThatComesBackIsRequestedAgainAndOthersStayHeld) {
    Rig rig(
        {.controls = all_controls, .on_expander = pin::reset | pin::dc, .keeps_outputs = false});
    ASSERT_TRUE(fine(rig.open().set(pin::vci, true)));
    ASSERT_TRUE(fine(rig.transport->set(pin::reset, true)));
    rig.board.remove_node(Node::expander);
    EXPECT_TRUE(mentions(rig.transport->set(pin::reset, true).value().message, {"gone away"}));
    EXPECT_TRUE(mentions(rig.transport->write(buffer_of({0xAE})).value().message, {"unknown"}));

    // A supply must still switch off meanwhile.
    EXPECT_TRUE(fine(rig.transport->set(pin::vcc, false)));

    rig.board.add_node(Node::expander);
    EXPECT_TRUE(fine(rig.transport->set(pin::reset, true)));
    EXPECT_TRUE(fine(rig.transport->write(buffer_of({}, {1}))));
    EXPECT_EQ(rig.board.high(), pin::vci | pin::reset | pin::dc);
}

} // namespace
} // namespace ssd1327::test
