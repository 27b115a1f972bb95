// SPDX-License-Identifier: MIT
#include "pipeline/confirmations.h"

#include <gtest/gtest.h>

#include "support/manual_clock.h"

namespace ssd1327d {
namespace {

using namespace std::chrono_literals;

struct Confirming : testing::Test {
    Confirming() {
        clock.sleep(1h);
        flush.set_frame_interval(10ms);
        flush.start({}, {});
        pass(0s);
        clock.sleep(1s);
    }

    void draw_and_wait(bool shows) {
        confirmations.note_drawing(shows);
        if (shows) {
            flush.picture_changed();
        }
        wait();
    }

    void wait() {
        confirmations.add([this](const Report&) { events += 'a'; });
    }

    void save() {
        events += 's';
        clock.sleep(time_of_a_save);
    }

    /// Lets the time pass, and then does all that is due.
    void pass(Duration time) {
        clock.sleep(time);
        confirmations.poll();
        if (flush.poll()) {
            confirmations.confirm(flush.finish_job({}), {});
        }
    }

    ssd1327::test::ManualClock clock;
    FlushLoop flush{clock, [] { return Composed{ssd1327::Frame({2, 1})}; }};
    std::string events; ///< An 's' for each save, and an 'a' for each answer.
    Duration time_of_a_save{};
    Confirmations confirmations{clock, flush, [this] { save(); }};
};

TEST_F(Confirming, DrawingThatDoesNotShowKeepsTheFrameInterval) {
    draw_and_wait(false);
    pass(0ms);
    EXPECT_EQ(events, "sa");
    draw_and_wait(false);
    EXPECT_EQ(confirmations.deadline(), clock.now() + 10ms);
    pass(9ms);
    EXPECT_EQ(events, "sa");
    pass(1ms);
    EXPECT_EQ(events, "sasa");
    EXPECT_EQ(confirmations.deadline(), std::nullopt);
}

TEST_F(Confirming, ASlowSaveLeavesTimeForOtherWork) {
    time_of_a_save = 50ms;
    draw_and_wait(false);
    pass(0ms);
    draw_and_wait(false);
    EXPECT_EQ(confirmations.deadline(), clock.now() + 10ms);
}

TEST_F(Confirming, AllWhoAreAnsweredTogetherShareOneSave) {
    for (const bool shows : {true, false}) {
        events.clear();
        for (int client = 0; client < 32; ++client) {
            draw_and_wait(shows);
        }
        pass(0ms);
        EXPECT_EQ(events, 's' + std::string(32, 'a')) << shows;
    }
}

TEST_F(Confirming, OthersAreNotHeldUpByDrawingThatDoesNotShow) {
    draw_and_wait(false);
    pass(0ms);
    wait();
    EXPECT_EQ(events, "sasa");
    draw_and_wait(false);
    draw_and_wait(true);
    pass(0ms);
    EXPECT_EQ(events, "sasasa");
}

TEST_F(Confirming, AWaiterForAnExtraStepGoesWithItsJob) {
    draw_and_wait(false);
    pass(0ms);
    flush.add_step(&ExtraSteps::read_glass);
    draw_and_wait(false);
    pass(0ms);
    EXPECT_EQ(events, "sasa");
}

} // namespace
} // namespace ssd1327d
