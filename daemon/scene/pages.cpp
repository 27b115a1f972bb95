// SPDX-License-Identifier: MIT
#include "scene/pages.h"

#include "base/call_error.h"
#include "common/text/text.h"
#include "scene/input.h"

namespace ssd1327d {
namespace {

constexpr int shortest_turn_ms = 100;

} // namespace

void Pages::update(std::vector<std::string> names, Time now) {
    if (names_.size() < 2) {
        since_ = now;
    }
    names_ = std::move(names);
    if (std::ranges::find(names_, current_) == names_.end()) {
        current_ = names_.empty() || blank_ ? "" : names_.front();
    }
}

void Pages::show(std::string_view page, Time now) {
    page = ssd1327::trim(page);
    if (!page.empty() && std::ranges::find(names_, page) == names_.end()) {
        throw CallError(CallError::Kind::not_found, "no layer is on page {}; {}", cited(page),
                        names_.empty() ? "create one with the option page"
                                       : "the pages are " + ssd1327::join(names_));
    }
    current_ = page;
    blank_ = page.empty();
    since_ = now;
}

void Pages::cycle(int ms, Time now) {
    if (ms != 0 && ms < shortest_turn_ms) {
        throw CallError(CallError::Kind::invalid_args,
                        "a page's turn is {} ms, but must be at least {}, or 0 to stop", ms,
                        shortest_turn_ms);
    }
    // A script that is rerun more often than the pages turn must not stop them from turning.
    if (period_.count() != ms) {
        period_ = std::chrono::milliseconds(ms);
        since_ = now;
    }
}

Deadline Pages::next_turn() const {
    const bool another = names_.size() > (current_.empty() ? 0 : 1);
    return period_.count() > 0 && another ? Deadline(since_ + period_) : std::nullopt;
}

void Pages::turn(Time now) {
    const auto shown = std::ranges::find(names_, current_);
    show(names_.end() - shown > 1 ? *(shown + 1) : names_.front(), now);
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
    in.field("current", current_);
    in.field("blank", blank_);
}

} // namespace ssd1327d
