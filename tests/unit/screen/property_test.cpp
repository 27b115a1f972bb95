// SPDX-License-Identifier: MIT
// Random screens on every profile, judged by the pixels that the daemon's widgets draw.
//
// Each word of a label or a value ends in a 1. A word is on the glass if the picture changes when
// that 1 becomes a 0, which is as wide.
#include <gtest/gtest.h>

#include <random>

#include <ssd1327/profile.h>

#include "rig.h"
#include "support/frames.h"

namespace ssd1327::screen::test {
namespace {

using ssd1327::test::random_int;

class Author {
public:
    explicit Author(unsigned seed) : random_(seed) {}

    std::string screen() {
        std::string text;
        bool beside = true;
        for (int rows = random_int(random_, 1, one_in(4) ? 12 : 5); rows > 0; --rows) {
            beside = !beside && one_in(4);
            text += "[[page.row]]\n" + row() + (beside ? "beside = true\n" : "");
        }
        return text;
    }

    std::string text() {
        std::string lines = words(one_in(12) ? 60 : one_in(3) ? 8 : 2);
        for (int more = one_in(4) ? random_int(random_, 1, 3) : 0; more > 0; --more) {
            lines += '\n' + words(3);
        }
        return lines;
    }

private:
    bool one_in(int chances) { return random_int(random_, 1, chances) == 1; }

    std::string words(int most) {
        constexpr std::array all{"A1",   "Up1",    "CPU1",   "sda1",      "Temp1",
                                 "jpg1", "Küche1", "Humid1", "Download1", "192.68.88.201"};
        std::string some;
        for (int count = random_int(random_, 1, most); count > 0; --count) {
            const std::string word = all.at(random_int(random_, 0, all.size() - 1));
            some += (some.empty() ? "" : " ") + word;
        }
        return some;
    }

    std::string row() {
        std::string keys = one_in(3) ? "" : fmt::format("label = '{}'\n", words(one_in(4) ? 3 : 1));
        keys += one_in(8) ? "font = 'DejaVu Sans Bold'\n" : "";
        const auto meter = [&](const char* kind) {
            // The layout keeps room for the widest figures of a scale, so these are such.
            constexpr std::array readings{"value = 100", "unit = '°C'\nvalue = 88.8",
                                          "max = 9000\nunit = ' rpm'\nvalue = 8888"};
            return fmt::format("kind = '{}'\n{}{}\n", kind, keys,
                               readings.at(random_int(random_, 0, 2)));
        };
        switch (random_int(random_, 0, 9)) {
        case 0:
        case 1:
            return meter("bar");
        case 2:
            return meter("gauge");
        case 3:
            return meter("graph");
        case 4:
            return fmt::format("kind = 'clock'\n{}value = '%H:%M{}'\n", keys,
                               one_in(2) ? "" : "%n%A %B1");
        case 5:
            return fmt::format("kind = 'list'\n{}value = ['{}', '{}']\n", keys, words(1), words(2));
        case 6:
            keys += one_in(2) ? fmt::format("size = {}\n", random_int(random_, 9, 24))
                              : "wrap = true\n";
            [[fallthrough]];
        default:
            return keys + (one_in(2) ? "file = 'f'\n" : fmt::format("value = '''{}'''\n", text()));
        }
    }

