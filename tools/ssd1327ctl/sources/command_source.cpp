// SPDX-License-Identifier: MIT
// The sources that run a program.
#include <fmt/core.h>

#include "base/failure.h"
#include "sources/child.h"
#include "sources/source.h"

namespace ssd1327ctl {
namespace {

using namespace std::chrono_literals;

Failure flood(std::size_t limit, std::string_view span) {
    return {Status::failure, fmt::format("it printed more than {} kB {}", limit >> 10, span)};
}

/// Runs a program for each reading; all of its output is the value.
class CommandSource final : public Source {
public:
    CommandSource(const SourceSpec& spec, Instant epoch) : Source(spec, epoch) {}

private:
    void start() override {
        bytes_ = 0;
        child_.emplace(spec().words, spec().folder);
    }

    void watch(PollSet& polls) const override { child_->prepare(polls); }

    void advance(const PollSet&) override {
        bytes_ += child_->read(output_);
        if (bytes_ > most_bytes) {
            throw flood(most_bytes, "in one run");
        }
        if (!child_->ended()) {
            return;
        }
        if (!child_->succeeded()) {
            throw Failure(Status::failure, child_->ending());
        }
        finish(output_);
        stop();
    }

    bool stop() override {
        child_.reset();
        output_.clear();
        return true;
    }

    std::optional<Child> child_;
    std::string output_;
    std::size_t bytes_ = 0;
};

/// Keeps a program running; each of its lines is a value.
class FollowSource final : public Source {
public:
    FollowSource(const SourceSpec& spec, Instant epoch) : Source(spec, epoch) {}

private:
    static constexpr std::size_t most_bytes_a_second = 256 << 10;
    static constexpr auto turn = 20ms;

    void start() override { child_.emplace(spec().words, spec().folder); }

    void watch(PollSet& polls) const override {
        if (rest_until_) {
            polls.wake_at(*rest_until_);
        } else {
            child_->prepare(polls);
        }
    }

    void advance(const PollSet& polls) override {
        if (rest_until_ && polls.now() < *rest_until_) {
            return;
        }
        const std::size_t count = child_->read(unread_);
        if (polls.now() >= second_ + 1s) {
            second_ = polls.now();
            bytes_ = 0;
        }
        bytes_ += count;
        if (bytes_ > most_bytes_a_second) {
            throw flood(most_bytes_a_second, "in a second");
        }
        const bool caught_up = deliver_lines();
        // However fast the lines come, they cause at most 50 updates a second.
        rest_until_ = count > 0 || !caught_up ? std::optional(polls.now() + turn) : std::nullopt;
        if (!caught_up) {
            if (unread_.size() > most_bytes_a_second) {
                throw flood(most_bytes_a_second, "that could not be handled in time");
            }
            return;
        }
        if (unread_.size() > most_bytes) {
            throw flood(most_bytes, "in one line");
        }
        if (child_->ended()) {
            throw Failure(Status::failure, child_->ending());
        }
    }

    /// Stops after one turn, so that the other rows do not wait. Returns false if lines are left.
    bool deliver_lines() {
        const Instant stop_at = Instant::clock::now() + turn;
        std::string_view rest = unread_;
        auto end = rest.find('\n');
        for (; end != std::string::npos && Instant::clock::now() < stop_at; end = rest.find('\n')) {
            deliver(rest.substr(0, end));
            rest.remove_prefix(end + 1);
        }
        unread_.erase(0, unread_.size() - rest.size());
        return end == std::string::npos;
    }

    bool stop() override {
        child_.reset();
        unread_.clear();
        rest_until_.reset();
        return true;
    }

    std::optional<Child> child_;
    std::string unread_;
    std::optional<Instant> rest_until_;
    Instant second_;
    std::size_t bytes_ = 0; ///< Since `second_`.
};

} // namespace

std::shared_ptr<Source> make_command_source(const SourceSpec& spec, Instant epoch) {
    if (spec.kind == SourceSpec::Kind::follow) {
        return std::make_shared<FollowSource>(spec, epoch);
    }
    return std::make_shared<CommandSource>(spec, epoch);
}

} // namespace ssd1327ctl
