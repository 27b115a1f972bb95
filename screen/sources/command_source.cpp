// SPDX-License-Identifier: MIT
// The sources that run a program.
#include <fmt/core.h>

#include "common/program/failure.h"
#include "sources/program.h"
#include "sources/source.h"

namespace ssd1327::screen {
namespace {

using namespace std::chrono_literals;

Failure flood(std::size_t limit, std::string_view span) {
    return {Status::failure, fmt::format("it printed more than {} kB {}", limit >> 10, span)};
}

/// Runs a program for each reading; all of its output is the reading.
class CommandSource final : public Source {
public:
    CommandSource(const SourceSpec& spec, const SourceContext& context) : Source(spec, context) {}

private:
    void start() override {
        bytes_ = 0;
        program_.emplace(loop(), spec(), Variables(), [this] { attempt([this] { read(); }); });
    }

    void read() {
        bytes_ += program_->child.read(output_);
        if (bytes_ > most_bytes) {
            throw flood(most_bytes, "in one run");
        }
        if (!program_->child.ended()) {
            return;
        }
        if (!program_->succeeded()) {
            throw Failure(Status::failure, program_->ending());
        }
        finish(program_->secrets.hide(std::exchange(output_, {})));
        stop();
    }

    bool stop() override {
        program_.reset();
        std::string().swap(output_);
        return true;
    }

    std::optional<Program> program_;
    std::string output_;
    std::size_t bytes_ = 0;
};

/// Keeps a program running; each of its lines is a reading.
class FollowSource final : public Source {
public:
    FollowSource(const SourceSpec& spec, const SourceContext& context)
        : Source(spec, context), rest_(loop(), [this] { attempt([this] { read(); }); }) {}

private:
    static constexpr std::size_t most_bytes_a_second = 256 << 10;
    static constexpr auto turn = 20ms;

    void start() override {
        program_.emplace(loop(), spec(), Variables(), [this] { attempt([this] { read(); }); });
    }

    void read() {
        const std::size_t count = program_->child.read(unread_);
        if (const Instant now = Instant::clock::now(); now >= second_ + 1s) {
            second_ = now;
            bytes_ = 0;
        }
        bytes_ += count;
        if (bytes_ > most_bytes_a_second) {
            throw flood(most_bytes_a_second,
                        unread_.find('\n') == std::string::npos ? "in one line" : "in a second");
        }
        const bool caught_up = deliver_lines();
        if (unread_.size() > most_bytes_a_second) {
            throw flood(most_bytes_a_second,
                        caught_up ? "in one line" : "that could not be handled in time");
        }
        if (caught_up && program_->child.ended()) {
            throw Failure(Status::failure, program_->ending());
        }
        // However fast the lines come, they cause at most 50 updates a second.
        const bool rests = count > 0 || !caught_up;
        program_->child.pause(rests);
        if (rests) {
            rest_.after(turn);
        }
    }

    /// Stops after one turn, so that the other rows do not wait. Returns false if lines are left.
    bool deliver_lines() {
        const Instant stop_at = Instant::clock::now() + turn;
        std::string_view rest = unread_;
        auto end = rest.find('\n');
        for (; end != std::string::npos && Instant::clock::now() < stop_at; end = rest.find('\n')) {
            deliver(program_->secrets.hide(std::string(rest.substr(0, end))));
            rest.remove_prefix(end + 1);
        }
        unread_.erase(0, unread_.size() - rest.size());
        return end == std::string::npos;
    }

    bool stop() override {
        program_.reset();
        std::string().swap(unread_);
        rest_.cancel();
        return true;
    }

    std::optional<Program> program_;
    std::string unread_;
    Timer rest_;
    Instant second_;
    std::size_t bytes_ = 0; ///< Since `second_`.
};

} // namespace

std::unique_ptr<Source> make_command_source(const SourceSpec& spec, const SourceContext& context) {
    return std::make_unique<CommandSource>(spec, context);
}

std::unique_ptr<Source> make_follow_source(const SourceSpec& spec, const SourceContext& context) {
    return std::make_unique<FollowSource>(spec, context);
}

} // namespace ssd1327::screen
