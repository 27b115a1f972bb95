// SPDX-License-Identifier: MIT
#pragma once

#include <vector>

#include "flush/flush_loop.h"

namespace ssd1327d {

/// Tells those who wait that their changes have reached the panel and the saved state.
///
/// The state is saved once for all who are answered together. And since a client that waits for
/// each frame has no pause of its own, a drawing that does not show is confirmed no more often
/// than the panel could have shown it.
class Confirmations {
public:
    using Waiter = FlushLoop::Waiter;

    /// `save` brings the saved state up to date.
    Confirmations(const ssd1327::Clock& clock, FlushLoop& flush, std::function<void()> save)
        : clock_(clock), flush_(flush), save_(std::move(save)) {}

    /// A client has changed a canvas or a layer. `shows` says whether the panel will be updated.
    void note_drawing(bool shows) { unseen_ = !shows; }

    /// Calls back when all changes so far are confirmed. It may do so at once.
    void add(Waiter waiter);

    /// Call it at deadline(), before the flush loop is polled.
    void poll();
    Deadline deadline() const { return held_.empty() ? Deadline() : next_turn_; }

    /// Takes the waiters that FlushLoop::finish_job() has returned.
    void confirm(const std::vector<Waiter>& waiters, const Report& report) const;

private:
    void await_flush(std::vector<Waiter> waiters);

    const ssd1327::Clock& clock_;
    FlushLoop& flush_;
    std::function<void()> save_;
    bool unseen_ = false; ///< The latest drawing does not show, and has not had its turn.
    std::vector<Waiter> held_;
    Time next_turn_;
};

} // namespace ssd1327d
