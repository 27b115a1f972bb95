// SPDX-License-Identifier: MIT
#pragma once

#include "values/feed.h"

namespace ssd1327::screen {

/// Keeps the variable of a named source, and passes its value on as a reading.
class SourceFeed final : public Feed {
public:
    /// The reading is null when it has gone missing. With `triggers`, it is news for the sources
    /// that have this one as their trigger.
    using Listener = std::function<void(const SharedReading& reading, bool triggers)>;

    /// For one of Screen::sources.
    SourceFeed(FeedContext& context, std::size_t index, Listener listener);

    /// Also brings the variable's `pending` up to date.
    void settle_variable() {
        settle();
        variable_.pending = !settled() || (busy() && !variable_.is_stream);
    }

private:
    void on_result(const Result& result) override;
    void publish(const Pick& pick, const SharedReading& reading, Instant time);

    const NamedSource& source_;
    Variable& variable_;
    Timer stale_;
    Listener listener_;
    std::optional<std::string> digest_; ///< Of its value; empty text while that is missing.
};

} // namespace ssd1327::screen
