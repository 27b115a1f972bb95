// SPDX-License-Identifier: MIT
#include "sysinfo/page.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace ssd1327ctl {
namespace {

using ssd1327::client::Area;
using ssd1327::client::Options;

Area usable_area(const PageLayout& layout) {
    const auto [width, height] = layout.screen;
    const int margin = std::max(layout.margin, 2);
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

Area cut_right(Area& area, int width) {
    area.width -= width;
    return {area.x + area.width, area.y, width, area.height};
}

struct Meter {
    const char* name;
    const char* label;
    const char* unit;
    int least;
    int most;
    std::optional<double> Vitals::* reading;
};

/// The thermometer is last, so that it can be left out.
constexpr auto all_meters = std::to_array<Meter>({
    {"memory", "RAM", "%", 0, 100, &Vitals::memory_percent},
    {"disk", "Disk", "%", 0, 100, &Vitals::disk_percent},
    {"temperature", "Temp", "°C", 20, 90, &Vitals::celsius},
});

std::span<const Meter> meters_of(const PageLayout& layout) {
    return std::span(all_meters).first(all_meters.size() - (layout.thermometer ? 0 : 1));
}

std::string part_name(std::string_view part, std::string_view suffix = {}) {
    return "sysinfo." + std::string(part) + std::string(suffix);
}

class PageBuilder {
public:
    PageBuilder(ssd1327::client::Scene& scene, const Options& common, bool large)
        : scene_(scene), common_(common), large_(large) {}

    void add_title(Area& rest) {
        add("text", part_name("host"), cut_top(rest, large_ ? 16 : 12),
            {{"font", "DejaVu Sans Bold"}, {"size", large_ ? "13" : "10"}});
        Area line = cut_top(rest, line_height(), large_ ? 4 : 1);
        if (line.width >= 110) {
            add("clock", part_name("clock"), cut_right(line, 34), {{"align", "right"}});
        }
        add("text", part_name("address"), line, {{"level", "9"}, {"marquee", "true"}});
    }

    void add_graph(Area area) {
        add("graph", part_name("cpu"), area,
            {{"label", "CPU"}, {"min", "0"}, {"max", "100"}, {"unit", "%"}});
    }

    /// Three widgets, not a bar with its own label and number, so that the columns line up.
    void add_meter(const Meter& meter, Area row) {
        const int value_width = large_ ? 32 : 31;
        const int label_width = std::min(large_ ? 34 : 32, row.width - value_width);
        const int between = row.width - label_width - value_width;
        Area line{row.x, row.y, row.width, std::min(line_height(), row.height - 1)};
        Area bar;
        if (between >= 18) {
            line.y += (row.height - line.height) / 2;
            bar = {row.x + label_width + 2, line.y + 4, between - 3, large_ ? 6 : 4};
        } else {
            bar = {row.x + 1, row.y + line.height, row.width - 2, 1};
        }
        add("text", part_name(meter.name, "-label"), cut_left(line, label_width),
            {{"value", meter.label}, {"level", "9"}});
        add("text", part_name(meter.name), cut_right(line, value_width), {{"align", "right"}});
        add("bar", part_name(meter.name, "-bar"), bar,
            {{"min", std::to_string(meter.least)},
             {"max", std::to_string(meter.most)},
             {"number", "false"}});
    }

private:
    int line_height() const { return large_ ? 13 : 11; }

    void add(const char* kind, const std::string& name, Area area, Options options) {
        options.insert({{"kind", kind}, {"size", large_ ? "10" : "9"}});
        options.insert(common_.begin(), common_.end());
        area.width = std::max(area.width, 1);
        area.height = std::max(area.height, 1);
        scene_.create_layer(name, area, options);
    }

    ssd1327::client::Scene& scene_;
    const Options& common_;
    bool large_;
};

} // namespace

void create_page(ssd1327::client::Scene& scene, const PageLayout& layout, const Options& common) {
    // A black backdrop, so that nothing shows between the widgets.
    scene.create_layer("sysinfo", {0, 0, layout.screen.width, layout.screen.height}, common);

    Area rest = usable_area(layout);
    const bool large = rest.width >= 110 && rest.height >= 110;
    const bool flat = rest.height < 72;
    const auto meters = meters_of(layout);
    const int count = static_cast<int>(meters.size());

    PageBuilder page(scene, common, large);
    page.add_title(rest);
    page.add_graph(flat ? cut_left(rest, rest.width / 2 - 4, 3)
                        : cut_top(rest, rest.height - count * (large ? 15 : 12) - 3, 3));
    const int row_height = rest.height / count;
    for (const Meter& meter : meters) {
        page.add_meter(meter, cut_top(rest, row_height));
    }
}

void update_page(ssd1327::client::Scene& scene, const PageLayout& layout, const Vitals& vitals,
                 std::size_t turn) {
    const auto rounded = [](double number) { return std::to_string(std::lround(number)); };
    const auto& addresses = vitals.addresses;
    scene.layer(part_name("host")).set_value(vitals.host);
    scene.layer(part_name("address"))
        .set_value(addresses.empty() ? "no network" : addresses[turn % addresses.size()]);
    if (vitals.cpu_percent) {
        scene.layer(part_name("cpu")).set_value(rounded(*vitals.cpu_percent));
    }
    for (const Meter& meter : meters_of(layout)) {
        const std::optional<double> reading = vitals.*meter.reading;
        scene.layer(part_name(meter.name))
            .set_value(reading ? rounded(*reading) + meter.unit : "n/a");
        scene.layer(part_name(meter.name, "-bar"))
            .set_value(rounded(reading.value_or(meter.least)));
    }
}

} // namespace ssd1327ctl
