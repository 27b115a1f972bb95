// SPDX-License-Identifier: MIT
#include "values/picker.h"

#include <poll.h>

namespace ssd1327::screen {
namespace {

constexpr std::size_t most_bytes_at_once = 16 << 10;
constexpr int most_asks_at_once = 200; ///< A few milliseconds of a pattern's work.

} // namespace

void Picker::pick(const SharedReading& reading) {
    const std::size_t bytes = reading->bytes().size();
    if (!busy() && bytes <= most_bytes_at_once) {
        int asks = 0;
        const Pick part = filter_.apply(*reading, [&] { return ++asks > most_asks_at_once; });
        if (part.outcome != Pick::Outcome::given_up) {
            listener_(part, reading);
            return;
        }
    }
    // A stream's short lines may each matter, but of long readings only the newest does.
    const std::size_t most_waiting = bytes <= most_bytes_at_once ? 64 : 1;
    while (waiting_.size() >= most_waiting) {
        waiting_.pop_front();
    }
    waiting_.push_back(reading);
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
    worker_.start([this, filter = filter_, reading = waiting_.front(),
                   end = Instant::clock::now() + timeout_](int cancel) -> Callback {
        Pick part = filter.apply(*reading, [&] {
            pollfd cancelled{cancel, POLLIN, 0};
            return Instant::clock::now() > end || poll(&cancelled, 1, 0) > 0;
        });
        return [this, reading, part = std::move(part)] {
            const bool wanted = !dropped_;
            start_next();
            listener_(wanted ? part : Pick(), wanted ? reading : nullptr);
        };
    });
    waiting_.pop_front();
}

} // namespace ssd1327::screen
