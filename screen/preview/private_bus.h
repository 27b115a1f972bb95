// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

#include <list>

#include "base/child.h"

namespace ssd1327::screen {

/// A bus of our own, with daemons on it. It has no file, admits only this user, and ends with this
/// process. If one of its programs ends before that, Loop::run() throws Failure.
class PrivateBus {
public:
    explicit PrivateBus(Loop& loop);

    /// Starts ssd1327d with the text of a config. No real panel has the name that it gets.
    client::Address start_daemon(const std::string& config);
    /// Runs the loop until all of them answer.
    void wait_for_daemons();

    /// While this exists, the bus is the session bus. It is not always, since the commands of a
    /// screen may need the user's. It changes the environment, so there must be no other thread.
    class AsSession {
    public:
        explicit AsSession(const PrivateBus& bus);
        AsSession(const AsSession&) = delete;
        AsSession& operator=(const AsSession&) = delete;
        ~AsSession();

    private:
        std::optional<std::string> before_;
    };

private:
    void start(const std::string& what, std::vector<std::string> words, const std::string& config);
    void wait_for(const std::function<bool()>& condition);

    Loop& loop_;
    std::string name_;
    std::string printed_;
    std::string address_;
    std::list<std::optional<Child>> programs_;
    std::vector<client::Address> daemons_;
};

} // namespace ssd1327::screen
