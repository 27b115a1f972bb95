// SPDX-License-Identifier: MIT
// Faults that the host cannot see.
#include <algorithm>
#include <set>

#include "rig.h"

namespace ssd1327::test {
namespace {

TEST(Refresh, NeverChangesAHealthyGlassAndLetsDrawingIn) {
    for (const char* name : {"waveshare-1.5", "seeed-96x96"}) {
        Rig rig(find_profile(name), {.bus = Bus::i2c});
        Frame picture = rig.noise();
        ASSERT_TRUE(rig.shows(picture));
        int steps = 0;
        for (rig.driver->begin_refresh(); rig.driver->refreshing(); ++steps) {
            const int bytes = rig.board.bytes();
            ASSERT_TRUE(sent(rig.driver->refresh_step()));
            ASSERT_LE((rig.board.bytes() - bytes) * 22.5, 5000) << "µs at 400 kHz";
            ASSERT_TRUE(rig.glass_is(picture));
            if (steps % 8 == 0) {
                picture = scrolled_up(rig.random, picture, 5);
                ASSERT_TRUE(rig.shows(picture));
            }
        }
        EXPECT_GT(steps, 40);
        EXPECT_EQ(rig.module().blackouts(), 0);
        EXPECT_TRUE(rig.lawful());
    }
}

TEST(Refresh, MendsEveryFlippedRegister) {
    for (const char* name :
         {"zjy-m150", "generic-ssd1328", "generic-ssd0323", "generic-ssd1322", "generic-ssd1362",
          "generic-ssd1306", "generic-ssd1309", "generic-sh1106"}) {
        Rig rig(shrunk(name), {});
        const Frame picture = rig.noise();
        const Settings settings{.contrast = 200};
        ASSERT_TRUE(rig.shows(picture, settings));
        const sim::Registers healthy = rig.module().registers();
        std::set<std::string> flipped;
        for (std::uint32_t seed = 0; seed < 200; ++seed) {
            const std::string which = rig.module().flip_register(seed);
            flipped.insert(which);
            if (rig.profile.controller == Controller::sh1106 && which == "converter") {
                // The chip takes that command only in the dark.
                ASSERT_TRUE(rig.shows(picture, {.power = Power::sleep}));
                ASSERT_TRUE(rig.shows(picture, settings));
            }
            ASSERT_TRUE(rig.refresh());
            ASSERT_EQ(rig.module().registers(), healthy) << name << ": " << which;
            ASSERT_TRUE(rig.glass_is(picture)) << name << ": " << which;
        }
        EXPECT_GE(flipped.size(), 15U);
        EXPECT_TRUE(rig.lawful());
    }
}

TEST(Refresh, MendsABrownOutALockAndAScrollLawfully) {
    for (const auto fault : {&Simulator::brown_out, &Simulator::spurious_reset,
                             &Simulator::spurious_lock, &Simulator::spurious_scroll}) {
        for (const char* name :
             {"zjy-m150", "visionox-128x96", "newhaven-2.7", "generic-ssd1328", "generic-ssd1322",
              "generic-ssd1362", "ssd1306-128x32", "generic-ssd1309", "generic-sh1106"}) {
            SCOPED_TRACE(name);
            Rig rig(find_profile(name), {});
            Frame picture = rig.noise();
            ASSERT_TRUE(rig.shows(picture));
            picture = scrolled_up(rig.random, picture, 11);
            ASSERT_TRUE(rig.shows(picture));
            const sim::Registers healthy = rig.module().registers();

            (rig.module().*fault)();
            ASSERT_TRUE(rig.refresh());
            EXPECT_EQ(rig.module().registers(), healthy);
            EXPECT_TRUE(rig.shows(picture));
            EXPECT_TRUE(rig.shows(scrolled_up(rig.random, picture, 11)));
        }
    }
}

TEST(Refresh, MendsAnyStrayCommandByte) {
    for (const char* name :
         {"waveshare-1.5", "generic-ssd1328", "pictiva-128x64", "generic-ssd1322",
          "generic-ssd1362", "generic-ssd1306", "generic-ssd1309", "generic-sh1106"}) {
        Rig rig(shrunk(name), {});
        const Frame picture = rig.noise();
        ASSERT_TRUE(rig.shows(picture));
        const sim::Registers healthy = rig.module().registers();
        for (int opcode = 0; opcode <= 0xFF; ++opcode) {
            CommandBuffer stray;
            stray.command({static_cast<std::uint8_t>(opcode)});
            ASSERT_TRUE(sent(rig.transport->write(stray)));
            ASSERT_TRUE(rig.refresh());
            ASSERT_EQ(rig.module().registers(), healthy) << name << ' ' << std::hex << opcode;
            ASSERT_TRUE(rig.glass_is(picture)) << name << ' ' << std::hex << opcode;
        }
    }
}

TEST(Refresh, KeepsASleepingPanelDarkAndRewritesItOnWaking) {
    Rig rig(shrunk("waveshare-1.5"), {});
    const Frame picture = rig.noise();
    ASSERT_TRUE(rig.shows(picture));
    ASSERT_TRUE(rig.shows(picture, {.power = Power::sleep}));
    rig.module().brown_out();
    ASSERT_TRUE(rig.refresh());
    EXPECT_FALSE(rig.module().lit());
    EXPECT_EQ(rig.module().registers().regulator, 0);
    EXPECT_TRUE(rig.shows(picture));
}

TEST(Refresh, ThatSleepCutShortIsMadeUpForOnWaking) {
    Rig rig(shrunk("waveshare-1.5"), {});
    const Frame picture = rig.noise();
    ASSERT_TRUE(rig.shows(picture));
    rig.module().brown_out();
    rig.driver->begin_refresh();
    ASSERT_TRUE(sent(rig.driver->refresh_step()));
    ASSERT_TRUE(rig.shows(picture, {.power = Power::sleep}));
    EXPECT_FALSE(rig.driver->refreshing());
    EXPECT_TRUE(rig.shows(picture));
}

TEST(Refresh, SendsNothingToAnUnpoweredOrUnknownChip) {
    Rig rig(shrunk("waveshare-1.5"), {.controls = all_controls});
    ASSERT_TRUE(rig.refresh());
    EXPECT_EQ(rig.board.bytes(), 0);
    ASSERT_TRUE(rig.shows(rig.noise()));
    ASSERT_TRUE(sent(rig.driver->power_off()));
    const int bytes = rig.board.bytes();
    ASSERT_TRUE(rig.refresh());
    EXPECT_EQ(rig.board.bytes(), bytes);
}

TEST(Refresh, StartsADeliberateScrollAgain) {
    Rig rig(shrunk("waveshare-1.5"), {});
    const Frame picture = rig.noise();
    const Settings scrolling{.scroll = Scroll{.area = {0, 0, 8, 8}}};
    ASSERT_TRUE(rig.shows(picture, scrolling));
    rig.module().brown_out();
    ASSERT_TRUE(rig.refresh());
    EXPECT_EQ(rig.module().registers().scrolling, 1);
    EXPECT_TRUE(rig.shows(picture, scrolling));
}

TEST(Refresh, InterleavesWithAnyRequest) {
    for (const bool lock : {false, true}) {
        Profile profile = shrunk("generic-ssd1327", {32, 24});
        profile.command_lock = lock;
        Rig rig(profile, {.bus = Bus::i2c, .controls = all_controls});
        Frame picture = rig.noise();
        Settings settings;
        for (int i = 0; i < 1500; ++i) {
            SCOPED_TRACE(i);
            switch (random_int(rig.random, 0, 11)) {
            case 0:
                picture = scrolled_up(rig.random, picture, random_int(rig.random, 1, 6));
                break;
            case 1:
                settings.power = rig.random() % 3 != 0 ? Power::on : Power(rig.random() % 3);
                break;
            case 2:
                settings.scroll = Scroll{.area = {0, i % 8, 8, 8}, .frames_per_step = 256};
                break;
            case 3:
                settings.scroll.reset();
                break;
            case 4:
                rig.driver->begin_refresh();
                break;
            default:
                ASSERT_TRUE(sent(rig.driver->refresh_step()));
            }
            ASSERT_TRUE(sent(rig.driver->show(picture, settings)));
            ASSERT_TRUE(rig.lawful());
            if (!settings.scroll || !rig.driver->refreshing()) {
                ASSERT_TRUE(rig.glass_is(picture, settings));
                ASSERT_EQ(rig.module().registers().scrolling != 0,
                          settings.scroll && settings.power == Power::on);
            }
        }
    }
}

} // namespace
} // namespace ssd1327::test
