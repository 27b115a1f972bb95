// SPDX-License-Identifier: MIT
#pragma once

#include <cstddef>
#include <cstdint>

#include "base/time.h"

namespace ssd1327d {

/// Decides when the bridge reads calls and when it serves them.
///
/// The bridge works in short turns, so that timers and the worker are not kept waiting. Normally
/// it serves each call as it comes. If it has had no break for a while, it is congested: it reads
/// calls ahead into a backlog, because only calls that have been read can be served out of order.
class FloodControl {
public:
    /// What a turn did.
    struct Turn {
        bool read_all;    ///< Nothing is left to read.
        bool had_backlog; ///< Calls were waiting after the reading.
        bool served;      ///< At least one of them was served.
    };

    explicit FloodControl(const ssd1327::Clock& clock) : clock_(clock) {}

    /// Returns until when to read.
    Time begin_turn();

    /// Whether calls go to the backlog in this turn.
    bool congested() const { return congested_; }
    void note_queued_call();

    /// Until when to serve the backlog, from now.
    Time end_of_serving() const;

    /// A sender with more calls than this waiting is not served now.
    std::size_t longest_served_queue() const;

    void end_turn(const Turn& turn);

    /// When to begin the next turn even if no message comes. Empty if no work is left.
    Deadline next_turn() const { return next_turn_; }

private:
    const ssd1327::Clock& clock_;
    Deadline busy_since_;
    Deadline next_turn_;
    Time flood_paused_until_;
    bool congested_ = false;
};

} // namespace ssd1327d
