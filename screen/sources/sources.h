// SPDX-License-Identifier: MIT
#pragma once

#include <vector>

#include "file/screen.h"
#include "net/network.h"
#include "sources/source.h"

namespace ssd1327::screen {

/// The sources of a screen, each once.
class Sources {
public:
    Sources(Loop& loop, SourceListener& listener)
        : network_(loop, [this](const std::string& header) { return renew(header); }),
          context_{loop, listener, network_, Instant::clock::now()} {}

    /// For an Errand, which must not outlive this.
    Network& network() { return network_; }

    /// Starts those of this screen, and stops all others. One that runs already goes on
    /// undisturbed.
    void keep_for(const Screen& screen);

    /// Null if it is not running, or has neither given a reading nor failed.
    const Source* settled_as(const SourceSpec& spec) const;

    /// Reads those that have this named source as their trigger.
    void trigger(const std::string& name);
    /// A named source has a value, or none. It may be that of a header.
    void take_named(const std::string& name, const SharedReading& reading);
    void retry_early(const SourceSpec& spec);

    /// Whether each has given a reading or failed; a `follow` may never do either.
    bool settled(bool follows_too) const;
    /// When the newest reading that is still under way began.
    std::optional<Instant> reading_since() const;

private:
    Source* find(const SourceSpec& spec) const;
    bool renew(const std::string& header);

    Network network_;
    std::map<std::string, std::vector<SourceSpec>> logins_; ///< What each header is made of.
    SourceContext context_;
    std::vector<std::unique_ptr<Source>> sources_;
};

} // namespace ssd1327::screen
