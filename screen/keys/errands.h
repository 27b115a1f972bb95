// SPDX-License-Identifier: MIT
#pragma once

#include <deque>
#include <map>

#include "file/key.h"
#include "sources/errand.h"

namespace ssd1327::screen {

using Pretend = std::function<void(const std::string& line)>;

/// Runs the commands and requests of keys and menus, and logs those that fail.
class Errands {
public:
    struct Order {
        ErrandSpec errand;
        std::string title; ///< What the user knows it as.
        std::string queue; ///< Orders with the same one never run at once.
        Variables variables;
        /// It sets a value, so it takes the place of one that waits, and is never dropped.
        bool replaces = false;
        std::function<void(bool succeeded)> on_end;
    };

    using OnFailure = std::function<void(const std::string& title, const std::string& cause)>;

    Errands(Network& network, Pretend pretend, OnFailure on_failure)
        : network_(network), pretend_(std::move(pretend)), on_failure_(std::move(on_failure)) {}

    /// While a run is young, more orders wait their turn, as the steps of a volume knob must.
    /// Later ones are dropped: those presses are meant for its `choose`.
    void start(Order order);

private:
    struct Queue {
        std::deque<Order> orders; ///< The first is running.
        Instant started;
        std::optional<Errand> running;
    };

    void run_first(const std::string& name);
    void finish(const std::string& name, const std::string& failure);

    Network& network_;
    Pretend pretend_;
    OnFailure on_failure_;
    std::map<std::string, Queue> queues_;
};

/// The program's name, or the server's.
std::string title_of(const ErrandSpec& errand);

} // namespace ssd1327::screen
