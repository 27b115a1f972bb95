// SPDX-License-Identifier: MIT
#include "sysinfo/page.h"

#include <cmath>

namespace ssd1327ctl {
namespace {

using ssd1327::client::Area;
using ssd1327::client::Options;

/// Keeps clear of the edge, for the pixel shift, and inside a round panel's circle.
Area usable_area(const PageLayout& layout) {
    const auto [width, height] = layout.screen;
    const int margin = layout.round ? width * 15 / 100 : 2;
    return {margin, margin, width - 2 * margin, height - 2 * margin};
}

Area cut_top(Area& area, int height, int gap = 0) {
    const Area top{area.x, area.y, area.width, height};
    area.y += height + gap;
    area.height -= height + gap;
    return top;
}

Area cut_left(Area& area, int width, int gap = 0) {
    const Area left{area.x, area.y, width, area.height};
    area.x += width + gap;
    area.width -= width + gap;
    return left;
}

} // namespace

void create_page(ssd1327::client::Scene& scene, const PageLayout& layout, const Options& common) {
    const auto widget = [&](const std::string& name, Area area, Options options) {
        options.insert(common.begin(), common.end());
        area.width = std::max(area.width, 1);
        area.height = std::max(area.height, 1);
        scene.create_layer("sysinfo." + name, area, options);
    };
    scene.create_layer("sysinfo", {0, 0, layout.screen.width, layout.screen.height}, common)
        .clear();

    Area rest = usable_area(layout);
    const bool large = rest.width >= 110 && rest.height >= 110;
    const bool flat = rest.height < 72;
    Area title = cut_top(rest, large ? 15 : 12);
    const std::string title_size = large ? "12" : "10";
    if (rest.width >= 110) {
        widget("host", cut_left(title, title.width - (large ? 38 : 32), 2),
               {{"kind", "text"}, {"font", "DejaVu Sans Bold"}, {"size", title_size}});
        widget("clock", title, {{"kind", "clock"}, {"align", "right"}, {"size", title_size}});
    } else {
        widget("host", title,
               {{"kind", "text"}, {"font", "DejaVu Sans Bold"}, {"size", title_size}});
    }
    widget("address", cut_top(rest, large ? 13 : 11, large ? 4 : 1),
           {{"kind", "text"}, {"size", large ? "10" : "9"}, {"level", "9"}, {"marquee", "true"}});

    const int meters = layout.thermometer ? 3 : 2;
    const int bar_height = large ? 18 : 12;
    const Area graph = flat ? cut_left(rest, rest.width * 2 / 5, 4)
                            : cut_top(rest, rest.height - meters * bar_height - 2, 2);
    widget("cpu", graph,
           {{"kind", "graph"}, {"label", "CPU"}, {"min", "0"}, {"max", "100"}, {"unit", "%"}});
    const int step = rest.height / meters;
    widget("memory", cut_top(rest, step - 1, 1), {{"kind", "bar"}, {"label", "RAM"}});
    widget("disk", cut_top(rest, step - 1, 1), {{"kind", "bar"}, {"label", "Disk"}});
    if (layout.thermometer) {
        widget("temperature", cut_top(rest, step - 1, 1),
               {{"kind", "bar"}, {"label", "Temp"}, {"min", "20"}, {"max", "90"}, {"unit", "°C"}});
    }
}

void update_page(ssd1327::client::Scene& scene, const PageLayout& layout, const Vitals& vitals,
                 std::size_t turn) {
    const auto show = [&](const std::string& name, std::optional<double> number) {
        if (number) {
            scene.layer("sysinfo." + name).set_value(std::to_string(std::lround(*number)));
        }
    };
    const auto& addresses = vitals.addresses;
    scene.layer("sysinfo.host").set_value(vitals.host);
    scene.layer("sysinfo.address")
        .set_value(addresses.empty() ? "no network" : addresses[turn % addresses.size()]);
    show("cpu", vitals.cpu_percent);
    show("memory", vitals.memory_percent);
    show("disk", vitals.disk_percent);
    show("temperature", layout.thermometer ? vitals.celsius : std::nullopt);
}

} // namespace ssd1327ctl
