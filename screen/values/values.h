// SPDX-License-Identifier: MIT
#pragma once

#include <deque>
#include <set>

#include "values/page_feed.h"
#include "values/row_feed.h"
#include "values/source_feed.h"

namespace ssd1327::screen {

class ValuesListener {
public:
    /// Is called after each step of work, with whether there is something new to show.
    virtual void on_progress(bool news) = 0;
    /// This named source has changed, or its stream has given a line.
    virtual void on_trigger(const std::string& name) = 0;
    /// A named source has been worked out anew. The reading is null if it is missing.
    virtual void on_named(const std::string& name, const SharedReading& reading) = 0;
    /// No row could make anything of the source's last reading.
    virtual void on_useless(const SourceSpec& source) = 0;

protected:
    ~ValuesListener() = default;
};

/// The values of a screen's named sources, pages and rows. Readings flow through them in that
/// order, so a row never sees a source that is derived from an older reading than another.
class Values {
public:
    /// Throws as the Evaluator. The screen, the store and the listener must outlive this. Nothing
    /// happens until start().
    Values(Loop& loop, const Screen& screen, HistoryStore& store, Log log,
           ValuesListener& listener);
    Values(const Values&) = delete;
    Values& operator=(const Values&) = delete;

    /// The last reading of a source that has settled; null if that was a failure.
    using LastOf = std::function<std::optional<SharedReading>(const SourceSpec&)>;
    /// After a reload, it takes over the values and histories of rows that show the same thing.
    void start(const Values* earlier, const LastOf& last_of);

    void take(const SourceSpec& source, const SharedReading& reading);
    /// A cause that is not empty is logged, unless none of the source's rows shows yet.
    void fail(const SourceSpec& source, const std::string& cause);

    /// Each by its index in the screen.
    std::vector<const Value*> of_row(std::size_t row) const { return rows_[row].values(); }
    std::vector<const Value*> of_item(std::size_t item) const { return items_[item].values(); }
    const PageState& of_page(std::size_t page) const { return pages_[page].state(); }
    const std::string& trouble_of_row(std::size_t row) const { return rows_[row].trouble(); }
    const std::string& trouble_of_source(std::size_t source) const {
        return sources_[source].trouble();
    }

    /// Whether a reading is still being worked on.
    bool busy() const;

private:
    void pass_on(const SourceSpec& source, const SharedReading& reading);
    void settle();
    void retry_if_useless();
    void on_passed_over(Feed& feed, const std::string& cause);

    ValuesListener& listener_;
    jq::Evaluator evaluator_;
    FeedContext context_;
    std::deque<SourceFeed> sources_;
    std::deque<PageFeed> pages_;
    std::deque<RowFeed> rows_;
    std::deque<RowFeed> items_; ///< Of menus.
    std::vector<Feed*> fed_;    ///< Those with a source.
    bool working_ = false;      ///< A settle() will follow, or is under way.
    std::set<const Feed*> warned_;
};

} // namespace ssd1327::screen
