// SPDX-License-Identifier: MIT
#pragma once

#include "base/worker.h"
#include "file/filter.h"
#include "values/backlog.h"

namespace ssd1327::screen {

/// Applies one row's filter to its readings, in order. That is done at once if it is quick, and
/// otherwise in a thread, so that a long reading or a costly pattern holds up no other row.
class Picker {
public:
    /// The reading is null for one that was dropped while it was being picked from.
    using Listener = std::function<void(const Pick&, const SharedReading&)>;

    /// A pattern that takes longer than `timeout` fails.
    Picker(Loop& loop, Filter filter, std::chrono::milliseconds timeout, Listener listener)
        : filter_(std::move(filter)),
          timeout_(timeout),
          listener_(std::move(listener)),
          worker_(loop) {}

    /// Of readings that are no lines of a stream, only the newest waits its turn.
    void pick(const SharedReading& reading, bool is_line);
    /// Forgets the readings that it has not finished.
    void drop_all();

    bool busy() const { return worker_.busy(); }

private:
    void start_next();

    Filter filter_;
    std::chrono::milliseconds timeout_;
    Listener listener_;
    Worker worker_;
    Backlog<SharedReading> waiting_;
    bool dropped_ = false; ///< The worker's result is not wanted.
};

} // namespace ssd1327::screen
