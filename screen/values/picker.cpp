// SPDX-License-Identifier: MIT
#include "values/picker.h"

#include <poll.h>

namespace ssd1327::screen {
namespace {

constexpr std::size_t most_bytes_at_once = 16 << 10;
constexpr std::chrono::milliseconds most_time_at_once{2};

} // namespace

void Picker::pick(const SharedReading& reading, bool is_line) {
    const std::size_t bytes = reading->bytes().size();
    if (!busy() && bytes <= most_bytes_at_once) {
        const Instant end = Instant::clock::now() + most_time_at_once;
        const Pick part = filter_.apply(*reading, [&] { return Instant::clock::now() > end; });
        if (part.outcome != Pick::Outcome::given_up) {
            listener_(part, reading);
            return;
        }
    }
    if (!is_line) {
        waiting_.clear();
    }
    waiting_.push(reading);
    start_next();
}

void Picker::drop_all() {
    waiting_.clear();
    dropped_ = true;
}

void Picker::start_next() {
    if (busy() || waiting_.empty()) {
        return;
    }
    dropped_ = false;
    const auto next = waiting_.pop();
    worker_.start([this, filter = filter_, reading = next.task, after_gap = next.after_gap,
                   end = Instant::clock::now() + timeout_](int cancel) -> Callback {
        Pick part = filter.apply(*reading, [&] {
            pollfd cancelled{cancel, POLLIN, 0};
            return Instant::clock::now() > end || poll(&cancelled, 1, 0) > 0;
        });
        if (after_gap && part.outcome == Pick::Outcome::absent) {
            part = {Pick::Outcome::failed, "its lines come faster than they can be searched"};
        }
        return [this, reading, part = std::move(part)] {
            const bool wanted = !dropped_;
            start_next();
            listener_(wanted ? part : Pick(), wanted ? reading : nullptr);
        };
    });
}

} // namespace ssd1327::screen
