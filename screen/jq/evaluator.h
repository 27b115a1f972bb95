// SPDX-License-Identifier: MIT
#pragma once

#include <deque>
#include <list>

#include "jq/helper.h"

namespace ssd1327::screen::jq {

/// Runs jobs with the expressions of one screen. One process does them all, unless a job takes so
/// long that the others need a second.
class Evaluator {
public:
    /// Waits until jq has compiled the expressions; with none, it starts no process. Throws as
    /// Helper::wait_for_start(). The screen must outlive this.
    Evaluator(Loop& loop, const Screen& screen);
    Evaluator(const Evaluator&) = delete;
    Evaluator& operator=(const Evaluator&) = delete;

    /// `on_reply` is called from the loop, unless this is destroyed first.
    void run(Job job, Helper::OnReply on_reply);

private:
    void hand_out();
    void review();
    void fail_all(const std::string& cause);

    Loop& loop_;
    const Screen& screen_;
    std::list<Helper> helpers_;
    std::deque<std::pair<Job, Helper::OnReply>> waiting_;
    Timer review_;
};

} // namespace ssd1327::screen::jq
