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
    if (spec_.kind != SourceSpec::Kind::follow) {
        reading_since_ = Instant::clock::now();
        timer_.at(*reading_since_ + spec_.timeout);
    }
    attempt([this] { start(); });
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
    if (!bytes) {
        timer_.after(200ms);
        return;
    }
    pause_ = {};
    const Instant now = Instant::clock::now();
    timer_.at(now + spec_.every - (now - context_.epoch) % spec_.every);
    deliver(std::move(*bytes));
}

void Source::fail(const std::string& cause) {
    constexpr std::chrono::milliseconds longest_pause = 30s;
    if (good_since_ && Instant::clock::now() - *good_since_ >= 2 * longest_pause) {
        reported_ = false;
        pause_ = {};
    }
    pause_ = std::clamp<std::chrono::milliseconds>(
        2 * pause_, std::min<std::chrono::milliseconds>(spec_.every, 1s), longest_pause);
    if (stop()) {
        timer_.after(pause_);
    }
    reading_since_ = good_since_ = std::nullopt;
    settled_ = true;
    last_.reset();
    context_.listener.on_failure(spec_, std::exchange(reported_, true) ? std::string() : cause);
}

} // namespace ssd1327::screen
