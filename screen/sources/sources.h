// SPDX-License-Identifier: MIT
#pragma once

#include <vector>

#include "file/screen.h"
#include "sources/source.h"

namespace ssd1327::screen {

/// The sources of a screen, each once.
class Sources {
public:
    Sources(Loop& loop, SourceListener& listener)
        : context_{loop, listener, Instant::clock::now()} {}

    /// Starts those of this screen, and stops all others. One that runs already goes on
    /// undisturbed.
    void keep_for(const Screen& screen);

    /// Null if it is not running, or has neither given a reading nor failed.
    const Source* settled_as(const SourceSpec& spec) const;

    /// Reads those that have this named source as their trigger.
    void trigger(const std::string& name);
    void retry_early(const SourceSpec& spec);

    /// Whether each has given a reading or failed; a `follow` may never do either.
    bool settled(bool follows_too) const;
    /// When the newest reading that is still under way began.
    std::optional<Instant> reading_since() const;

private:
    Source* find(const SourceSpec& spec) const;

    SourceContext context_;
    std::vector<std::unique_ptr<Source>> sources_;
};

} // namespace ssd1327::screen
