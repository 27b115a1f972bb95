// SPDX-License-Identifier: MIT
#include "jq/caller.h"

#include <algorithm>

namespace ssd1327::screen::jq {
namespace {

/// A variable keeps its pointer for as long as its value stays.
bool is_same(const Job& a, const Job& b) {
    return (a.input == b.input || (a.input && b.input && *a.input == *b.input)) &&
           a.variables == b.variables && a.each == b.each && a.asks == b.asks;
}

} // namespace

std::optional<Reply> Caller::known_reply(const Job& job) const {
    if (!job.each && job.asks.empty()) {
        return Reply{.items{Item()}};
    }
    const bool known = last_reply_.stopped ? Instant::clock::now() < paused_until_
                                           : !reads_clock_ && is_same(job, last_job_);
    return known ? std::optional(last_reply_) : std::nullopt;
}

void Caller::run(const Job& job, Helper::OnReply on_reply) {
    using namespace std::chrono_literals;
    busy_ = true;
    last_job_ = job;
    evaluator_.run(job, [this, on_reply = std::move(on_reply)](Reply reply) {
        busy_ = false;
        last_reply_ = reply;
        // Another reading may not make it loop, but each try costs a second and a process.
        pause_ = reply.stopped ? std::clamp<std::chrono::seconds>(2 * pause_, 2s, 5min) : 0s;
        paused_until_ = Instant::clock::now() + pause_;
        on_reply(std::move(reply));
    });
}

} // namespace ssd1327::screen::jq
