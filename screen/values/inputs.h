// SPDX-License-Identifier: MIT
#pragma once

#include <map>

#include "file/screen.h"
#include "jq/job.h"

namespace ssd1327::screen {

/// A named source, as expressions see it.
struct Variable {
    SharedJson json;     ///< Null while it is missing.
    Instant time;        ///< Of its last reading or failure; zero before the first.
    std::string absence; ///< Why it is missing, unless that has been logged.
    bool is_stream = false;
    bool pending = false; ///< A value is on its way, so those that use it had better wait.
};

/// All that the value and the other expressions of a feed are made from, at one moment.
struct Inputs {
    struct Used {
        SharedJson json;
        Instant time;
        bool for_value = false; ///< Else only other expressions use it.
        bool is_line = false;   ///< It is for the value, and of a stream.
    };

    Pick pick{Pick::Outcome::missing}; ///< From its own source.
    SharedReading reading;
    Instant own_time;   ///< Of that reading or failure.
    Instant clock_time; ///< When the value last had to be made anew for no other cause.
    std::map<std::size_t, Used> variables; ///< By their index in Screen::sources.

    /// Of the newest that the value uses; zero if there has been none. While that stays, a result
    /// is for the same reading as the last.
    Instant time() const;
    bool has_lines(const Origin& origin) const;
    /// Whether any is missing, so that a condition may be false for that alone.
    bool lack_any(const Origin& origin) const;

    /// Whether only the times differ.
    bool repeat(const Inputs& earlier) const;

    /// Goes back to the lines that `earlier` had of each stream.
    void take_lines_of(const Inputs& earlier, const Origin& origin);

    /// It leaves out each expression that gives a value from something that is missing. Empty if
    /// that is `each`.
    std::optional<jq::Job> job_for(const Origin& origin,
                                   const std::vector<const Expression*>& others) const;
};

} // namespace ssd1327::screen
