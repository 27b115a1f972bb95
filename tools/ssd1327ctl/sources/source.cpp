// SPDX-License-Identifier: MIT
#include "sources/source.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/failure.h"

namespace ssd1327ctl {

using namespace std::chrono_literals;

std::shared_ptr<Source> Source::make(const SourceSpec& spec, Instant epoch) {
    const bool program =
        spec.kind == SourceSpec::Kind::command || spec.kind == SourceSpec::Kind::follow;
    return program ? make_command_source(spec, epoch) : make_reader_source(spec, epoch);
}

std::optional<Instant> Source::reading_since() const {
    return deadline_ ? started_ : std::nullopt;
}

void Source::prepare(PollSet& polls) const {
    if (!started_) {
        polls.wake_at(next_);
        return;
    }
    watch(polls);
    if (deadline_) {
        polls.wake_at(*deadline_);
    }
}

void Source::step(const PollSet& polls, const Listener& listener) {
    now_ = polls.now();
    listener_ = &listener;
    try {
        if (!started_ && now_ >= next_) {
            started_ = now_;
            if (spec_.kind != SourceSpec::Kind::follow) {
                deadline_ = now_ + spec_.timeout;
            }
            start();
        }
        if (started_) {
            advance(polls);
        }
        if (deadline_ && now_ >= *deadline_) {
            throw Failure(Status::failure,
                          fmt::format("no answer within {:g} s; `timeout` can allow more",
                                      std::chrono::duration<double>(spec_.timeout).count()));
        }
    } catch (const std::exception& error) {
        fail(error.what());
    }
    listener_ = nullptr;
}

void Source::deliver(std::string_view value) {
    good_since_ = good_since_.value_or(now_);
    settled_ = true;
    last_ = value;
    (*listener_)(value, {});
}

void Source::finish(const std::optional<std::string>& value) {
    started_ = deadline_ = std::nullopt;
    if (!value) {
        next_ = now_ + 200ms;
        return;
    }
    pause_ = {};
    next_ = now_ + spec_.every - (now_ - epoch_) % spec_.every;
    deliver(*value);
}

void Source::fail(const std::string& cause) {
    constexpr std::chrono::milliseconds longest_pause = 30s;
    if (good_since_ && now_ - *good_since_ >= 2 * longest_pause) {
        reported_ = false;
        pause_ = {};
    }
    const auto first_pause = spec_.kind == SourceSpec::Kind::follow ? 1s : spec_.every;
    pause_ = std::max(first_pause, std::min(2 * pause_, longest_pause));
    next_ = now_ + pause_;
    if (stop()) {
        started_.reset();
    }
    deadline_ = good_since_ = std::nullopt;
    settled_ = true;
    last_.reset();
    (*listener_)(std::nullopt, std::exchange(reported_, true) ? std::string() : cause);
}

} // namespace ssd1327ctl
