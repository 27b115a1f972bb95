// SPDX-License-Identifier: MIT
#pragma once

#include <list>

#include "common/os/clock.h"

namespace ssd1327::screen {

/// Readings that wait for a slow step. Each line of a stream may matter, so they are kept, but not
/// for so long that the panel would show the past.
template <typename Task>
class Backlog {
public:
    struct Next {
        Task task;
        bool after_gap = false; ///< Lines before it were dropped.
        Instant came;
    };

    bool empty() const { return waiting_.empty(); }
    void clear() { waiting_.clear(); }

    void push(Task task) {
        waiting_.push_back({std::move(task), false, Instant::clock::now()});
        drop_the_oldest();
    }

    /// It must not be empty.
    Next pop() {
        drop_the_oldest();
        Next next = std::move(waiting_.front());
        waiting_.pop_front();
        return next;
    }

private:
    void drop_the_oldest() {
        constexpr std::size_t most = 4096;
        const Instant too_old = Instant::clock::now() - std::chrono::seconds(2);
        while (waiting_.size() > most || (waiting_.size() > 1 && waiting_.front().came < too_old)) {
            waiting_.pop_front();
            waiting_.front().after_gap = true;
        }
    }

    std::list<Next> waiting_;
};

} // namespace ssd1327::screen
