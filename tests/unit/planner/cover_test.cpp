// SPDX-License-Identifier: MIT
#include "planner/cover.h"

#include <algorithm>
#include <limits>

#include "planner/slicer.h"
#include "support/frames.h"

namespace ssd1327::planner {
namespace {

using test::random_int;

int cost_of(std::span<const Window> windows, int overhead) {
    int cost = 0;
    for (const Window& window : windows) {
        cost += window.size() + overhead;
    }
    return cost;
}

bool covers(std::span<const Window> windows, std::span<const Columns> rows) {
    std::vector<Columns> left(rows.begin(), rows.end());
    for (const Window& window : windows) {
        for (int y = window.rows.begin; y < window.rows.end; ++y) {
            left.at(y) &= ~columns_in(window.columns);
        }
    }
    return std::ranges::all_of(left, [](Columns columns) { return columns == 0; });
}

/// Tries every set of cuts between the rows.
int cheapest_by_rows(std::span<const Columns> rows, int overhead) {
    if (rows.empty()) {
        return 0;
    }
    if (rows.front() == 0) {
        return cheapest_by_rows(rows.subspan(1), overhead);
    }
    int best = std::numeric_limits<int>::max();
    Columns all = 0;
    for (int height = 1; height <= std::ssize(rows); ++height) {
        all |= rows[height - 1];
        best = std::min(best, extent(all).size() * height + overhead +
                                  cheapest_by_rows(rows.subspan(height), overhead));
    }
    return best;
}

TEST(Slicer, FindsTheCheapestParallelCuts) {
    constexpr int side = 8;
    std::mt19937 random(1);
    for (int round = 0; round < 300; ++round) {
        std::array<Columns, side> rows{};
        std::array<Columns, side> transposed{};
        for (int i = random_int(random, 1, 20); i > 0; --i) {
            const int x = random_int(random, 0, side - 1);
            const int y = random_int(random, 0, side - 1);
            rows[y] |= Columns{1} << x;
            transposed[x] |= Columns{1} << y;
        }
        const int overhead = random_int(random, 1, 12);
        const int cheapest =
            std::min(cheapest_by_rows(rows, overhead), cheapest_by_rows(transposed, overhead));

        Slicer slicer(overhead);
        EXPECT_FALSE(slicer.beat(cheapest, rows, 0));
        ASSERT_TRUE(slicer.beat(1000, rows, 0));
        EXPECT_EQ(cost_of(slicer.windows(), overhead), cheapest);
        EXPECT_TRUE(covers(slicer.windows(), rows));
    }
}

TEST(Cover, HoldsEveryChangeHoweverLittleEffortIsAllowed) {
    std::mt19937 random(2);
    Changes changes{.bounds = {{0, max_cells}, {0, max_ram_rows}}};
    for (int i = 0; i < 400; ++i) {
        changes.rows[random_int(random, 0, max_ram_rows - 1)] |=
            Columns{1} << random_int(random, 0, max_cells - 1);
    }

    constexpr int overhead = 9;
    int last_cost = std::numeric_limits<int>::max();
    for (const int effort : {0, 100'000, 10'000'000}) {
        const std::vector<Window> windows = find_cover(changes, overhead, effort);
        EXPECT_TRUE(covers(windows, changes.rows));
        EXPECT_LT(cost_of(windows, overhead), last_cost);
        last_cost = cost_of(windows, overhead);
    }
}

} // namespace
} // namespace ssd1327::planner
