// SPDX-License-Identifier: MIT
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/record.h"
#include "base/time.h"
#include "scene/layer.h"

namespace ssd1327d {

struct Page {
    std::string name;
    std::optional<std::chrono::milliseconds> time; ///< From the option page_ms of a layer on it.
    bool skipped = false;                          ///< Likewise from page_skip.
    bool may_be_in_front = false;                  ///< And from page_front.
};

/// The pages of these layers, oldest first. Those with a `page_order` stand in that order where the
/// oldest of their group does.
std::vector<Page> pages_of(std::span<const Layer> layers);

/// Which page shows, and when the next one's turn comes. Pages that were brought to the front cover
/// the one whose turn it is, and take turns of their own.
class Pages {
public:
    /// Empty for none.
    const std::string& current() const { return front_.empty() ? current_ : front_.back().name; }
    std::vector<std::string> names() const;
    std::vector<std::string> skipped_names() const;

    /// Sets the pages that have layers, in order. If the current one is gone, the first shows.
    void update(std::vector<Page> pages, Time now);

    /// It stays there until show() is called, or update() says that it may not.
    void bring_to_front(const std::string& page, Time now);

    /// These two throw CallError.
    void show(std::string_view page, Time now);
    void cycle(int ms, Time now);

    Deadline next_turn() const;
    void turn(Time now);

    void save(RecordWriter& out) const;

    /// Call update() afterwards.
    void restore(const RecordReader& in, Time now);

private:
    struct InFront {
        std::string name;
        Duration shown{0}; ///< The part of its turn that it had before another covered it.
    };

    std::vector<Page>::const_iterator find(std::string_view name) const;
    /// The next page that takes turns, going round; it may be the same. Null if there is none.
    const Page* page_after(std::string_view name) const;
    /// How long the current page shows; 0 for ever.
    std::chrono::milliseconds turn_time() const;

    std::vector<Page> pages_;
    std::vector<InFront> front_; ///< The last one shows.
    std::string current_;        ///< What shows while that is empty.
    bool blank_ = false;         ///< No page shows because a client said so.
    std::chrono::milliseconds period_{0};
    bool period_rules_ = false; ///< It was set during this turn, and so beats the page's own time.
    Time since_;
};

} // namespace ssd1327d
