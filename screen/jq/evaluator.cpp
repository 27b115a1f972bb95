// SPDX-License-Identifier: MIT
#include "jq/evaluator.h"

#include <algorithm>

#include "common/program/failure.h"

namespace ssd1327::screen::jq {
namespace {

using State = Helper::State;

constexpr std::chrono::milliseconds longest_wait{100}; ///< Behind one job.
constexpr std::size_t most_helpers = 3;

} // namespace

Evaluator::Evaluator(Loop& loop, const Screen& screen)
    : loop_(loop), screen_(screen), review_(loop, [this] { review(); }) {
    if (!screen.expressions.empty()) {
        helpers_.emplace_back(loop_, screen_, [this] { review(); }).wait_for_start();
    }
}

void Evaluator::run(Job job, Helper::OnReply on_reply) {
    waiting_.emplace_back(std::move(job), std::move(on_reply));
    hand_out();
    if (!waiting_.empty()) {
        review_.after(std::chrono::seconds(0));
    }
}

void Evaluator::hand_out() {
    for (Helper& helper : helpers_) {
        if (helper.state() == State::idle && !waiting_.empty()) {
            helper.run(waiting_.front().first, std::move(waiting_.front().second));
            waiting_.pop_front();
        }
    }
}

void Evaluator::review() {
    std::optional<std::string> false_start;
    helpers_.remove_if([&](const Helper& helper) {
        false_start = helper.false_start() ? helper.false_start() : false_start;
        return helper.state() == State::ended;
    });
    if (false_start && helpers_.empty()) {
        fail_all(*false_start);
    }
    hand_out();
    if (waiting_.empty() || helpers_.size() == most_helpers || false_start ||
        std::ranges::count(helpers_, State::starting, &Helper::state) > 0) {
        return;
    }
    Instant all_slow_at;
    for (const Helper& helper : helpers_) {
        all_slow_at = std::max(all_slow_at, helper.busy_since() + longest_wait);
    }
    if (Instant::clock::now() < all_slow_at) {
        review_.at(all_slow_at);
        return;
    }
    try {
        helpers_.emplace_back(loop_, screen_, [this] { review(); });
    } catch (const Failure& failure) {
        fail_all(failure.what());
    }
}

void Evaluator::fail_all(const std::string& cause) {
    for (const auto& [job, on_reply] : std::exchange(waiting_, {})) {
        on_reply({.failure = cause, .stopped = true});
    }
}

} // namespace ssd1327::screen::jq
