// SPDX-License-Identifier: MIT
// A screen file is either refused with a ConfigError, or the daemon takes all of its widgets and
// they find a place on a round panel.
#include <cstdint>

#include "fuzz/fuzzing.h"
#include "unit/screen/rig.h"
#include "values/row_value.h"

using namespace ssd1327;
using namespace ssd1327::screen;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string text(reinterpret_cast<const char*>(data), size);
    Screen screen;
    try {
        screen = test::screen_of(text);
    } catch (const ConfigError&) {
        return 0;
    }
    input_accepted = true;

    // Each source gives the file's last line, so that filters have something to work on.
    const auto reading =
        std::make_shared<RawReading>(std::string(trim(lines_of(text).back(), "# ")));
    std::deque<RowValue> values;
    for (const Row& row : screen.rows) {
        RowValue& value = values.emplace_back(row);
        value.set_keys({});
        if (row.source) {
            value.take(row.filter.apply(*reading, [] { return true; }), reading, {});
        }
        value.advance({});
    }
    const View view =
        view_of(screen, {[&](std::size_t row) { return std::vector{&values[row].value()}; }});
    const Shape shape{{96, 96}, 2, true};
    Planner planner(test::measure_for(shape));
    planner.update(view, shape);
    for (const Plan::Page& page : planner.plan().pages) {
        for (const auto& [row, area, options, step, form] : page.layers) {
            require(area.x >= 0 && area.y >= 0 && area.x + area.width <= shape.size.width &&
                        area.y + area.height <= shape.size.height,
                    "a row is outside the panel");
            ssd1327d::make_layer({}, "w", {0, 0, area.width, area.height}, test::list_of(options),
                                 {});
        }
    }
    return 0;
}
