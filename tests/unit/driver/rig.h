// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <optional>
#include <random>

#include <gtest/gtest.h>

#include "driver/driver.h"
#include "support/frames.h"
#include "support/kernel/fake_board.h"
#include "support/manual_clock.h"

namespace ssd1327::test {

inline constexpr Pins all_controls = pin::reset | pin::vci | pin::vcc;

/// A built-in profile with less glass, for tests that repaint thousands of times.
Profile shrunk(std::string_view name, Size size = {8, 16});

/// For EXPECT_TRUE: there was no fault.
testing::AssertionResult sent(const std::optional<Fault>& fault);

/// The picture moved up, with fresh noise below: what a log does.
Frame scrolled_up(std::mt19937& random, const Frame& picture, int rows);

/// A driver that reaches a simulated module through a real transport and the fake kernel.
struct Rig {
    Rig(Profile module_profile, const BoardSpec& spec, bool plain_updates = false);

    /// As if the process were killed and started again.
    void restart();

    Simulator& module() { return board.module(); }
    Frame noise(Rotation rotation = Rotation::none);

    /// Shows the picture. The glass must then be it, or dark unless the panel is to be on, and the
    /// simulator must have no complaint.
    testing::AssertionResult shows(const Frame& picture, const Settings& settings = {});
    testing::AssertionResult glass_is(const Frame& picture, const Settings& settings = {});
    testing::AssertionResult lawful();
    testing::AssertionResult refresh();

    Profile profile;
    ManualClock clock;
    FakeBoard board;
    Wiring wiring;
    std::unique_ptr<Transport> transport;
    std::optional<Driver> driver;
    std::mt19937 random{1327};
};

} // namespace ssd1327::test
