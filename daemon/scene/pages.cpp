// SPDX-License-Identifier: MIT
#include "scene/pages.h"

#include <tuple>
#include <unordered_map>

#include "base/call_error.h"
#include "common/text/text.h"

namespace ssd1327d {

using std::chrono::milliseconds;

namespace {

/// How long each of several pages in front shows, and the least after another has covered it.
constexpr Duration turn_in_front = std::chrono::seconds(10);
constexpr Duration least_turn_in_front = std::chrono::seconds(1);

} // namespace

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
        ranked[index].page.skipped |= layer.page_skip;
        ranked[index].page.may_be_in_front |= layer.page_front;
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

std::vector<std::string> Pages::skipped_names() const {
    std::vector<std::string> names;
    for (const Page& page : pages_) {
        if (page.skipped) {
            names.push_back(page.name);
        }
    }
    return names;
}

std::vector<Page>::const_iterator Pages::find(std::string_view name) const {
    return std::ranges::find(pages_, name, &Page::name);
}

const Page* Pages::page_after(std::string_view name) const {
    const auto place = find(name);
    auto next = std::ranges::find(place == pages_.end() ? place : place + 1, pages_.end(), false,
                                  &Page::skipped);
    next = next != pages_.end() ? next : std::ranges::find(pages_, false, &Page::skipped);
    return next != pages_.end() ? &*next : nullptr;
}

void Pages::update(std::vector<Page> pages, Time now) {
    const auto is_skipped = [&] {
        return find(current_) != pages_.end() && find(current_)->skipped;
    };
    since_ = next_turn() ? since_ : now;
    const bool was_skipped = is_skipped();
    pages_ = std::move(pages);
    if (find(current_) == pages_.end() || (is_skipped() && !was_skipped)) {
        const Page* first = blank_ ? nullptr : page_after({});
        current_ = first != nullptr ? first->name : "";
        period_rules_ = false;
    }
    const std::string shown = current();
    std::erase_if(front_, [&](const InFront& each) {
        const auto page = find(each.name);
        return page == pages_.end() || !page->may_be_in_front;
    });
    since_ = current() == shown ? since_ : now;
}

void Pages::bring_to_front(const std::string& page, Time now) {
    if (front_.size() > 1) {
        front_.back().shown += now - since_;
    }
    std::erase_if(front_, [&](const InFront& each) { return each.name == page; });
    front_.push_back({page});
    since_ = now;
}

void Pages::show(std::string_view page, Time now) {
    page = ssd1327::trim(page);
    if (!page.empty() && find(page) == pages_.end()) {
        throw CallError(CallError::Kind::not_found, "no layer is on page {}; {}", cited(page),
                        pages_.empty() ? "create one with the option page"
                                       : "the pages are " + ssd1327::join(names()));
    }
    current_ = page;
    front_.clear();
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
    if (turn_time().count() != ms && front_.empty()) {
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
    const auto goes_on = [](const Page& page) {
        return !page.skipped && page.time > milliseconds(0);
    };
    const auto timed = std::ranges::find_if(pages_, goes_on);
    return timed != pages_.end() ? *timed->time : period_;
}

Deadline Pages::next_turn() const {
    if (!front_.empty()) {
        const Duration left = std::max(turn_in_front - front_.back().shown, least_turn_in_front);
        return front_.size() > 1 ? Deadline(since_ + left) : std::nullopt;
    }
    const Page* next = page_after(current_);
    const milliseconds time =
        next != nullptr && next->name != current_ ? turn_time() : milliseconds(0);
    return time.count() > 0 ? Deadline(since_ + time) : std::nullopt;
}

void Pages::turn(Time now) {
    if (front_.empty()) {
        show(page_after(current_)->name, now);
        return;
    }
    front_.back().shown = {};
    std::ranges::rotate(front_, front_.end() - 1);
    since_ = now;
}

void Pages::save(RecordWriter& out) const {
    out.field("current", current_);
    out.field("blank", blank_);
    for (const InFront& each : front_) {
        out.field("front", each.name);
    }
    out.field("period_ms", period_.count());
}

void Pages::restore(const RecordReader& in, Time now) {
    int period_ms = 0;
    in.field("period_ms", period_ms);
    cycle(period_ms, now);
    period_rules_ = false;
    in.field("current", current_);
    in.field("blank", blank_);
    front_.clear();
    for (const auto& [name, page] : in.fields()) {
        if (name == "front") {
            bring_to_front(std::string(page), now);
        }
    }
}

} // namespace ssd1327d
