// SPDX-License-Identifier: MIT
#include "values/values.h"

#include <algorithm>

namespace ssd1327::screen {
namespace {

/// The rows with `each` share what the daemon's limit on one user's layers leaves.
std::size_t most_items_in(const Screen& screen) {
    constexpr std::size_t most_shown = 200;
    const std::size_t lists =
        std::ranges::count_if(screen.rows, [](const Row& row) { return row.each.has_value(); });
    return (most_shown - (screen.rows.size() - lists)) / std::max<std::size_t>(lists, 1);
}

} // namespace

Values::Values(Loop& loop, const Screen& screen, HistoryStore& store, Log log,
               ValuesListener& listener)
    : listener_(listener),
      evaluator_(loop, screen),
      context_{loop,
               screen,
               evaluator_,
               std::move(log),
               {},
               [this] { settle(); },
               [this](Feed& feed, const std::string& cause) { on_passed_over(feed, cause); }} {
    for (const NamedSource& source : screen.sources) {
        context_.variables.push_back({.is_stream = source.spec().is_stream, .pending = true});
    }
    for (const NamedSource& source : screen.sources) {
        const auto on_value = [this, &source](const SharedReading& reading, bool triggers) {
            pass_on(source.spec(), reading);
            if (triggers) {
                listener_.on_trigger(source.name);
            }
        };
        fed_.push_back(&sources_.emplace_back(context_, sources_.size(), on_value));
    }
    for (const Page& page : screen.pages) {
        pages_.emplace_back(context_, page);
    }
    for (const Row& row : screen.rows) {
        fed_.push_back(&rows_.emplace_back(context_, row, store, most_items_in(screen)));
    }
    std::erase_if(fed_, [](const Feed* feed) { return !feed->origin().source; });
}

/// Feeds that share a stream each had their last value in a different line.
SharedReading Values::reading_for(const Feed& feed) const {
    for (const Feed* own : fed_) {
        if (own->origin().source == feed.origin().source &&
            own->origin().identity == feed.origin().identity && own->reading()) {
            return own->reading();
        }
    }
    return nullptr;
}

void Values::start(const Values* earlier, const LastOf& last_of) {
    working_ = true;
    for (RowFeed& feed : rows_) {
        const Row& row = feed.row();
        const RowFeed* best = nullptr;
        for (std::size_t i = 0; earlier != nullptr && row.is_fed() && i < earlier->rows_.size();
             ++i) {
            const RowFeed& old = earlier->rows_[i];
            // Two graphs may differ only in how often they read, so an equal source comes first.
            if (old.row().identity == row.identity && old.row().kind == row.kind &&
                (best == nullptr ||
                 (old.row().source == row.source && best->row().source != row.source))) {
                best = &old;
            }
        }
        if (best != nullptr) {
            feed.continue_from(*best, best->row().source == row.source && !best->busy());
        }
    }
    for (Feed* feed : fed_) {
        const SourceSpec& source = *feed->origin().source;
        const SharedReading own = earlier != nullptr ? earlier->reading_for(*feed) : nullptr;
        const std::optional<SharedReading> last = own && source.is_stream ? own : last_of(source);
        if (last) {
            *last ? feed->take(*last) : feed->lose();
        }
    }
    working_ = false;
    settle();
}

void Values::pass_on(const SourceSpec& source, const SharedReading& reading) {
    const bool was_working = std::exchange(working_, true);
    for (Feed* feed : fed_) {
        if (feed->origin().source == source) {
            reading ? feed->take(reading) : feed->lose();
        }
    }
    working_ = was_working;
}

void Values::take(const SourceSpec& source, const SharedReading& reading) {
    pass_on(source, reading);
    settle();
}

void Values::fail(const SourceSpec& source, const std::string& cause) {
    const auto first = std::ranges::find_if(fed_, [&](const Feed* feed) {
        return feed->origin().source == source && feed->is_noticed();
    });
    if (first != fed_.end() && !cause.empty()) {
        (*first)->report(cause);
    }
    take(source, nullptr);
}

void Values::settle() {
    if (std::exchange(working_, true)) {
        return;
    }
    bool news = false;
    std::ranges::for_each(sources_, &SourceFeed::settle_variable);
    std::ranges::for_each(pages_, &Feed::settle);
    for (RowFeed& row : rows_) {
        row.settle();
        news = row.take_news() || news;
        PageFeed& page = pages_[row.row().page];
        if (row.take_change()) {
            page.pop_up();
        }
        if (page.is_current() && row.is_current()) {
            row.log_fault(page.state().wanted);
        }
    }
    for (PageFeed& page : pages_) {
        news = page.take_news() || news;
    }
    working_ = false;
    retry_if_useless();
    listener_.on_progress(news);
}

void Values::retry_if_useless() {
    for (const RowFeed& row : rows_) {
        const std::optional<SourceSpec>& source = row.row().source;
        const auto has_use = [&](const RowFeed& other) {
            return other.row().source == source && (other.busy() || !other.is_at_a_loss());
        };
        if (source && row.is_at_a_loss() && std::ranges::none_of(rows_, has_use)) {
            listener_.on_useless(*source);
        }
    }
}

/// A line of a stream need not suit every row. But if the first suits none, or many suit only the
/// others, a pointer or a pattern is probably wrong.
void Values::on_passed_over(Feed& feed, const std::string& cause) {
    constexpr int many = 50;
    const bool suits_none = std::ranges::all_of(fed_, [&](const Feed* other) {
        return other->origin().source != feed.origin().source ||
               (other->passed_over() > 0 && !other->origin().jq && !other->is_excused() &&
                !warned_.contains(other));
    });
    if (suits_none) {
        warned_.insert(&feed);
        feed.report(cause);
    } else if (feed.passed_over() == many && !feed.is_excused()) {
        feed.report("none of the first " + std::to_string(many) + " lines was for it; " + cause);
    }
}

bool Values::busy() const {
    return std::ranges::any_of(sources_, &Feed::busy) || std::ranges::any_of(pages_, &Feed::busy) ||
           std::ranges::any_of(rows_, &Feed::busy);
}

} // namespace ssd1327::screen
