// SPDX-License-Identifier: MIT
// A screen from its text to its layers, with the daemon's own widgets but no bus.
#pragma once

#include "layout/planner.h"
#include "support/scene.h"

namespace ssd1327::screen::test {

inline Screen screen_of(std::string_view text) {
    return read_screen(parse_screen(text, "s.toml"), "s.toml");
}

inline schema::OptionList list_of(const Options& options) {
    return {options.begin(), options.end()};
}

/// As Link::measure().
inline Measure measure_for(const Shape& shape) {
    return [shape](const Options& options, int step, int width) -> std::vector<Room> {
        try {
            return ssd1327d::measure_widget(list_of(options), step, width,
                                            {shape.size.width, shape.size.height},
                                            ssd1327d::test::fonts())
                .all();
        } catch (const CallError&) {
            if (!options.contains("value")) {
                throw;
            }
            return {};
        }
    };
}

/// Each row that has a source shows `value`.
inline View view_with(const Screen& screen, const Value& value) {
    return view_of(screen, {[&](std::size_t) { return std::vector{&value}; }});
}

/// What the daemon draws for a widget.
inline Frame render(const Options& options, const std::string& value, client::Area area) {
    const ssd1327d::Time now = ssd1327d::steady_now();
    auto layer =
        ssd1327d::make_layer({}, "w", {0, 0, area.width, area.height}, list_of(options), now);
    layer.take_value(value, ssd1327d::test::fonts(), now);
    layer.paint(ssd1327d::test::fonts(), now,
                ssd1327d::WallTime(std::chrono::seconds(1'790'157'600)));
    return *layer.look.picture;
}

} // namespace ssd1327::screen::test
