// SPDX-License-Identifier: MIT
#include "sources/source.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace ssd1327::screen {

using namespace std::chrono_literals;

Source::Source(SourceSpec spec, const SourceContext& context)
    : spec_(std::move(spec)), context_(context), timer_(context.loop, [this] { on_timer(); }) {
    timer_.after(0s);
}

void Source::on_timer() {
    if (reading_since_) {
        fail(fmt::format("no answer within {:g} s; `timeout` can allow more",
                         std::chrono::duration<double>(spec_.timeout).count()));
        return;
    }
    under_way_ = true;
    triggered_ = false;
    if (!spec_.is_stream) {
        reading_since_ = Instant::clock::now();
        timer_.at(*reading_since_ + spec_.timeout);
    }
    attempt([this] { start(); });
}

void Source::trigger() {
    triggered_ = true;
    if (!under_way_) {
        timer_.after(0s);
    }
}

void Source::retry_early() {
    if (under_way_ || triggered_ || spec_.every < 1min || std::exchange(was_useless_, true)) {
        return;
    }
    early_pause_ = std::clamp<std::chrono::milliseconds>(2 * early_pause_, 2s, spec_.every);
    if (early_pause_ < spec_.every) {
        timer_.after(early_pause_);
    }
}

void Source::attempt(const Callback& step) {
    try {
        step();
    } catch (const std::exception& error) {
        fail(error.what());
    }
}

void Source::deliver(std::string bytes) {
    good_since_ = good_since_.value_or(Instant::clock::now());
    settled_ = true;
    last_ = std::make_shared<RawReading>(std::move(bytes));
    context_.listener.on_reading(spec_, last_);
}

void Source::finish(std::optional<std::string> bytes) {
    reading_since_.reset();
    under_way_ = false;
    if (!bytes) {
        timer_.after(200ms);
        return;
    }
    pause_ = {};
    if (!std::exchange(was_useless_, false)) {
        early_pause_ = {};
    }
    const Instant now = Instant::clock::now();
    if (triggered_) {
        timer_.at(now);
    } else if (spec_.every > 0s) {
        timer_.at(now + spec_.every - (now - context_.epoch) % spec_.every);
    } else {
        timer_.cancel();
    }
    deliver(std::move(*bytes));
}

void Source::fail(const std::string& cause) {
    constexpr std::chrono::milliseconds longest_pause = 30s;
    if (good_since_ && Instant::clock::now() - *good_since_ >= 2 * longest_pause) {
        reported_ = false;
        pause_ = {};
    }
    const std::chrono::milliseconds first_pause = 1s;
    pause_ = std::clamp(2 * pause_, spec_.every > 0s ? std::min(spec_.every, first_pause) : 1s,
                        longest_pause);
    if (stop()) {
        under_way_ = false;
        timer_.after(triggered_ ? 0s : pause_);
    }
    reading_since_ = good_since_ = std::nullopt;
    settled_ = true;
    last_.reset();
    failure_ = cause;
    context_.listener.on_failure(spec_, std::exchange(reported_, true) ? std::string() : cause);
}

} // namespace ssd1327::screen
