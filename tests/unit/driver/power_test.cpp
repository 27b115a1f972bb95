// SPDX-License-Identifier: MIT
#include "rig.h"

namespace ssd1327::test {
namespace {

using std::chrono::milliseconds;

constexpr Settings asleep{.power = Power::sleep};
constexpr Settings off{.power = Power::off};

std::vector<Pins> every_set_of_controls() {
    std::vector<Pins> sets{0};
    for (const Pins control : {pin::reset, pin::vci, pin::vcc}) {
        for (const Pins set : std::vector(sets)) {
            sets.push_back(set | control);
        }
    }
    return sets;
}

TEST(Power, EachLineIsOptional) {
    for (const char* name : {"truly-oel9m1028", "zjy-m150", "pictiva-128x64", "generic-ssd1328"}) {
        for (const Pins controls : every_set_of_controls()) {
            SCOPED_TRACE(testing::Message() << name << " with lines " << controls);
            Rig rig(shrunk(name), {.controls = controls});
            for (const Power power : {Power::on, Power::sleep, Power::on, Power::off, Power::sleep,
                                      Power::on, Power::sleep, Power::off}) {
                ASSERT_TRUE(rig.shows(rig.noise(), {.power = power}));
            }
            EXPECT_EQ(rig.board.high() & (pin::vci | pin::vcc), 0);
        }
    }
}

TEST(Power, SleepTurnsTheRegulatorOffAndKeepsRam) {
    Rig rig(find_profile("zjy-m150"), {.controls = all_controls});
    const Frame picture = rig.noise();
    ASSERT_TRUE(rig.shows(picture));
    EXPECT_EQ(rig.module().registers().gpio, 3);

    ASSERT_TRUE(rig.shows(picture, asleep));
    EXPECT_EQ(rig.module().registers().regulator, 0);
    EXPECT_EQ(rig.module().registers().gpio, 2);

    const int bytes = rig.board.bytes();
    const Instant woken = rig.clock.now();
    ASSERT_TRUE(rig.shows(picture));
    EXPECT_EQ(rig.board.bytes() - bytes, 5) << "AB 01 B5 03 AF";
    EXPECT_GE(rig.clock.now() - woken, milliseconds(100)) << "the converter takes time";
}

TEST(Power, SleepStopsTheConverter) {
    Rig rig(shrunk("pictiva-128x64"), {});
    ASSERT_TRUE(rig.shows(rig.noise()));
    EXPECT_EQ(rig.module().registers().master, 3);
    ASSERT_TRUE(rig.shows({}, asleep));
    EXPECT_EQ(rig.module().registers().master, 2);
}

TEST(Power, SettingsMadeInSleepTakeEffectOnWaking) {
    Rig rig(shrunk("waveshare-1.5"), {});
    ASSERT_TRUE(rig.shows(rig.noise()));
    ASSERT_TRUE(rig.shows({}, asleep));
    const int bytes = rig.board.bytes();
    ASSERT_TRUE(rig.shows(rig.noise(), {.power = Power::sleep, .contrast = 9}));
    EXPECT_EQ(rig.board.bytes(), bytes);
    ASSERT_TRUE(rig.shows(rig.noise(), {.contrast = 9}));
    EXPECT_EQ(rig.module().registers().contrast, 9);
}

TEST(Power, TheResetCanBeLengthened) {
    const auto start_time = [](int reset_ms) {
        Profile profile = shrunk("waveshare-1.5");
        profile.reset_ms = reset_ms;
        Rig rig(profile, {});
        EXPECT_TRUE(rig.shows(rig.noise()));
        return rig.clock.now();
    };
    EXPECT_EQ(start_time(100) - start_time(1), 2 * milliseconds(99));
}

TEST(Power, WaitsOnlyForWhatWasSwitched) {
    Rig plain(shrunk("waveshare-1.5"), {});
    ASSERT_TRUE(plain.shows(plain.noise()));
    EXPECT_LT(plain.clock.now().time_since_epoch(), milliseconds(10));
}

TEST(Power, ANewProcessDarkensAPanelLeftLitLockedAndScrolling) {
    for (const Pins controls : every_set_of_controls()) {
        for (const Settings& first : {asleep, off}) {
            SCOPED_TRACE(controls);
            Profile profile = shrunk("zjy-m150");
            profile.command_lock = true;
            Rig rig(profile, {.controls = controls});
            ASSERT_TRUE(rig.shows(rig.noise(), {.scroll = Scroll{.area = {0, 0, 8, 8}}}));
            rig.restart();
            ASSERT_TRUE(rig.module().lit());

            ASSERT_TRUE(rig.shows({}, first));
            EXPECT_EQ(rig.module().blackouts(), 1) << "it must not light up in between";
            EXPECT_EQ(rig.board.high() & (pin::vci | pin::vcc), 0);
            EXPECT_EQ(rig.module().registers().gpio, 2);
            ASSERT_TRUE(rig.shows(rig.noise()));
        }
    }
}

TEST(Power, ANewProcessTakesOverALitPanel) {
    for (const Pins controls : every_set_of_controls()) {
        Rig rig(shrunk("dep128128d"), {.bus = Bus::parallel_8080, .controls = controls});
        ASSERT_TRUE(rig.shows(rig.noise()));
        rig.restart();
        EXPECT_TRUE(rig.shows(rig.noise())) << controls;
    }
}

TEST(Power, SwitchingOffAColdPanelRaisesNothing) {
    Rig rig(shrunk("waveshare-1.5"), {.controls = all_controls});
    ASSERT_TRUE(sent(rig.driver->power_off()));
    EXPECT_EQ(rig.board.bytes(), 0);
    EXPECT_EQ(rig.board.high(), 0);
    EXPECT_TRUE(rig.lawful());
}

TEST(Power, SuppliesGoOffThoughTheBusHasFailed) {
    Rig rig(shrunk("waveshare-1.5"), {.controls = all_controls});
    ASSERT_TRUE(rig.shows(rig.noise()));
    rig.board.remove_node(Node::spi);
    EXPECT_TRUE(rig.driver->power_off());
    EXPECT_EQ(rig.board.high(), 0);
    EXPECT_TRUE(rig.lawful());
    EXPECT_TRUE(sent(rig.driver->power_off())) << "an unpowered chip needs no bus";
}

TEST(Power, TheResetLineDarkensWhenTheBusCannot) {
    Rig rig(shrunk("waveshare-1.5"), {});
    ASSERT_TRUE(rig.shows(rig.noise()));
    rig.board.cut_after(0);
    EXPECT_TRUE(rig.driver->power_off());
    EXPECT_FALSE(rig.module().lit());
}

TEST(Power, ExternalVddKeepsTheRegulatorOff) {
    Profile profile = shrunk("waveshare-1.5");
    profile.external_vdd = true;
    Rig rig(profile, {});
    for (const Power power : {Power::on, Power::sleep, Power::on}) {
        ASSERT_TRUE(rig.shows(rig.noise(), {.power = power}));
        EXPECT_EQ(rig.module().registers().regulator, 0);
    }
}

TEST(CommandLock, HoldsBetweenAllTransfersUntilPowerOff) {
    Profile profile = shrunk("waveshare-1.5");
    profile.command_lock = true;
    Rig rig(profile, {});
    const Frame picture = rig.noise();
    for (const Settings& settings :
         {Settings{}, Settings{.contrast = 1}, Settings{.scroll = Scroll{.area = {0, 0, 8, 8}}},
          asleep, Settings{}}) {
        ASSERT_TRUE(rig.shows(picture, settings));
        EXPECT_EQ(rig.module().registers().locked, 1);
        for (rig.driver->begin_refresh(); rig.driver->refreshing();) {
            ASSERT_TRUE(sent(rig.driver->refresh_step()));
            EXPECT_EQ(rig.module().registers().locked, 1);
        }
    }
    const int bytes = rig.board.bytes();
    ASSERT_TRUE(rig.shows(picture));
    EXPECT_EQ(rig.board.bytes(), bytes) << "nothing changed, so nothing is unlocked";
    ASSERT_TRUE(rig.shows(picture, off));
    EXPECT_EQ(rig.module().registers().locked, 0);
}

} // namespace
} // namespace ssd1327::test
