// SPDX-License-Identifier: MIT
#include <gtest/gtest.h>

#include "flush/flush_loop.h"
#include "support/manual_clock.h"

namespace ssd1327d {
namespace {

using namespace std::chrono_literals;

struct Flush : testing::Test {
    /// With the first job done, and long enough ago for the next to start at once.
    Flush() {
        clock.sleep(1h);
        flush.set_frame_interval(10ms);
        flush.start({}, {});
        run_job();
        clock.sleep(1s);
    }

    void draw(int level) {
        picture.set(0, 0, level);
        flush.picture_changed();
    }

    void finish(const Report& report = {}) {
        for (const FlushLoop::Waiter& waiter : flush.finish_job(report)) {
            waiter(report);
        }
    }

    /// Waits for the next job and ends it. Returns how long the wait was.
    Duration run_job(const Report& report = {}) {
        const Duration wait = std::max(flush.deadline().value() - clock.now(), Duration());
        clock.sleep(wait);
        job = flush.poll().value();
        finish(report);
        return wait;
    }

    void wait_for_flush() {
        flush.when_flushed([this](const Report& report) { answers.push_back(!report.fault); });
    }

    const Report fault{.fault = "no answer", .self_test_error = nullptr};
    ssd1327::test::ManualClock clock;
    ssd1327::Frame picture{{2, 1}};
    bool may_scroll = true;
    FlushLoop flush{clock, [this] { return Composed{picture, may_scroll}; }};
    Job job;
    std::vector<bool> answers;
};

TEST_F(Flush, TheFirstChangeGoesAtOnceAndTheNextKeepsTheInterval) {
    EXPECT_EQ(flush.deadline(), std::nullopt);
    draw(1);
    EXPECT_EQ(run_job(), 0ms);
    clock.sleep(3ms);
    draw(2);
    EXPECT_FALSE(flush.poll());
    EXPECT_EQ(run_job(), 7ms);
    EXPECT_EQ(flush.deadline(), std::nullopt);
}

TEST_F(Flush, ChangesDuringAJobBecomeOneJobWithTheNewestPicture) {
    draw(1);
    ASSERT_TRUE(flush.poll());
    clock.sleep(1s);
    for (const int level : {2, 3, 4}) {
        draw(level);
        EXPECT_FALSE(flush.poll());
    }
    EXPECT_EQ(flush.busy_for(clock.now()), 1s);
    finish();
    run_job();
    EXPECT_EQ(job.pictures.back().at(0, 0), 4);
    EXPECT_EQ(flush.status().merged_frames, 2U);
    EXPECT_EQ(flush.deadline(), std::nullopt);
}

TEST_F(Flush, AWaiterIsAnsweredByTheFirstJobThatHasItsChanges) {
    wait_for_flush();
    EXPECT_EQ(answers.size(), 1U);
    draw(1);
    ASSERT_TRUE(flush.poll());
    wait_for_flush();
    draw(2);
    wait_for_flush();
    finish();
    EXPECT_EQ(answers.size(), 2U);
    run_job(fault);
    EXPECT_EQ(answers, (std::vector{true, true, false}));
}

TEST_F(Flush, RetriesSlowDownToTwoSecondsUnlessSomebodyWaits) {
    draw(1);
    for (const int ms : {0, 20, 40, 80, 160, 320, 640, 1280, 2000, 2000}) {
        EXPECT_EQ(run_job(fault), std::chrono::milliseconds(ms));
    }
    EXPECT_FALSE(flush.status().healthy);
    wait_for_flush();
    EXPECT_EQ(run_job(), 100ms);
    EXPECT_TRUE(flush.status().healthy);
    EXPECT_EQ(flush.status().errors, 10U);
    draw(2);
    run_job(fault);
    EXPECT_EQ(run_job(), 20ms);
}

TEST_F(Flush, DrawingOnADarkPanelStartsNoJob) {
    flush.set_settings({.power = ssd1327::Power::sleep});
    run_job();
    draw(7);
    EXPECT_EQ(flush.deadline(), std::nullopt);
    flush.set_settings({});
    run_job();
    EXPECT_EQ(job.pictures.back().at(0, 0), 7);
}

TEST_F(Flush, ARefreshGoesOnAtTheFrameIntervalUntilItIsDone) {
    flush.add_step(&ExtraSteps::begin_refresh);
    run_job({.refreshing = true});
    EXPECT_TRUE(job.extra_steps.begin_refresh);
    run_job({.refreshing = true});
    EXPECT_EQ(run_job(), 10ms);
    EXPECT_FALSE(job.extra_steps.begin_refresh);
    EXPECT_EQ(flush.deadline(), std::nullopt);
    EXPECT_EQ(flush.status().refreshes, 1U);
}

TEST_F(Flush, SlicesFollowAtOnceButNewPicturesKeepTheInterval) {
    draw(1);
    run_job({.slices_behind = 1});
    draw(2);
    draw(3);
    EXPECT_EQ(run_job({.slices_behind = 2}), 0ms);
    EXPECT_EQ(job.pictures.back().at(0, 0), 1);
    clock.sleep(10ms);
    EXPECT_EQ(run_job(), 0ms);
    EXPECT_EQ(job.pictures.front().at(0, 0), 2);
    EXPECT_EQ(job.pictures.back().at(0, 0), 3);
    EXPECT_EQ(flush.deadline(), std::nullopt);
}

TEST_F(Flush, OnePictureThatIsNoScrollRulesItOutForItsWholeJobAndNoOther) {
    draw(1);
    run_job({.slices_behind = 1});
    EXPECT_TRUE(job.may_scroll);
    may_scroll = false;
    draw(2);
    may_scroll = true;
    draw(3);
    clock.sleep(10ms);
    run_job();
    EXPECT_FALSE(job.may_scroll);
    draw(4);
    run_job();
    EXPECT_TRUE(job.may_scroll);
}

TEST_F(Flush, AWaiterWaitsForItsOwnSlicesButNotForLaterChanges) {
    draw(1);
    wait_for_flush();
    run_job({.slices_behind = 1});
    clock.sleep(10ms);
    draw(2);
    wait_for_flush();
    run_job({.slices_behind = 2});
    EXPECT_EQ(answers.size(), 0U);
    run_job({.slices_behind = 2});
    EXPECT_EQ(answers.size(), 1U);
    wait_for_flush();
    run_job(fault);
    EXPECT_EQ(answers, (std::vector{true, false, false}));
}

} // namespace
} // namespace ssd1327d
