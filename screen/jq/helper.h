// SPDX-License-Identifier: MIT
#pragma once

#include "base/child.h"
#include "file/screen.h"
#include "jq/job.h"
#include "jq/protocol.h"

namespace ssd1327::screen::jq {

/// One process of ssd1327-jq, which does one job at a time.
class Helper {
public:
    enum class State { starting, idle, busy, ended };
    using OnReply = std::function<void(Reply)>;

    /// `on_change` is called when it has become idle or has ended. It may destroy this. Throws
    /// Failure if there can be no process.
    Helper(Loop& loop, const Screen& screen, Callback on_change);

    /// Waits until it is idle. Throws ConfigError for a mistake in an expression, and Failure if
    /// the helper does not work.
    void wait_for_start();

    State state() const { return state_; }
    Instant busy_since() const { return busy_since_; }
    /// Why it has ended, if that was before it could take a job.
    const std::optional<std::string>& false_start() const { return false_start_; }

    /// It must be idle. `on_reply` is called from the loop, once, and must not destroy this.
    void run(const Job& job, OnReply on_reply);

private:
    void send(std::string_view bytes);
    bool receive();
    void handle(const Message& message);
    void on_news();
    std::string cause_of_end() const;

    const Screen& screen_;
    Callback on_change_;
    UniqueFd socket_;
    std::optional<ReadWatch> watch_;
    std::optional<Child> child_;
    State state_ = State::starting;
    std::optional<std::string> false_start_;

    std::map<std::size_t, SharedJson> variables_; ///< As the process has them.
    std::string received_;
    Instant busy_since_;
    Reply reply_;
    OnReply on_reply_;
};

} // namespace ssd1327::screen::jq
