// SPDX-License-Identifier: MIT
#include <gtest/gtest.h>

#include "rig.h"

namespace ssd1327::screen::test {
namespace {

/// "page: row=value, +row=value; ...", with "+" for one that is beside the last.
std::string outline(const View& view) {
    std::string text;
    for (const View::Page& page : view.pages) {
        text += page.name + ": " +
                join(page.rows,
                     [](const View::Row& row) {
                         return (row.widget.beside ? "+" : "") + row.widget.name + '=' +
                                row.content.value.value_or("(none)");
                     }) +
                "; ";
    }
    return text;
}

TEST(View, EachKindHasItsOwnWayToShowThatAValueIsMissing) {
    const Screen screen = screen_of(R"(page.row = [
        {name = "text", file = "f"}, {name = "bar", kind = "bar", file = "f"},
        {name = "qr", kind = "qr", file = "f"}, {name = "own", file = "f", missing = "off"},
        {name = "fixed", value = 1}, {name = "open"}])");
    EXPECT_EQ(outline(view_with(screen, {})),
              "s: text=–, bar=unavailable, qr=, own=off, fixed=1, open=(none); ");
    EXPECT_EQ(outline(view_with(screen, {"7", 1})),
              "s: text=7, bar=7, qr=7, own=7, fixed=1, open=(none); ");
}

TEST(View, AnOptionalRowAndItsPageComeWithTheFirstValueAndThenStay) {
    const Screen screen = screen_of(R"(page = [
        {row = [{name = "a", value = 1}, {name = "b", file = "f", optional = true},
                {name = "c", value = 3, beside = true}]},
        {row = [{name = "d", file = "f", optional = true}]}])");
    EXPECT_EQ(outline(view_with(screen, {})), "s: a=1, c=3; ");
    EXPECT_EQ(outline(view_with(screen, {"2", 1})), "s: a=1, b=2, +c=3; s-2: d=2; ");
    EXPECT_EQ(outline(view_with(screen, {std::nullopt, 1})), "s: a=1, b=–, +c=3; s-2: d=–; ");
}

TEST(View, OnlyARowThatCanGoStaleRepeatsItsValue) {
    const Screen screen = screen_of("page.row = [{file = 'f'}, {file = 'f', stale_ms = '5s'}]");
    const std::vector<View::Row> rows = view_with(screen, {"7", 3}).pages.at(0).rows;
    EXPECT_EQ(rows.at(0).content.repeats, 0U);
    EXPECT_EQ(rows.at(1).content.repeats, 3U);
}

TEST(View, OnlyAnIpv6AddressScrolls) {
    const Screen screen = screen_of("page.row = [{source = 'address'}]");
    const auto scrolls = [&](const char* address) {
        return view_with(screen, {address, 1}).pages[0].rows[0].widget.options.contains("marquee");
    };
    EXPECT_FALSE(scrolls("192.0.2.1"));
    EXPECT_TRUE(scrolls("2001:db8::1"));
}

} // namespace
} // namespace ssd1327::screen::test