    std::mt19937 random_;
};

/// How many pixel rows differ.
int rows_that_differ(const Frame& a, const Frame& b) {
    int rows = 0;
    for (int y = 0; y < a.height(); ++y) {
        bool differs = false;
        for (int x = 0; x < a.width(); ++x) {
            differs = differs || a.at(x, y) != b.at(x, y);
        }
        rows += differs ? 1 : 0;
    }
    return rows;
}

/// Whether each word shows, at its full height. Of a long text, the last ones are tried.
bool is_whole(Options options, std::string value, client::Area area) {
    constexpr int least_digit_height = 6;
    const Frame picture = render(options, value, area);
    const auto shows_all_of = [&](std::string& text) {
        int tried = 0;
        for (auto c = text.rbegin(); c != text.rend() && tried < 4; ++c) {
            if (*c == '1' && (c == text.rbegin() || c[-1] == ' ' || c[-1] == '\n')) {
                ++tried;
                *c = '0';
                const int rows = rows_that_differ(picture, render(options, value, area));
                *c = '1';
                if (rows < least_digit_height) {
                    return false;
                }
            }
        }
        return true;
    };
    if (options.contains("label") && !shows_all_of(options["label"])) {
        return false;
    }
    if (!facts_of(kind_of(*find_named(schema::widget_kinds, options["kind"]))).shows_one_number()) {
        return shows_all_of(value);
    }
    // A meter's number moves its track too, so the end of its figures is tried instead.
    std::string& unit = options.try_emplace("unit", "%").first->second;
    const std::string given = unit;
    unit.back() = given == "%" ? '#' : given == "°C" ? 'R' : 'n';
    return rows_that_differ(picture, render(options, value, area)) > 0;
}

/// With the smallest letters, and with the panel to itself. A little slack allows for rounding.
bool could_be_whole(const View::Row& row, const Shape& shape) {
    Options options = row.widget.options;
    options.emplace("size", row.widget.kind == Kind::gauge ? "8" : "9");
    if (row.widget.kind == Kind::text) {
        options["wrap"] = "true";
    }
    client::Area area = shape.safe_area();
    area.width -= 4;
    area.height -= 4;
    return is_whole(options, *row.content.value, area);
}

bool is_visible(int x, int y, const Shape& shape) {
    const auto [width, height] = shape.size;
    const double across = std::abs(x + 0.5 - width / 2.0) + shape.margin;
    const double down = std::abs(y + 0.5 - height / 2.0) + shape.margin;
    return shape.round ? std::hypot(across, down) <= width / 2.0
                       : across <= width / 2.0 && down <= height / 2.0;
}

void check_page(const Plan::Page& page, const View& view, const Shape& shape) {
    Frame taken({shape.size.width, shape.size.height});
    std::set<int> used_rows;
    std::string cut_text;
    for (const auto& [index, area, options, step, form] : page.layers) {
        const View::Row& row = view.pages[page.of].rows[index];
        const std::string where = fmt::format("{} in {}x{}", row.place, area.width, area.height);
        SCOPED_TRACE(where);
        const Frame picture = render(options, *row.content.value, area);
        for (int y = 0; y < area.height; ++y) {
            used_rows.insert(area.y + y);
            for (int x = 0; x < area.width; ++x) {
                ASSERT_TRUE(is_visible(area.x + x, area.y + y, shape));
                // A layer's black covers its neighbour as much as its letters do.
                ASSERT_EQ(taken.at(area.x + x, area.y + y), 0);
                taken.set(area.x + x, area.y + y, 1);
            }
        }
        EXPECT_NE(picture, Frame(picture.size()));
        if (!is_whole(options, *row.content.value, area)) {
            EXPECT_FALSE(could_be_whole(row, shape));
            cut_text = row.widget.kind == Kind::text ? where : cut_text;
        }
    }
    // A text can always wrap, so one that is cut must have been given the whole height.
    if (!cut_text.empty()) {
        EXPECT_GE(std::ssize(used_rows), shape.safe_area().height) << cut_text;
    }
}

std::vector<Shape> all_shapes() {
    std::vector<Shape> shapes{{{96, 96}, 1, true}};
    for (const Profile& profile : profiles()) {
        const auto [width, height] = profile.size;
        shapes.push_back({{width, height}, static_cast<int>(shapes.size() % 3), profile.round});
        if (width != height) {
            shapes.push_back({{height, width}, 1, profile.round});
        }
    }
    return shapes;
}

TEST(LayoutProperty, ATextThatOnlyTheCircleCutsGetsAllOfItsHeight) {
    const Screen screen =
        screen_of(R"(page.row = [{value = "Up1 sda1 CPU1 Humid1 192.68.88.201 )"
                  R"(Humid1 Download1 Download1 A1 CPU1 Temp1 Download1 Humid1"}])");
    const Shape shape{{128, 128}, 2, true};
    const View view = view_with(screen, {});
    Planner planner(measure_for(shape));
    planner.update(view, shape);
    check_page(planner.plan().pages.at(0), view, shape);
}

TEST(LayoutProperty, NothingOverlapsOrLeavesTheGlassOrIsCutWhileRoomIsFree) {
    const char* more = std::getenv("SCREENS_FOR_EACH_SHAPE");
    unsigned seed = 0;
    for (const Shape& shape : all_shapes()) {
        for (int i = more != nullptr ? *to_number<int>(more) : 6; i > 0 && !HasFailure(); --i) {
            Author author(++seed);
            const std::string text = author.screen();
            const Screen screen = screen_of(text);
            Planner planner(measure_for(shape));
            for (const std::string& live : {author.text(), author.text()}) {
                SCOPED_TRACE(fmt::format("seed {} on {}x{}{}, with the value \"{}\":\n{}", seed,
                                         shape.size.width, shape.size.height,
                                         shape.round ? " round" : "", live, text));
                const Value value{live, 1};
                const View view = view_with(screen, value);
                planner.update(view, shape);
                std::vector<std::size_t> order;
                for (const Plan::Page& page : planner.plan().pages) {
                    check_page(page, view, shape);
                    std::ranges::transform(page.layers, std::back_inserter(order),
                                           &Plan::Layer::row);
                }
                EXPECT_TRUE(order.size() == screen.rows.size() && std::ranges::is_sorted(order));
            }
        }
    }
}

} // namespace
} // namespace ssd1327::screen::test
