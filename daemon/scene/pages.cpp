// SPDX-License-Identifier: MIT
#include "scene/pages.h"

#include <tuple>
#include <unordered_map>

#include "base/call_error.h"
#include "common/text/text.h"

namespace ssd1327d {

using std::chrono::milliseconds;

std::vector<Page> pages_of(std::span<const Layer> layers) {
    struct Ranked {
        Page page;
        std::tuple<std::size_t, int, std::size_t> rank;
    };
    std::vector<Ranked> ranked;
    std::unordered_map<std::string_view, std::size_t> pages;
    std::unordered_map<std::string_view, std::size_t> groups;
    for (const Layer& layer : layers) {
        if (layer.page.empty()) {
            continue;
        }
        const auto [known, added] = pages.try_emplace(layer.page, ranked.size());
        const std::size_t index = known->second;
        if (added) {
            ranked.push_back({{layer.page}, {index, 0, index}});
        }
        if (layer.page_time) {
            ranked[index].page.time = layer.page_time;
        }
        if (layer.page_order) {
            ranked[index].rank = {groups.try_emplace(layer.group, index).first->second,
                                  *layer.page_order, index};
        }
    }
    std::ranges::sort(ranked, {}, &Ranked::rank);
    std::vector<Page> sorted(ranked.size());
    std::ranges::transform(ranked, sorted.begin(), &Ranked::page);
    return sorted;
}

std::vector<std::string> Pages::names() const {
    std::vector<std::string> names(pages_.size());
    std::ranges::transform(pages_, names.begin(), &Page::name);
    return names;
}

std::vector<Page>::const_iterator Pages::find(std::string_view name) const {
    return std::ranges::find(pages_, name, &Page::name);
}

void Pages::update(std::vector<Page> pages, Time now) {
    const bool stood_still = pages_.size() < 2 || turn_time() == milliseconds(0);
    since_ = stood_still ? now : since_;
    pages_ = std::move(pages);
    if (find(current_) == pages_.end()) {
        current_ = pages_.empty() || blank_ ? "" : pages_.front().name;
        period_rules_ = false;
    }
}

void Pages::show(std::string_view page, Time now) {
    page = ssd1327::trim(page);
    if (!page.empty() && find(page) == pages_.end()) {
        throw CallError(CallError::Kind::not_found, "no layer is on page {}; {}", cited(page),
                        pages_.empty() ? "create one with the option page"
                                       : "the pages are " + ssd1327::join(names()));
    }
    current_ = page;
    blank_ = page.empty();
    period_rules_ = false;
    since_ = now;
}

void Pages::cycle(int ms, Time now) {
    if (ms != 0 && ms < limits::shortest_turn.count()) {
        throw CallError(CallError::Kind::invalid_args,
                        "a page's turn is {} ms, but must be at least {}, or 0 to stop", ms,
                        limits::shortest_turn.count());
    }
    // A script that is rerun more often than the pages turn must not stop them from turning.
    if (turn_time().count() != ms) {
        since_ = now;
    }
    period_ = milliseconds(ms);
    period_rules_ = true;
}

milliseconds Pages::turn_time() const {
    const auto shown = find(current_);
    if (period_rules_ || shown == pages_.end()) {
        return period_;
    }
    if (shown->time || period_.count() > 0) {
        return shown->time.value_or(period_);
    }
    // The turns must go on through the pages of other programs.
    const auto goes_on = [](const Page& page) { return page.time > milliseconds(0); };
    const auto timed = std::ranges::find_if(pages_, goes_on);
    return timed != pages_.end() ? *timed->time : period_;
}

Deadline Pages::next_turn() const {
    const bool another = pages_.size() > (current_.empty() ? 0 : 1);
    const milliseconds time = another ? turn_time() : milliseconds(0);
    return time.count() > 0 ? Deadline(since_ + time) : std::nullopt;
}

void Pages::turn(Time now) {
    const auto shown = find(current_);
    show((pages_.end() - shown > 1 ? *(shown + 1) : pages_.front()).name, now);
}

void Pages::save(RecordWriter& out) const {
    out.field("current", current_);
    out.field("blank", blank_);
    out.field("period_ms", period_.count());
}

void Pages::restore(const RecordReader& in, Time now) {
    int period_ms = 0;
    in.field("period_ms", period_ms);
    cycle(period_ms, now);
    period_rules_ = false;
    in.field("current", current_);
    in.field("blank", blank_);
}

} // namespace ssd1327d
