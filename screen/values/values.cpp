// SPDX-License-Identifier: MIT
#include "values/values.h"

#include <algorithm>

namespace ssd1327::screen {

Values::Feed::Feed(Values& values, Loop& loop, const Row& own)
    : row(own),
      value(own, values.log_),
      picker(loop, own.filter, own.source->timeout,
             [this, &values](const Pick& pick, const SharedReading& reading) {
                 values.on_pick(*this, pick, reading);
             }),
      stale(loop, [this, &values] { values.listener_(value.lose()); }) {}

void Values::Feed::watch_age() {
    if (const std::optional<Instant> time = value.stale_at()) {
        stale.at(*time);
    }
}

Values::Values(Loop& loop, const Screen& screen, Log log, Listener listener)
    : log_(std::move(log)), listener_(std::move(listener)) {
    for (std::size_t i = 0; i < screen.rows.size(); ++i) {
        if (screen.rows[i].source) {
            feeds_.try_emplace(i, *this, loop, screen.rows[i]);
        }
    }
}

void Values::continue_from(const Values& earlier,
                           const std::function<SharedReading(const SourceSpec&)>& last_of) {
    for (auto& entry : feeds_) {
        Feed& feed = entry.second;
        // Two graphs may differ only in how often they read, so an equal source comes first.
        const auto continues = [&](bool exactly) {
            return std::ranges::any_of(earlier.feeds_, [&](const auto& old) {
                return (!exactly || old.second.row.source == feed.row.source) &&
                       feed.value.continue_from(old.second.value);
            });
        };
        const bool continued = continues(true) || continues(false);
        feed.watch_age();
        SharedReading last = continued ? nullptr : last_of(*feed.row.source);
        // Rows that share a stream each had their last value in a different line.
        for (const auto& [index, old] : earlier.feeds_) {
            if (last && old.row.source == feed.row.source && old.row.filter == feed.row.filter &&
                old.value.reading()) {
                last = old.value.reading();
            }
        }
        if (last) {
            feed.picker.pick(last);
        }
    }
}

void Values::take(const SourceSpec& source, const SharedReading& reading) {
    for (auto& [index, feed] : feeds_) {
        if (feed.row.source != source) {
            continue;
        }
        const bool joins = source.kind == SourceSpec::Kind::follow && feed.row.filter.reads_json();
        if (const SharedReading whole = joins ? feed.json_lines.take(reading) : reading) {
            feed.picker.pick(whole);
        }
    }
}

void Values::on_pick(Feed& feed, const Pick& pick, const SharedReading& reading) {
    const bool news = reading && feed.value.take(pick, reading, Instant::clock::now());
    feed.watch_age();
    const SourceSpec& source = *feed.row.source;
    if (pick.outcome == Pick::Outcome::absent && source.kind == SourceSpec::Kind::follow) {
        feed.passed_over = true;
        if (is_of_no_use(source)) {
            feed.value.report(pick.text);
            feed.warned = true;
        }
    }
    listener_(news);
}

/// A line of a stream need not suit every row. But if the first suits none, a pointer or a pattern
/// is probably wrong.
bool Values::is_of_no_use(const SourceSpec& stream) const {
    return std::ranges::all_of(feeds_, [&](const auto& entry) {
        const Feed& feed = entry.second;
        return feed.row.source != stream ||
               (feed.passed_over && !feed.warned && feed.value.value().readings == 0 &&
                !feed.row.missing && !feed.row.optional);
    });
}

void Values::fail(const SourceSpec& source, const std::string& cause) {
    bool logged = cause.empty();
    bool news = false;
    for (auto& [index, feed] : feeds_) {
        if (feed.row.source != source) {
            continue;
        }
        feed.picker.drop_all();
        feed.json_lines = {};
        news = feed.value.lose() || news;
        if (shows(feed.row, &feed.value.value()) && !std::exchange(logged, true)) {
            feed.value.report(cause);
        }
    }
    listener_(news);
}

const Value* Values::of(std::size_t row) const {
    const auto found = feeds_.find(row);
    return found != feeds_.end() ? &found->second.value.value() : nullptr;
}

bool Values::busy() const {
    return std::ranges::any_of(feeds_,
                               [](const auto& entry) { return entry.second.picker.busy(); });
}

} // namespace ssd1327::screen
