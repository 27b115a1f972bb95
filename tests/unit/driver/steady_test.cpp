// SPDX-License-Identifier: MIT
// While an update is on its way, each pixel is old or new, except in a real scroll.
#include <algorithm>
#include <array>

#include "rig.h"
#include "support/frame_sequence.h"
#include "wire/cost_meter.h"

namespace ssd1327::test {
namespace {

/// Looks at the glass after every transfer.
class GlassWatcher final : public Wire {
public:
    struct Seen {
        int false_pixels = 0;
        bool scrolled = false;
        std::chrono::nanoseconds bus_time{};

        bool steady() const { return false_pixels == 0 && !scrolled; }
    };

    explicit GlassWatcher(Rig& rig) : rig_(rig) { rig.board.watch(this); }
    ~GlassWatcher() override { rig_.board.watch(nullptr); }

    /// Sends all of the picture, whole or in slices.
    Seen show(const Frame& picture, bool sliced) {
        old_ = rig_.module().glass();
        new_ = in_levels(glass_levels(rig_.profile), picture);
        start_line_ = rig_.module().registers().start_line;
        seen_ = {};
        const std::chrono::nanoseconds before = meter_.totals().time;
        bool sending = true;
        while (sending) {
            sending = sent(sliced ? rig_.driver->show_slice({&picture, 1})
                                  : rig_.driver->show(picture)) &&
                      rig_.driver->slices_behind() > 0;
        }
        EXPECT_TRUE(rig_.glass_is(picture));
        seen_.bus_time = meter_.totals().time - before;
        return seen_;
    }

private:
    void drive(Instant at, Pins which, Pins high) override { meter_.drive(at, which, high); }
    void release(Instant at, Pins which) override { meter_.release(at, which); }

    void spi(Instant at, std::uint32_t speed_hz, std::span<const std::uint8_t> bytes,
             bool keep_selected) override {
        meter_.spi(at, speed_hz, bytes, keep_selected);
        look();
    }

    void i2c(Instant at, std::span<const I2cMessage> messages) override {
        meter_.i2c(at, messages);
        look();
    }

    void look() {
        seen_.scrolled |= rig_.module().registers().start_line != start_line_;
        const Frame glass = rig_.module().glass();
        for (int y = 0; y < glass.height(); ++y) {
            if (std::ranges::equal(glass.row(y), old_.row(y)) ||
                std::ranges::equal(glass.row(y), new_.row(y))) {
                continue;
            }
            for (int x = 0; x < glass.width(); ++x) {
                const int level = glass.at(x, y);
                seen_.false_pixels += level != old_.at(x, y) && level != new_.at(x, y) ? 1 : 0;
            }
        }
    }

    Rig& rig_;
    CostMeter meter_;
    Frame old_;
    Frame new_;
    int start_line_ = 0;
    Seen seen_;
};

/// A title, a footer, or a mark anywhere.
Rect random_still_part(std::mt19937& random, Size size) {
    const int side = random_int(random, 2, 12);
    const Rect anywhere = random_rect(random, {size.width - side, size.height - side});
    const std::array parts{
        Rect{0, 0, size.width, side}, Rect{0, size.height - side, size.width, side},
        Rect{anywhere.x, size.height - side, side, side}, Rect{anywhere.x, anywhere.y, side, side}};
    return parts.at(random() % parts.size());
}

void check_random_updates(const Profile& profile, Bus bus) {
    Rig rig(profile, {.bus = bus});
    Frame log = rig.noise();
    ASSERT_TRUE(rig.shows(log));
    GlassWatcher watcher(rig);
    const auto show = [&](const Frame& picture) {
        return watcher.show(picture, rig.random() % 2 == 0);
    };
    const auto scroll = [&]() -> const Frame& {
        return log = scrolled_up(rig.random, log, random_int(rig.random, 1, log.height() / 4));
    };
    for (int round = 0; round < 4; ++round) {
        SCOPED_TRACE(round);
        const Rect area = random_still_part(rig.random, log.size());
        const auto with_still_part = [area, part = rig.noise()](Frame picture) {
            copy_area(part, picture, area);
            return picture;
        };
        ASSERT_TRUE(show(with_still_part(log)).steady());
        ASSERT_TRUE(show(with_still_part(scroll())).steady());
        rig.driver->rule_out_scroll(); // A new page that looks like a scroll.
        ASSERT_TRUE(show(scroll()).steady());
        ASSERT_TRUE(show(scroll()).scrolled);
    }
}

TEST(Steady, OnlyAPictureThatMovesAsAWholeScrollsOnEveryProfile) {
    for (Profile profile : profiles()) {
        profile.size.width = std::min(profile.size.width, 48);
        const bool i2c = std::ranges::count(profile.buses, Bus::i2c) > 0;
        SCOPED_TRACE(profile.name);
        check_random_updates(profile, i2c ? Bus::i2c : Bus::spi);
    }
}

TEST(Steady, AScrollAtLeastHalvesTheBusTime) {
    for (const Bus bus : {Bus::i2c, Bus::spi}) {
        const Profile profile = shrunk("waveshare-1.5", {48, 128});
        Rig rig(profile, {.bus = bus});
        ASSERT_TRUE(rig.shows(Frame(profile.size)));
        GlassWatcher watcher(rig);
        int scrolls = 0;
        for (int fresh_rows = 8; fresh_rows < 128; fresh_rows += 16) {
            // The old and the new picture have no pixel in common, so none seems to stay.
            Frame first = rig.noise();
            Frame second = scrolled_up(rig.random, first, 1);
            for (int y = 0; y < 128; ++y) {
                for (int x = 0; x < 48; ++x) {
                    first.set(x, y, (first.at(x, y) & 7) | y % 2 * 8);
                    const int level = y < fresh_rows ? ~second.at(x, y) : second.at(x, y);
                    second.set(x, y, (level & 7) | (y + 1) % 2 * 8);
                }
            }
            watcher.show(first, false);
            const GlassWatcher::Seen free = watcher.show(second, false);
            watcher.show(first, false);
            rig.driver->rule_out_scroll();
            const GlassWatcher::Seen in_place = watcher.show(second, false);
            EXPECT_TRUE(free.scrolled ? 2 * free.bus_time <= in_place.bus_time : free.steady())
                << fresh_rows;
            scrolls += free.scrolled ? 1 : 0;
        }
        EXPECT_GE(scrolls, 3);
    }
}

TEST(Steady, WhatIsLeftOfAnOldPageDoesNotScrollWithTheNewOne) {
    Rig rig(find_profile("waveshare-1.5"), {.bus = Bus::i2c});
    ASSERT_TRUE(rig.shows(rig.noise()));
    Frame picture = rig.noise();
    rig.driver->rule_out_scroll();
    int slices = 0;
    for (; rig.module().registers().start_line == 0 && slices < 20; ++slices) {
        ASSERT_TRUE(sent(rig.driver->show_slice({&picture, 1})));
        picture = scrolled_up(rig.random, picture, 10);
    }
    EXPECT_EQ(slices, 9); // The page takes eight, and the log may scroll from then on.
}

} // namespace
} // namespace ssd1327::test
