// SPDX-License-Identifier: MIT
#include "sources/source.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace ssd1327::screen {

using namespace std::chrono_literals;

std::string no_answer_from(const SourceSpec& spec) {
    return fmt::format("no answer within {:g} s; `timeout` can allow more",
                       std::chrono::duration<double>(spec.timeout).count());
}

Source::Source(SourceSpec spec, const SourceContext& context)
    : spec_(std::move(spec)), context_(context), timer_(context.loop, [this] { on_timer(); }) {
    timer_.after(0s);
}

void Source::on_timer() {
    if (reading_since_) {
        fail(no_answer_from(spec_));
        return;
    }
    if (Instant::clock::now() < not_before_) {
        timer_.at(not_before_);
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

bool Source::renew() {
    const Instant now = Instant::clock::now();
    if (spec_.is_stream || under_way_ || triggered_ || now < next_renewal_) {
        return !spec_.is_stream && (under_way_ || triggered_);
    }
    // A source that is still refused asks again within half a minute.
    renewal_pause_ = now > next_renewal_ + 1min
                         ? 2s
                         : std::clamp<std::chrono::seconds>(2 * renewal_pause_, 2s, 10min);
    next_renewal_ = now + renewal_pause_;
    trigger();
    return true;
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

void Source::fail(const std::string& cause, bool is_logged) {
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
    const bool is_news = !is_logged && !std::exchange(reported_, true);
    context_.listener.on_failure(spec_, is_news ? cause : std::string());
}

} // namespace ssd1327::screen
