// SPDX-License-Identifier: MIT
#include "layout/planner.h"

#include <algorithm>

#include "layout/layout.h"

namespace ssd1327::screen {

void Planner::forget() {
    layouts_.clear();
    needs_.clear();
    outdated_ = true;
}

bool Planner::update(const View& view, const Shape& shape) {
    if (std::exchange(plan_.shape, shape) != shape) {
        forget();
    }
    const auto is_gone = [&](const auto& layout) {
        return std::ranges::count(view.pages, layout.first, &View::Page::number) == 0;
    };
    outdated_ = std::erase_if(layouts_, is_gone) > 0 || outdated_;
    for (const View::Page& page : view.pages) {
        try {
            update_page(page, layouts_[page.number]);
        } catch (...) {
            layouts_.erase(page.number);
            throw;
        }
    }
    if (outdated_) {
        make_plan(view);
    }
    return std::exchange(outdated_, false);
}

void Planner::update_page(const View::Page& page, PageLayout& layout) {
    bool holds = std::ranges::equal(layout.rows, page.rows, {}, &Needs::widget, &View::Row::widget);
    if (holds) {
        for (const Sheet& sheet : layout.sheets) {
            for (const Box& box : sheet) {
                holds = layout.rows[box.item]->is_met_by(box, page.rows[box.item].content) && holds;
            }
        }
    }
    if (holds) {
        return;
    }
    outdated_ = true;
    layout.rows.clear();
    const client::Area alone = plan_.shape.safe_area();
    std::vector<Item> items;
    for (const View::Row& row : page.rows) {
        const std::string& name = row.widget.name;
        if (needs_.contains(name) && needs_.at(name).widget() != row.widget) {
            needs_.erase(name);
        }
        Needs& needs =
            needs_
                .try_emplace(name, measure_, row.widget, client::Extent{alone.width, alone.height})
                .first->second;
        layout.rows.push_back(&needs);
        items.push_back(needs.item_for(row.content));
    }
    layout.sheets = lay_out(std::move(items), plan_.shape);
}

void Planner::make_plan(const View& view) {
    plan_.pages.clear();
    for (std::size_t i = 0; i < view.pages.size(); ++i) {
        const View::Page& page = view.pages[i];
        const std::vector<Sheet>& sheets = layouts_.at(page.number).sheets;
        // Without a page, there is no way to turn to a second sheet.
        for (std::size_t j = 0; j < (page.name.empty() ? 1 : sheets.size()); ++j) {
            Plan::Page& planned = plan_.pages.emplace_back(Plan::Page{i, j});
            for (const Box& box : sheets[j]) {
                Options options = page.rows[box.item].widget.options;
                options.insert(box.room.options.begin(), box.room.options.end());
                if (box.align) {
                    options.emplace("align",
                                    name_of(schema::alignments, static_cast<int>(*box.align)));
                }
                planned.layers.push_back({box.item, box.area, std::move(options)});
            }
        }
    }
}

} // namespace ssd1327::screen
