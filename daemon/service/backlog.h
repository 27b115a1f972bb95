// SPDX-License-Identifier: MIT
#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <string>

#include "service/bus.h"

namespace ssd1327d {

/// Calls that wait their turn. Each sender's keep their order, and senders take turns, so one that
/// floods delays another by a call and not by its whole flood.
class Backlog {
public:
    static constexpr std::size_t max_calls = 20'000;
    static constexpr std::size_t max_bytes = 16 << 20;

    /// When full, answers the newest calls of the sender that has the most with LimitExceeded,
    /// and all its further ones until those that wait have been served.
    /// Throws CallError for a call that no handler could take and that must not be kept.
    void push(sd_bus_message* call);

    /// The next call of a sender that has at most `longest_queue` waiting, or null.
    dbus::Message pop(std::size_t longest_queue);

    bool empty() const { return turns_.empty(); }

private:
    struct Call {
        dbus::Message message;
        std::size_t bytes;
    };
    struct Queue {
        std::deque<Call> calls;
        std::size_t bytes = 0;
        bool refused = false;
    };
    using Queues = std::map<std::string, Queue>;

    void refuse_one();
    void discount(Queue& queue, const Call& call);

    Queues queues_; ///< None is empty, and each is in turns_ exactly once.
    std::deque<Queues::iterator> turns_;
    std::size_t calls_ = 0;
    std::size_t bytes_ = 0;
};

} // namespace ssd1327d
