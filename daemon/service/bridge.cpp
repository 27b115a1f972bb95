// SPDX-License-Identifier: MIT
#include "service/bridge.h"

#include <malloc.h>

#include <cstdint>
#include <system_error>
#include <utility>

#include "base/log.h"

namespace ssd1327d {
namespace {

constexpr Duration time_slice = std::chrono::milliseconds(5);
constexpr Duration congested_after = std::chrono::milliseconds(50);

// While a call is being served, the broker can get only a socket buffer's worth ahead; the rest of
// a flood piles up there, in front of everybody else's calls. So as long as calls come faster than
// one in flood_gap, senders with more than modest_queue waiting are only read, not served.
constexpr Duration flood_gap = std::chrono::microseconds(500);
constexpr Duration longest_hold = std::chrono::milliseconds(50);
constexpr std::size_t modest_queue = 256;

} // namespace

Bridge::Bridge(EventLoop& loop, sd_bus* bus, Callback on_message, Callback on_closed)
    : bus_(bus),
      on_message_(std::move(on_message)),
      on_closed_(std::move(on_closed)),
      watch_(loop, check(sd_bus_get_fd(bus)), [this] { pump(); }),
      timer_(loop, [this] { pump(); }) {
    sd_bus_slot* slot = nullptr;
    check(sd_bus_add_filter(bus, &slot, filter, this));
    filter_.reset(slot);
}

void Bridge::rearm() {
    const int events = sd_bus_get_events(bus_);
    std::uint64_t timeout = 0;
    if (events < 0 || sd_bus_get_timeout(bus_, &timeout) < 0) {
        timer_.set(Time()); // pump() finds out what is wrong.
        return;
    }
    // Messages that sd-bus has read already show as a timeout of 0, without POLLIN.
    watch_.await(events);
    const Deadline due =
        timeout == UINT64_MAX ? Deadline() : Time(std::chrono::microseconds(timeout));
    timer_.set(earlier(due, resume_));
}

int Bridge::filter(sd_bus_message* message, void* self, sd_bus_error* error) noexcept {
    auto& bridge = *static_cast<Bridge*>(self);
    if (message == bridge.admitted_) {
        bridge.admitted_ = nullptr;
        return 0;
    }
    if (!bridge.congested_ || sd_bus_message_is_method_call(message, nullptr, nullptr) <= 0) {
        return 0;
    }
    const Time now = steady_now();
    bridge.held_until_ =
        std::min(std::max(bridge.held_until_, now) + flood_gap, now + longest_hold);
    bridge.put_off_ = true;
    return guarded(error, [&] { bridge.backlog_.push(message); });
}

void Bridge::pump() {
    const Time start = steady_now();
    busy_since_ = busy_since_.value_or(start);
    congested_ = start - *busy_since_ > congested_after;
    try {
        // Reading ahead is cheap but must outrun the flood, so it gets the longer slice.
        const bool drained = process_until(start + (congested_ ? 4 : 1) * time_slice);
        const bool backlogged = !backlog_.empty();
        const bool held = steady_now() < held_until_;
        const bool served = serve_backlog_until(steady_now() + time_slice,
                                                held ? modest_queue : Backlog::max_calls);
        // Go on as soon as timers and the worker have had their turn, unless only the flood waits.
        resume_ = drained && held && !served ? held_until_ : Time();
        if (drained && !backlogged) {
            busy_since_.reset();
            resume_.reset();
            if (congested_) {
                malloc_trim(0);
            }
        }
    } catch (const std::system_error& error) {
        log::print(LOG_ERR, "bus-lost", "{}", error.what());
        on_closed_();
    }
}

/// Returns whether sd-bus ran out of work. Handles one message even if `end` has passed.
bool Bridge::process_until(Time end) {
    do {
        if (check(sd_bus_process(bus_, nullptr), "Lost the connection to D-Bus") == 0) {
            return true;
        }
        // A call that was put off has changed nothing, and reading ahead has to be quick.
        if (!std::exchange(put_off_, false)) {
            on_message_();
        }
    } while (steady_now() < end);
    return false;
}

/// Returns whether it served any call.
bool Bridge::serve_backlog_until(Time end, std::size_t longest_queue) {
    bool served = false;
    while (steady_now() < end) {
        const MessageHandle call = backlog_.pop(longest_queue);
        if (!call) {
            break;
        }
        served = true;
        check(sd_bus_enqueue_for_read(bus_, call.get()), "Lost the connection to D-Bus");
        admitted_ = call.get();
        while (admitted_ != nullptr && !process_until(Time())) {
        }
    }
    return served;
}

} // namespace ssd1327d
