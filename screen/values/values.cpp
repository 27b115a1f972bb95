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

/// Has each feed go on from one that gave the same values before a reload.
template <typename Feeds>
void continue_each(Feeds& feeds, const Feeds& earlier, const auto& are_alike) {
    for (auto& feed : feeds) {
        const auto rank = [&](const auto& old) {
            // Two graphs may differ only in how often they read, so an equal source comes first.
            return old.origin().identity != feed.origin().identity || !are_alike(feed, old) ? 0
                   : old.origin().source != feed.origin().source                            ? 1
                                                                                            : 2;
        };
        const auto best = std::ranges::max_element(earlier, {}, rank);
        if (best != earlier.end() && rank(*best) > 0) {
            feed.continue_from(*best);
        }
    }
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
            listener_.on_named(source.name, reading);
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
    for (const Row& item : screen.items) {
        constexpr std::size_t most_results = 200;
        fed_.push_back(&items_.emplace_back(context_, item, store, most_results));
    }
    std::erase_if(fed_, [](const Feed* feed) { return !feed->origin().source; });
}

void Values::start(const Values* earlier, const LastOf& last_of) {
    working_ = true;
    if (earlier != nullptr) {
        continue_each(sources_, earlier->sources_, [](const auto&, const auto&) { return true; });
        continue_each(rows_, earlier->rows_, [](const RowFeed& a, const RowFeed& b) {
            return a.row().is_fed() && a.row().kind == b.row().kind;
        });
    }
    for (Feed* feed : fed_) {
        if (const std::optional<SharedReading> last = last_of(*feed->origin().source)) {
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
        (*first)->report_failure(cause);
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
        // When a page comes or goes, its rows may be a reading behind it, or ahead.
        if (!context_.screen.pages[row.row().page].when ||
            (page.is_current() && row.is_current())) {
            row.log_fault(page.state().wanted);
        }
    }
    for (RowFeed& item : items_) {
        item.settle();
        news = item.take_news() || news;
        item.log_fault(true);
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
           std::ranges::any_of(rows_, &Feed::busy) || std::ranges::any_of(items_, &Feed::busy);
}

} // namespace ssd1327::screen
