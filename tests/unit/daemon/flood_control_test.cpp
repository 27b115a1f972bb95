// SPDX-License-Identifier: MIT
#include "service/flood_control.h"

#include <gtest/gtest.h>

#include "support/manual_clock.h"

namespace ssd1327d {
namespace {

using namespace std::chrono_literals;

struct Flood : testing::Test {
    Flood() { clock.sleep(1h); }

    /// Turns that never get to the end of the input.
    void stay_busy(Duration time) {
        for (const Time end = clock.now() + time; clock.now() < end; clock.sleep(1ms)) {
            control.begin_turn();
            control.end_turn({.read_all = false});
        }
    }

    void queue_calls(int count, Duration gap) {
        for (int i = 0; i < count; ++i) {
            clock.sleep(gap);
            control.note_queued_call();
        }
    }

    ssd1327::test::ManualClock clock;
    FloodControl control{clock};
};

TEST_F(Flood, CallsAreQueuedOnlyAfter50MsWithoutABreak) {
    stay_busy(50ms);
    EXPECT_LE(control.next_turn().value(), clock.now());
    EXPECT_EQ(control.begin_turn(), clock.now() + 5ms);
    EXPECT_FALSE(control.congested());
    clock.sleep(1ms);
    EXPECT_EQ(control.begin_turn(), clock.now() + 20ms);
    EXPECT_TRUE(control.congested());
}

TEST_F(Flood, ItEndsOnlyWhenTheInputAndTheBacklogAreBothEmpty) {
    stay_busy(60ms);
    control.end_turn({.read_all = true, .had_backlog = true, .served = true});
    EXPECT_LE(control.next_turn().value(), clock.now());
    control.begin_turn();
    EXPECT_TRUE(control.congested());
    control.end_turn({.read_all = true});
    EXPECT_EQ(control.next_turn(), std::nullopt);
    control.begin_turn();
    EXPECT_FALSE(control.congested());
}

TEST_F(Flood, LongQueuesWaitWhileCallsComeFastAndAtMost50MsLonger) {
    queue_calls(10'000, 100us);
    EXPECT_EQ(control.longest_served_queue(), 256U);
    control.end_turn({.read_all = true, .had_backlog = true});
    EXPECT_EQ(control.next_turn(), clock.now() + 50ms);
    clock.sleep(49ms);
    EXPECT_EQ(control.longest_served_queue(), 256U);
    clock.sleep(1ms);
    EXPECT_EQ(control.longest_served_queue(), SIZE_MAX);
}

TEST_F(Flood, SlowerCallsDoNotKeepLongQueuesWaiting) {
    queue_calls(10'000, 600us);
    clock.sleep(500us);
    EXPECT_EQ(control.longest_served_queue(), SIZE_MAX);
}

} // namespace
} // namespace ssd1327d
