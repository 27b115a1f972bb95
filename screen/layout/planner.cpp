// SPDX-License-Identifier: MIT
#include "layout/planner.h"

#include <algorithm>

#include "layout/layout.h"

namespace ssd1327::screen {

void Planner::forget() {
    layouts_.clear();
    outdated_ = true;
}

bool Planner::update(const View& view, const Shape& shape, Instant now) {
    if (std::exchange(plan_.shape, shape) != shape) {
        forget();
    }
    const auto is_gone = [&](const auto& layout) {
        return std::ranges::count(view.pages, layout.first, &View::Page::number) == 0;
    };
    outdated_ = std::erase_if(layouts_, is_gone) > 0 || outdated_;
    for (const View::Page& page : view.pages) {
        try {
            update_page(page, layouts_[page.number], now);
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

std::optional<Instant> Planner::PageLayout::review_at() const {
    const bool due = strained && std::ranges::any_of(rows, &Needs::keeps_room_for_others);
    return due ? std::optional(made + std::chrono::minutes(5)) : std::nullopt;
}

std::optional<Instant> Planner::next_review() const {
    std::optional<Instant> first;
    for (const auto& [number, layout] : layouts_) {
        if (const std::optional<Instant> time = layout.review_at()) {
            first = std::min(first.value_or(*time), *time);
        }
    }
    return first;
}

void Planner::update_page(const View::Page& page, PageLayout& layout, Instant now) {
    bool holds = std::ranges::equal(layout.rows, page.rows, {}, &Needs::widget, &View::Row::widget);
    if (holds) {
        for (const Sheet& sheet : layout.sheets) {
            for (const Box& box : sheet) {
                holds = layout.rows[box.item]->is_met_by(box, page.rows[box.item].content) && holds;
            }
        }
    }
    if (holds && layout.review_at().value_or(Instant::max()) > now) {
        return;
    }
    outdated_ = true;
    // A review starts from the present values alone.
    auto earlier = std::exchange(layout.rows, {});
    earlier.resize(holds ? 0 : earlier.size());
    const client::Area alone = plan_.shape.safe_area();
    std::vector<Item> items;
    for (const View::Row& row : page.rows) {
        const auto kept = std::ranges::find_if(
            earlier, [&](const auto& needs) { return needs && needs->widget() == row.widget; });
        layout.rows.push_back(
            kept != earlier.end()
                ? std::move(*kept)
                : std::make_unique<Needs>(measure_, row.widget,
                                          client::Extent{alone.width, alone.height}));
        items.push_back(layout.rows.back()->item_for(row.content));
    }
    layout.sheets = lay_out(std::move(items), plan_.shape);
    layout.made = now;
    layout.strained =
        layout.sheets.size() > 1 || std::ranges::any_of(layout.sheets.front(), [&](const Box& box) {
            return page.rows[box.item].widget.kind == Kind::text && box.room.form > Form::line;
        });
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
                planned.layers.push_back(
                    {box.item, box.area, std::move(options), box.step, box.room.form});
            }
        }
    }
}

} // namespace ssd1327::screen
