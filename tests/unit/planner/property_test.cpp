// SPDX-License-Identifier: MIT
// What must hold for any sequence of pictures, on every layout and bus.

#include <string>
#include <tuple>

#include "support/frame_sequence.h"
#include "unit/planner/painted_module.h"

namespace ssd1327::test {
namespace {

constexpr Module modules[] = {
    square,
    seeed,
    {"wide", Controller::ssd1327, {{128, 96}, 128, 0, 0x51}},
    {"odd", Controller::ssd1327, {{37, 21}, 128, 3, 0x03}},
    {"ssd1328", Controller::ssd1328, {{128, 128}, 128, 0, 0x40}},
    {"ssd0323", Controller::ssd0323, {{128, 80}, 80, 0, 0x00}},
    {"ssd0323_short", Controller::ssd0323, {{128, 64}, 80, 0, 0x52}},
};

struct NamedCosts {
    const char* name;
    BusCosts costs;
};

constexpr NamedCosts buses[] = {
    {"i2c", i2c_costs},
    {"spi", spi_costs},
    {"parallel", {15'000, 0, 5'000}},
};

/// What one window around all the changed bytes of RAM would cost, with no scroll.
std::int64_t bounding_box_time(const Frame& before, const Frame& after, int start_line,
                               int ram_rows, const BusCosts& costs) {
    int left = 64;
    int right = -1;
    int top = ram_rows;
    int bottom = -1;
    for (int y = 0; y < after.height(); ++y) {
        const auto old_row = before.row(y);
        const auto new_row = after.row(y);
        for (int x = 0; x < std::ssize(new_row); ++x) {
            if (old_row[x] != new_row[x]) {
                left = std::min(left, x);
                right = std::max(right, x);
                top = std::min(top, (start_line + y) % ram_rows);
                bottom = std::max(bottom, (start_line + y) % ram_rows);
            }
        }
    }
    if (right < 0) {
        return 0;
    }
    const std::int64_t bytes = 6 + (right - left + 1) * (bottom - top + 1);
    return bytes * costs.byte_ns + costs.command_run_ns + costs.data_run_ns;
}

class AnySequence : public testing::TestWithParam<std::tuple<Module, NamedCosts>> {};

TEST_P(AnySequence, ShowsEachPictureForNoMoreThanItsBoundingBox) {
    const auto& [kind, bus] = GetParam();
    std::mt19937 random(kind.layout.remap + kind.layout.glass.height + bus.costs.byte_ns);
    PaintedModule module(kind, bus.costs);
    Frame shown(kind.layout.glass);
    int scrolls = 0;
    for (int step = 0; step < 80; ++step) {
        SCOPED_TRACE(step);
        const Frame picture = next_picture(random, shown);
        const int start_line = module.painter().start_line();
        ASSERT_TRUE(module.show(picture));
        ASSERT_LE(bus_time(module.buffer(), bus.costs),
                  bounding_box_time(shown, picture, start_line, kind.layout.ram_rows, bus.costs));
        scrolls += module.painter().start_line() != start_line ? 1 : 0;
        shown = picture;

        if (step % 16 == 15) {
            module.rewrite(random_int(random, 0, kind.layout.ram_rows - 1), 16);
            ASSERT_TRUE(module.shows(shown));
        }
    }
    EXPECT_GT(scrolls, 0);
}

INSTANTIATE_TEST_SUITE_P(Layouts, AnySequence,
                         testing::Combine(testing::ValuesIn(modules), testing::ValuesIn(buses)),
                         [](const auto& instance) {
                             return std::string(std::get<0>(instance.param).name) + "_" +
                                    std::get<1>(instance.param).name;
                         });

} // namespace
} // namespace ssd1327::test
