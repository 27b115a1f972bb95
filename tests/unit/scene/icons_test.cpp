// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include "common/icons/names.h"
#include "common/icons/weather.h"
#include "fixture.h"

namespace ssd1327d::test {
namespace {

using ssd1327::find_icon;
using ssd1327::icon_problem;

TEST(IconNames, CoverTheWeather) {
    EXPECT_EQ(ssd1327::weather_states().size(), 15U);
    for (const auto& state : ssd1327::weather_states()) {
        EXPECT_EQ(icon_problem(state.name), std::nullopt);
        EXPECT_EQ(icon_problem(fmt::format("mdi:{}", state.value)), std::nullopt);
    }
    for (int code = 0; code < 100; ++code) {
        EXPECT_EQ(icon_problem(fmt::format("wmo:{}", code)), std::nullopt);
    }
    for (const auto& [name, glyph] : OptionList{{"wmo:0", "weather-sunny"},
                                                {"WMO: 03", "weather-cloudy"},
                                                {"wmo:45", "weather-fog"},
                                                {"wmo:65", "weather-pouring"},
                                                {"wmo:71", "weather-snowy"},
                                                {"hail", "weather-hail"},
                                                {" MDI:Fan\n", "fan"}}) {
        EXPECT_EQ(find_icon(name).value().name, glyph);
    }
}

TEST(IconNames, AMistakeGetsTheLikelyFix) {
    for (const auto& [name, fix] : OptionList{{"termometer", "\"thermometer\"?"},
                                              {"mdi:hard_disk", "\"harddisk\"?"},
                                              {"mdi-fan", "\"fan\"?"},
                                              {"fan-of-some-kind", "\"fan\"?"},
                                              {"wmo:100", "wmo:0 to wmo:99"},
                                              {"wmo:-1", "wmo:0 to wmo:99"},
                                              {"", "ssd1327ctl icons"},
                                              {"{}\n%s", "\"{}?%s\""}}) {
        const std::string problem = icon_problem(name).value_or("");
        EXPECT_NE(problem.find(fix), std::string::npos) << name << ": " << problem;
    }
}

class IconWidgets : public SceneFixture {
protected:
    Frame picture(const OptionList& options, Size size) {
        scene.remove_all_layers(user);
        scene.create_layer(user, "w", Rect::of(size), options);
        return *scene.layer("w").look.picture;
    }

    static OptionList plus(OptionList options, const OptionList& more) {
        options.insert(options.end(), more.begin(), more.end());
        return options;
    }

    static int count(const Frame& frame, int least_level) {
        return static_cast<int>(std::ranges::count_if(
            lit_pixels(frame), [&](Point at) { return frame.at(at.x, at.y) >= least_level; }));
    }

    /// In the least room that it asks for, a widget must show the whole icon, and no less besides.
    void expect_whole_icon(const OptionList& plain, int step) {
        const auto with_icon = [&](const char* name) { return plus(plain, {{"icon", name}}); };
        const auto rooms = scene.measure_widget(with_icon("checkbox-blank"), step, 128).all();
        EXPECT_EQ(rooms, scene.measure_widget(with_icon("minus"), step, 128).all());
        for (const Room& room : rooms) {
            if (room.form == Form::cut) {
                continue;
            }
            const OptionList more(room.options.begin(), room.options.end());
            const Size size{room.width, room.height};
            const Frame full = picture(plus(with_icon("checkbox-blank"), more), size);
            const Frame thin = picture(plus(with_icon("minus"), more), size);
            // The square covers 9x9 pixels at the least, and the minus sign a seventh of that.
            EXPECT_GE(count(full, 1) - count(thin, 1), 70) << room.width << "x" << room.height;
        }
    }
};

TEST_F(IconWidgets, EveryKindHasRoomForItsIcon) {
    for (const std::string kind : {"text", "bar", "gauge", "graph", "bars", "clock", "list"}) {
        for (const std::string label : {"", "Disk"}) {
            for (int step = 0; step <= schema::step::large; ++step) {
                SCOPED_TRACE(fmt::format("{} '{}' at {}", kind, label, step));
                expect_whole_icon({{"kind", kind}, {"label", label}, {"value", "42"}}, step);
            }
        }
    }
}

TEST_F(IconWidgets, TheIconMovesATextAsideByWhatMeasureAdds) {
    for (const std::string label : {"", "Door"}) {
        const OptionList plain{
            {"kind", "text"}, {"label", label}, {"value", "open"}, {"size", "10"}};
        const OptionList with_icon = plus(plain, {{"icon", "fan"}});
        const Room before = scene.measure_widget(plain, 1, 128).all().front();
        const Room after = scene.measure_widget(with_icon, 1, 128).all().front();
        const int added = after.width - before.width;
        EXPECT_GT(added, 10);
        Frame drawn = picture(with_icon, {after.width, after.height});
        drawn.fill({0, 0, added + 1, after.height}, 0);
        Frame expected(drawn.size());
        draw::overlay(expected, picture(plain, {before.width, before.height}), {added, 0});
        EXPECT_TRUE(same_picture(drawn, expected)) << label;
    }
}

TEST_F(IconWidgets, TheKindIconFillsItsLayerAndKeepsItsValueOnAMistake) {
    // On the font's grid of 24, this square goes from 6 to 18.
    Frame square({52, 52});
    square.fill({14, 14, 24, 24}, 15);
    EXPECT_TRUE(same_picture(picture({{"kind", "icon"}, {"value", "stop"}}, {52, 52}), square));
    for (const auto& call : std::vector<std::function<void()>>{
             [&] { scene.set_value(user, "w", "stopp"); },
             [&] { scene.create_layer(user, "w", {0, 0, 9, 9}, {{"kind", "bar"}, {"icon", "?"}}); },
             [&] { scene.measure_widget({{"kind", "icon"}, {"value", "stopp"}}, 0, 99); }}) {
        EXPECT_EQ(refusal(call), CallError::Kind::invalid_args);
    }
    EXPECT_TRUE(same_picture(*scene.layer("w").look.picture, square));
    scene.set_value(user, "w", "unavailable");
    const int dash_pixels = count(scene.compose(), 1);
    EXPECT_TRUE(dash_pixels > 0 && dash_pixels < 12) << dash_pixels;
}

TEST_F(IconWidgets, AnAlertMarksEveryKindWithFewBrightPixelsAndNoRoom) {
    for (const schema::WidgetKind& kind : schema::widget_kinds) {
        SCOPED_TRACE(kind.name);
        const OptionList plain{{"kind", kind.name},
                               {"value", kind.takes == schema::Takes::icon_name ? "fan" : "42"}};
        const OptionList marked = plus(plain, {{"alert", "true"}});
        EXPECT_EQ(scene.measure_widget(plain, 1, 128).all(),
                  scene.measure_widget(marked, 1, 128).all());
        const Frame before = picture(plain, {100, 50});
        const Frame after = picture(marked, {100, 50});
        const int added = count(after, 4) - count(before, 4);
        EXPECT_TRUE(added > 150 && added <= 300) << added;
        EXPECT_TRUE(std::ranges::all_of(lit_pixels(before), [&](Point at) {
            return after.at(at.x, at.y) >= before.at(at.x, at.y);
        }));
    }
}

} // namespace
} // namespace ssd1327d::test
