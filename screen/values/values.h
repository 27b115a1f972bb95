// SPDX-License-Identifier: MIT
#pragma once

#include <map>

#include "values/json_lines.h"
#include "values/picker.h"
#include "values/row_value.h"

namespace ssd1327::screen {

/// The value of each row of a screen that has a source.
class Values {
public:
    /// Is called after each reading and failure, with whether any row has something new to show.
    using Listener = std::function<void(bool news)>;

    /// The screen must outlive this.
    Values(Loop& loop, const Screen& screen, Log log, Listener listener);
    Values(const Values&) = delete;
    Values& operator=(const Values&) = delete;

    /// After a reload, takes over the values and histories of rows that show the same thing. The
    /// other rows start from `last_of` their source, if that is not null.
    void continue_from(const Values& earlier,
                       const std::function<SharedReading(const SourceSpec&)>& last_of);

    void take(const SourceSpec& source, const SharedReading& reading);
    /// A cause that is not empty is logged, unless none of the source's rows shows yet.
    void fail(const SourceSpec& source, const std::string& cause);

    /// By its index in Screen::rows. Null for a row with no source.
    const Value* of(std::size_t row) const;

    /// Whether a reading is still being picked from.
    bool busy() const;

private:
    struct Feed {
        Feed(Values& values, Loop& loop, const Row& own);

        void watch_age();

        const Row& row;
        RowValue value;
        JsonLines json_lines;
        Picker picker;
        Timer stale;
        bool passed_over = false; ///< A line of its stream had nothing for it.
        bool warned = false;
    };

    void on_pick(Feed& feed, const Pick& pick, const SharedReading& reading);
    bool is_of_no_use(const SourceSpec& stream) const;

    Log log_;
    Listener listener_;
    std::map<std::size_t, Feed> feeds_;
};

} // namespace ssd1327::screen
