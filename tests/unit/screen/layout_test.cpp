// SPDX-License-Identifier: MIT
#include <gtest/gtest.h>

#include "rig.h"

namespace ssd1327::screen::test {
namespace {

const Shape square{{128, 128}, 1};
const Shape wide{{128, 64}, 1};

Plan plan_of(const std::string& text, const Shape& shape) {
    const Screen screen = screen_of(text);
    Planner planner(measure_for(shape));
    planner.update(view_with(screen, {}), shape);
    return planner.plan();
}

std::string times(int count, const std::string& row) {
    std::string text;
    for (int i = 0; i < count; ++i) {
        text += "[[page.row]]\n" + row + '\n';
    }
    return text;
}

std::vector<std::size_t> rows_on_each_page(const Plan& plan) {
    std::vector<std::size_t> counts(plan.pages.size());
    std::ranges::transform(plan.pages, counts.begin(),
                           [](const auto& p) { return p.layers.size(); });
    return counts;
}

TEST(Layout, UsesAsFewPagesAsPossibleAndFillsThemEvenly) {
    using Counts = std::vector<std::size_t>;
    EXPECT_EQ(rows_on_each_page(plan_of(times(12, "value = 'x'"), square)), (Counts{6, 6}));
    EXPECT_EQ(rows_on_each_page(plan_of(times(11, "value = 'x'"), wide)), (Counts{4, 3, 4}));
    EXPECT_EQ(rows_on_each_page(plan_of(times(8, "kind = 'gauge'"), square)), (Counts{4, 4}));
}

TEST(Layout, AVeryWidePanelGetsASecondColumnOnlyToSaveAPage) {
    const Shape strip{{256, 64}, 1};
    const auto lefts = [&](int rows) {
        std::vector<int> found;
        for (const Plan::Page& page : plan_of(times(rows, "value = 'x'"), strip).pages) {
            for (const Plan::Layer& layer : page.layers) {
                found.push_back(layer.area.x / 128);
            }
        }
        return found;
    };
    EXPECT_EQ(lefts(4), (std::vector{0, 0, 0, 0}));
    EXPECT_EQ(lefts(8), (std::vector{0, 0, 0, 0, 1, 1, 1, 1}));
    const Plan longer = plan_of(times(12, "value = 'x'"), strip);
    EXPECT_EQ(rows_on_each_page(longer), (std::vector<std::size_t>{8, 4}));
    EXPECT_EQ(longer.pages.back().layers.back().area.width, 254);
}

TEST(Layout, RowsThatAreAlikeHaveOneSizeAndForm) {
    const Plan plan = plan_of(times(2, "kind = 'bar'\nlabel = '/'") +
                                  times(1, "kind = 'bar'\nlabel = '/mnt/backup'") +
                                  times(4, "kind = 'bar'\nlabel = '/srv'"),
                              square);
    ASSERT_EQ(plan.pages.size(), 1U);
    for (const Plan::Layer& layer : plan.pages[0].layers) {
        EXPECT_EQ(layer.area.height, plan.pages[0].layers[0].area.height);
        EXPECT_EQ(layer.options.at("size"), plan.pages[0].layers[0].options.at("size"));
    }
}

TEST(Layout, ALongTextWrapsUnlessTheFileSaysOtherwise) {
    const auto layer_for = [](const std::string& more) {
        return plan_of(times(1, "value = 'Light rain from the afternoon, then clearing'\n" + more) +
                           times(1, "kind = 'graph'"),
                       square)
            .pages.at(0)
            .layers.at(0);
    };
    EXPECT_EQ(layer_for("").options.at("wrap"), "true");
    EXPECT_GT(layer_for("").area.height, 24);
    EXPECT_LT(layer_for("wrap = false").area.height, 20);
    EXPECT_LT(layer_for("marquee = true").area.height, 20);
}

TEST(Layout, GrowsForAValueThatNeedsItAndThenSettles) {
    const Screen screen =
        screen_of(R"(page.row = [{label = "Now", file = "f"}, {kind = "graph"}])");
    Planner planner(measure_for(square));
    const auto moves_for = [&](const char* text) {
        return planner.update(view_with(screen, {text, 1}), square);
    };
    const auto height = [&] { return planner.plan().pages.at(0).layers.at(0).area.height; };
    EXPECT_TRUE(moves_for("5"));
    const int first = height();
    EXPECT_FALSE(moves_for("12345") || moves_for("idle") || moves_for(""));
    EXPECT_TRUE(moves_for("one\ntwo\nthree"));
    const int grown = height();
    EXPECT_GT(grown, 3 * first);
    EXPECT_FALSE(moves_for("5") || moves_for("one\ntwo") || moves_for("one\ntwo\nthree"));
    EXPECT_EQ(height(), grown);
}

TEST(Layout, APageThatAPassingValueHasSplitIsOneAgainAfterAWhile) {
    const Screen screen = screen_of("page.row = [{file = 'f'}, {file = 'f'}]");
    Planner planner(measure_for(wide));
    const auto pages_for = [&](const char* text, Instant now) {
        planner.update(view_with(screen, {text, 1}), wide, now);
        return planner.plan().pages.size();
    };
    EXPECT_EQ(pages_for("1\n2\n3\n4", {}), 2U);
    EXPECT_EQ(planner.next_review(), std::nullopt);
    EXPECT_EQ(pages_for("up", Instant() + std::chrono::seconds(1)), 2U);
    EXPECT_EQ(pages_for("up", planner.next_review().value()), 1U);
    EXPECT_EQ(planner.next_review(), std::nullopt);
}

TEST(Layout, APairStaysOnOnePageEvenIfItMustBeStacked) {
    const std::string pair = times(1, "value = 'Schönefeld-Flughafen'\nsize = 10") +
                             times(1, "value = 'ausgefallen'\nsize = 10\nbeside = true");
    const Plan plan = plan_of(pair + pair + pair, wide);
    for (const std::size_t rows : rows_on_each_page(plan)) {
        EXPECT_EQ(rows % 2, 0U);
    }
}

TEST(Layout, ALineThatMayBeShortenedStaysBesideItsNeighbour) {
    const Plan plan = plan_of(times(1, "value = 'M10 Warschauer Straße, Berlin'\nwrap = false") +
                                  times(1, "value = '12 min'\nbeside = true"),
                              square);
    EXPECT_EQ(plan.pages.at(0).layers.at(0).area.y, plan.pages.at(0).layers.at(1).area.y);
}

TEST(Layout, ALineThatMayBeShortenedIsWholeIfItCanBe) {
    const std::string row = "value = 'Living room lights'\n";
    EXPECT_EQ(
        plan_of(times(1, row + "wrap = false"), square).pages.at(0).layers.at(0).options["size"],
        plan_of(times(2, row), square).pages.at(0).layers.at(0).options["size"]);
}

TEST(Layout, AListWithOneItemThatIsTooWideStillShowsThemAll) {
    const Plan plan = plan_of(
        times(2, "kind = 'bar'") +
            times(1, "kind = 'list'\nvalue = ['a', 'b', 'c', 'd', '" + std::string(60, 'e') + "']"),
        wide);
    EXPECT_GE(plan.pages.back().layers.back().area.height, 5 * 10);
}

TEST(Layout, ANumberIsNotMeasuredAgainForOtherDigits) {
    const Screen screen = screen_of(R"(page.row = [{kind = "bar", label = "CPU", file = "f"}])");
    int calls = 0;
    Planner planner(
        [&, measure = measure_for(square)](const Options& options, int step, int width) {
            ++calls;
            return measure(options, step, width);
        });
    planner.update(view_with(screen, {"10", 1}), square);
    calls = 0;
    for (int value = 0; value <= 100; ++value) {
        EXPECT_FALSE(planner.update(view_with(screen, {std::to_string(value), 1}), square));
    }
    EXPECT_EQ(calls, 2) << "once for one digit, and once for three";
}

} // namespace
} // namespace ssd1327::screen::test
