// SPDX-License-Identifier: MIT
// Big updates in slices, on I2C at 400 kHz.
#include <algorithm>

#include "rig.h"
#include "support/frame_sequence.h"

namespace ssd1327::test {
namespace {

struct SliceRig : Rig {
    explicit SliceRig(const char* name = "waveshare-1.5", bool plain_updates = false)
        : Rig(find_profile(name), {.bus = Bus::i2c, .controls = pin::reset}, plain_updates) {
        EXPECT_TRUE(shows(Frame(profile.size)));
    }

    /// Returns the bytes that it took.
    int slice(const std::vector<Frame>& pictures, const Settings& settings = {}) {
        const int before = board.bytes();
        EXPECT_TRUE(sent(driver->show_slice(pictures, settings)));
        return board.bytes() - before;
    }

    /// Returns the number of further slices.
    int finish(const Frame& picture, const Settings& settings = {}) {
        int slices = 0;
        for (; driver->slices_behind() > 0 && slices < 100; ++slices) {
            slice({picture}, settings);
        }
        return slices;
    }

    bool glass_has(const Frame& picture, Rect area) {
        const Frame glass = module().glass();
        Frame patched = glass;
        copy_area(picture, patched, area);
        return patched == glass;
    }
};

TEST(Slices, AWholeFrameGoesInEightAndCountsAsOneFlush) {
    SliceRig rig;
    const Frame picture = rig.noise();
    const Traffic before = rig.driver->traffic();
    EXPECT_LE(rig.slice({picture}), 1040);
    EXPECT_EQ(rig.finish(picture), 7);
    EXPECT_TRUE(rig.glass_is(picture));
    EXPECT_EQ(rig.driver->traffic().flushes, before.flushes + 1);
    EXPECT_LE(rig.driver->traffic().bytes - before.bytes, 8192U + 8 * 6);
}

TEST(Slices, ASmallChangeGoesFirstAndWholeEvenBetweenFramesOfAVideo) {
    SliceRig rig;
    const Rect top{100, 70, 24, 12};
    const Rect bottom{4, 116, 24, 12};
    const auto with_widgets = [&](Frame picture, int level) {
        picture.fill(top, level);
        picture.fill(bottom, level);
        return picture;
    };
    rig.slice({with_widgets(rig.noise(), 1)});
    for (int level = 2; level <= max_level; ++level) {
        const Frame video = rig.noise();
        const Frame last = with_widgets(rig.noise(), level);
        rig.slice({with_widgets(video, level - 1), with_widgets(video, level), last});
        EXPECT_TRUE(rig.glass_has(last, top) && rig.glass_has(last, bottom)) << level;
    }
}

TEST(Slices, BusySmallChangesLeaveAVideoHalfOfTheBus) {
    SliceRig rig;
    const Rect widget{0, 0, 128, 30};
    Frame picture = rig.noise();
    rig.slice({picture});
    int bytes = 0;
    while (rig.driver->slices_behind() > 0) {
        copy_area(rig.noise(), picture, widget);
        bytes += rig.slice({picture});
        ASSERT_LT(bytes, 2 * 8192);
    }
}

TEST(Slices, ALogKeepsScrollingByTheStartLineWhileItIsBehind) {
    SliceRig rig;
    Frame picture = rig.noise();
    rig.slice({picture});
    for (int line = 0; line < 8; ++line) {
        picture = scrolled_up(rig.random, picture, 10);
        rig.slice({picture});
    }
    EXPECT_EQ(rig.driver->slices_behind(), 0);
    EXPECT_TRUE(rig.glass_is(picture));
}

// Without the start line, which moves pixels that were sent earlier.
TEST(Slices, OnlyTheNewestPixelsAreSentAndNoneIsOlderThanSlicesBehindSays) {
    SliceRig rig("seeed-96x96", true);
    std::vector<Frame> given{Frame(rig.profile.size)};
    for (int round = 0; round < 150; ++round) {
        const Frame before = rig.module().glass();
        const Frame between = round % 3 == 0 ? rig.noise() : next_picture(rig.random, given.back());
        given.push_back(next_picture(rig.random, between));
        rig.slice({between, given.back()});
        ASSERT_LE(rig.driver->slices_behind(), 6);
        const auto allowed = std::span(given).last(rig.driver->slices_behind() + 1);
        const Frame glass = rig.module().glass();
        for (int y = 0; y < glass.height(); ++y) {
            for (int x = 0; x < glass.width(); ++x) {
                const auto has_it = [&](const Frame& frame) {
                    return frame.at(x, y) == glass.at(x, y);
                };
                ASSERT_TRUE(has_it(before) || has_it(given.back())) << round;
                ASSERT_TRUE(std::ranges::any_of(allowed, has_it)) << round;
            }
        }
    }
}

TEST(Slices, WhateverComesBetweenTwoSlicesTheGlassEndsRight) {
    for (const char* name : {"waveshare-1.5", "seeed-96x96", "visionox-128x96", "generic-ssd1362",
                             "ssd1306-128x32", "generic-sh1106"}) {
        SliceRig rig(name);
        Settings settings;
        std::vector<Frame> pictures{Frame(rig.profile.size)};
        int interrupted = 0;
        for (int round = 0; round < 400; ++round) {
            SCOPED_TRACE(testing::Message() << name << ", round " << round);
            interrupted += rig.driver->slices_behind() > 0 ? 1 : 0;
            pictures = {pictures.back()};
            settings = {.rotation = settings.rotation, .contrast = random_int(rig.random, 1, 3)};
            switch (random_int(rig.random, 0, 24)) {
            case 0:
                rig.board.cut_after(random_int(rig.random, 0, 3000));
                break;
            case 1:
                rig.driver->begin_refresh();
                break;
            case 2:
                settings.power = Power::sleep;
                break;
            case 3:
                settings.rotation = static_cast<Rotation>(90 * random_int(rig.random, 0, 3));
                pictures = {rig.noise(settings.rotation)};
                break;
            case 4:
                if (settings.rotation == Rotation::none &&
                    rig.profile.controller == Controller::ssd1327) {
                    settings.scroll = Scroll{.area = {0, 0, 32, 32}};
                }
                break;
            case 5:
                static_cast<void>(rig.driver->show(pictures.back(), settings));
                break;
            case 6:
            case 7:
            case 8:
            case 9:
                pictures = {rig.noise(settings.rotation)};
                break;
            default:
                for (int i = random_int(rig.random, 1, 3); i > 0; --i) {
                    pictures.push_back(next_picture(rig.random, pictures.back()));
                }
            }
            if (!rig.driver->show_slice(pictures, settings) && !rig.driver->refresh_step()) {
                ASSERT_TRUE(settings.scroll || !rig.module().lit() || !rig.module().shows_noise());
            }
            if (round % 10 == 9) {
                rig.board.cut_after(-1);
                settings = {.rotation = settings.rotation};
                rig.slice({pictures.back()}, settings);
                ASSERT_LE(rig.finish(pictures.back(), settings), 8);
                ASSERT_TRUE(rig.glass_is(pictures.back(), settings));
                ASSERT_TRUE(rig.lawful());
            }
        }
        // At 400 kHz a whole frame of two levels fits one slice.
        EXPECT_EQ(interrupted > 100, glass_levels(rig.profile) > 2) << name;
    }
}

} // namespace
} // namespace ssd1327::test
