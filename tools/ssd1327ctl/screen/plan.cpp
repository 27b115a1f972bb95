// SPDX-License-Identifier: MIT
#include "screen/plan.h"

#include <fmt/core.h>

#include <algorithm>

#include "screen/layout.h"

namespace ssd1327ctl {

Plan Plan::of(Feeds& feeds, const Shape& shape, const std::string& prefix, bool all_rows) {
    const Screen& screen = feeds.screen();
    Plan plan;
    std::vector<Layer> widgets;
    // Numbered by kind, so that a new row of another kind leaves a graph its name and its history.
    std::map<std::string, int> counts;
    const auto add_sheet = [&](const Sheet& sheet, const Page& page) {
        const client::Options common{{"page", page.name}, {"z", screen.z}};
        plan.pages.push_back(page);
        plan.layers.push_back(
            {plan.layers.empty() ? prefix : fmt::format("{}.page.{}", prefix, plan.pages.size()),
             {0, 0, shape.size.width, shape.size.height},
             common});
        for (const auto& [row, area, defaults] : sheet) {
            const std::string ending = row->name.empty()
                                           ? fmt::format("{}.{}", row->kind, ++counts[row->kind])
                                           : row->name;
            Layer layer{fmt::format("{}.{}", prefix, ending), area, row->options,
                        &*std::ranges::find(feeds.cells(), row, &Cell::row)};
            layer.options.insert(common.begin(), common.end());
            if (row->image.empty()) {
                layer.options.emplace("kind", row->kind);
                layer.options.insert(defaults.begin(), defaults.end());
            }
            widgets.push_back(std::move(layer));
        }
    };
    for (const auto& page : screen.pages) {
        std::vector<const ScreenRow*> rows;
        for (const Cell& cell : feeds.cells()) {
            if (cell.page == &page && (all_rows || cell.shows())) {
                rows.push_back(cell.row);
            }
        }
        const std::vector<Sheet> sheets =
            rows.empty() ? std::vector<Sheet>() : lay_out(rows, shape);
        // Without a page, there is no way to turn to a second sheet.
        for (std::size_t i = 0; i < sheets.size() && (i == 0 || !page.name.empty()); ++i) {
            add_sheet(sheets[i],
                      {i == 0 ? page.name : fmt::format("{}.{}", page.name, i + 1), page.turn});
        }
    }
    plan.layers.insert(plan.layers.end(), widgets.begin(), widgets.end());
    for (Page& page : plan.pages) {
        if (plan.pages.size() > 1 && !page.turn) {
            page.turn = std::chrono::seconds(10);
        }
    }
    return plan;
}

const Plan::Page* Plan::find_page(const std::string& name) const {
    const auto found = std::ranges::find(pages, name, &Page::name);
    return found != pages.end() ? &*found : nullptr;
}

std::string Plan::fingerprint() const {
    std::string all;
    for (const auto& [name, area, options, cell] : layers) {
        all += fmt::format("{} {} {} {} {}\n", name, area.x, area.y, area.width, area.height);
        for (const auto& [key, value] : options) {
            all += fmt::format("{}={}\n", key, value);
        }
    }
    return fmt::format("{:08x}", std::hash<std::string>()(all) & 0xFFFFFFFF);
}

} // namespace ssd1327ctl
