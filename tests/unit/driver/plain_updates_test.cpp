// SPDX-License-Identifier: MIT
// Wiring::plain_updates, judged by the glass and by what is on the wires.
#include "rig.h"
#include "sim/datasheet.h"
#include "support/frame_sequence.h"

namespace ssd1327::test {
namespace {

/// Counts the shortcuts in the traffic of any bus.
class ShortcutCounter final : public Wire {
public:
    ShortcutCounter(Bus bus, const Simulator& module, const sim::Datasheet& chip)
        : bus_(bus), module_(module), chip_(chip) {}

    int windows = 0;
    int half_addressed = 0; ///< Windows that lack an address command, or some of their bytes.
    int start_line_moved = 0;
    int repeated_starts = 0;

    void drive(Instant, Pins which, Pins high) override {
        const Pins before = std::exchange(high_, static_cast<Pins>((high_ & ~which) | high));
        if ((bus_ == Bus::parallel_8080 && (high_ & ~before & pin::wr) != 0) ||
            (bus_ == Bus::parallel_6800 && (before & ~high_ & pin::rd) != 0)) {
            take((high_ & pin::dc) != 0, high_ & pin::data);
        }
    }

    void release(Instant, Pins) override {}

    void spi(Instant, std::uint32_t, std::span<const std::uint8_t> bytes, bool) override {
        unsigned bits = 0;
        int count = 0;
        for (const std::uint8_t byte : bytes) {
            if (bus_ == Bus::spi) {
                take((high_ & pin::dc) != 0, byte);
                continue;
            }
            bits = bits << 8 | byte;
            count += 8;
            if (count >= 9) {
                count -= 9;
                take((bits >> count & 0x100) != 0, static_cast<int>(bits >> count & 0xFF));
            }
        }
    }

    void i2c(Instant, std::span<const I2cMessage> messages) override {
        repeated_starts += static_cast<int>(messages.size()) - 1;
        for (const I2cMessage& message : messages) {
            for (const std::uint8_t byte : message.bytes.subspan(1)) {
                take(message.bytes[0] == 0x40, byte);
            }
        }
    }

private:
    void take(bool data, int byte) {
        start_line_moved += module_.registers().start_line != 0 ? 1 : 0;
        ram_open_ = data ? ram_open_ : chip_.has_data_parameters && byte == 0x5C;
        if (!data && ram_open_) {
            return;
        }
        if (!data || (chip_.has_data_parameters && !ram_open_)) {
            half_addressed += std::exchange(unsent_, 0) != 0 ? 1 : 0;
            commands_.push_back(byte);
            return;
        }
        if (!commands_.empty()) {
            ++windows;
            commands_.insert(commands_.begin(), 6, 0);
            const auto last = std::span(commands_).last(6);
            const bool both = chip_.space.paged ? last[0] == 0x21 && last[3] == 0x22
                                                : last[0] == 0x15 && last[3] == 0x75;
            unsent_ =
                both ? (last[2] - last[1] + 1) * (last[5] - last[4] + 1) * chip_.space.column_bytes
                     : 0;
            // A chip without windows needs both halves of the column, and the page.
            to_page_end_ = chip_.stops_at_page_end && last[3] < 0x10 && last[4] >> 4 == 0x1 &&
                           last[5] >> 4 == 0xB;
            commands_.clear();
        }
        unsent_ -= to_page_end_ ? 0 : 1;
    }

    Bus bus_;
    const Simulator& module_; ///< Used only while it is watched.
    const sim::Datasheet& chip_;
    bool ram_open_ = false;
    Pins high_ = 0;
    std::vector<int> commands_;
    int unsent_ = 0;
    bool to_page_end_ = false;
};

/// Shows a seeded sequence with a scroll and a refresh in it, and compares the glass each time.
ShortcutCounter shortcuts_in_a_sequence(Profile profile, Bus bus, bool plain_updates) {
    if (BoardSpec{.bus = bus}.parallel()) {
        profile.size = {32, 24}; // Each byte takes three system calls.
    }
    Rig rig(profile, {.bus = bus}, plain_updates);
    Frame picture = rig.noise();
    ShortcutCounter counter(bus, rig.module(), sim::datasheet_of(profile.controller));
    rig.board.watch(&counter);
    for (int step = 0; step < 12; ++step) {
        picture =
            step == 1 ? scrolled_up(rig.random, picture, 1) : next_picture(rig.random, picture);
        EXPECT_TRUE(rig.shows(picture)) << "step " << step;
    }
    EXPECT_TRUE(rig.refresh());
    EXPECT_TRUE(rig.glass_is(picture));
    rig.board.watch(nullptr);
    return counter;
}

TEST(PlainUpdates, ShowEveryPictureWithNoShortcut) {
    for (const Profile& profile : profiles()) {
        for (const Bus bus : profile.buses) {
            SCOPED_TRACE(profile.name + " on " + std::string(to_string(bus)));
            const ShortcutCounter counter = shortcuts_in_a_sequence(profile, bus, true);
            EXPECT_GT(counter.windows, 12);
            EXPECT_EQ(counter.half_addressed, 0);
            EXPECT_EQ(counter.start_line_moved, 0);
            EXPECT_EQ(counter.repeated_starts, 0);
        }
    }
}

TEST(PlainUpdates, AreNotTheDefault) {
    const Profile& profile = find_profile("generic-ssd1327");
    for (const Bus bus : profile.buses) {
        SCOPED_TRACE(to_string(bus));
        const ShortcutCounter counter = shortcuts_in_a_sequence(profile, bus, false);
        EXPECT_GT(counter.half_addressed, 0);
        EXPECT_GT(counter.start_line_moved, 0);
        EXPECT_EQ(counter.repeated_starts > 0, bus == Bus::i2c);
    }
}

} // namespace
} // namespace ssd1327::test
