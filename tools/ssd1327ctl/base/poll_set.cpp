// SPDX-License-Identifier: MIT
#include "base/poll_set.h"

#include <algorithm>
#include <climits>
#include <cstdint>

namespace ssd1327ctl {

void PollSet::wake_at(Instant time) {
    deadline_ = std::min(deadline_.value_or(time), time);
}

void PollSet::wait() {
    std::int64_t ms = -1;
    if (deadline_) {
        const auto left = *deadline_ - Instant::clock::now();
        ms = std::clamp<std::int64_t>(std::chrono::ceil<std::chrono::milliseconds>(left).count(), 0,
                                      INT_MAX);
    }
    poll(fds_.data(), fds_.size(), static_cast<int>(ms));
    now_ = Instant::clock::now();
}

int PollSet::events(int fd) const {
    const auto found = std::ranges::find(fds_, fd, &pollfd::fd);
    return found != fds_.end() ? found->revents : 0;
}

} // namespace ssd1327ctl
