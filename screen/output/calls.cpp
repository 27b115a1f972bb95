// SPDX-License-Identifier: MIT
#include "output/calls.h"

#include <span>
#include <utility>

namespace ssd1327::screen {

client::Batch Calls::batch_of(std::size_t first, std::size_t count) const {
    client::Batch batch;
    for (const Step& step : std::span(steps_).subspan(first, count)) {
        step.call(batch);
    }
    return batch;
}

void Calls::send(client::Display& display) {
    using ErrorKind = client::Error::Kind;
    constexpr std::size_t most_at_once = 128; // About what the daemon takes of cheap calls.
    for (std::size_t first = 0, most = most_at_once; first < steps_.size();) {
        const std::size_t count = std::min(most, steps_.size() - first);
        try {
            display.apply(batch_of(first, count));
            first += count;
            most = most_at_once;
        } catch (const client::Error& error) {
            const bool over_limit = error.kind() == ErrorKind::limit_exceeded;
            if (!error.call() || (!over_limit && error.kind() != ErrorKind::invalid_argument)) {
                throw;
            }
            // Only a call that is refused at the head of a batch is too much by itself.
            if (Step& refused = steps_.at(first + *error.call()); over_limit && *error.call() > 0) {
                most = *error.call();
            } else if (refused.fallback) {
                refused.call = std::exchange(refused.fallback, nullptr)(error);
            } else {
                throw;
            }
        }
    }
}

void Calls::post(client::Display& display) const {
    display.post(batch_of(0, steps_.size()));
}

} // namespace ssd1327::screen
