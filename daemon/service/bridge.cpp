// SPDX-License-Identifier: MIT
#include "service/bridge.h"

#include <malloc.h>

#include <cstdint>
#include <system_error>
#include <utility>

#include "base/log.h"

namespace ssd1327d {

Bridge::Bridge(EventLoop& loop, const ssd1327::Clock& clock, sd_bus* bus, Callback on_message,
               Callback on_closed)
    : clock_(clock),
      bus_(bus),
      on_message_(std::move(on_message)),
      on_closed_(std::move(on_closed)),
      watch_(loop, check(sd_bus_get_fd(bus)), [this] { pump(); }),
      timer_(loop, [this] { pump(); }),
      flood_(clock) {
    filter_ = make_slot(sd_bus_add_filter, bus, filter, this);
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
    timer_.set(earlier(due, flood_.next_turn()));
}

int Bridge::filter(sd_bus_message* message, void* self, sd_bus_error* error) noexcept {
    auto& bridge = *static_cast<Bridge*>(self);
    if (message == bridge.admitted_) {
        bridge.admitted_ = nullptr;
        return 0;
    }
    if (!bridge.flood_.congested() ||
        sd_bus_message_is_method_call(message, nullptr, nullptr) <= 0) {
        return 0;
    }
    bridge.flood_.note_queued_call();
    bridge.queued_ = true;
    return guarded(error, [&] { bridge.backlog_.push(message); });
}

void Bridge::pump() {
    try {
        const bool read_all = process_until(flood_.begin_turn());
        const bool had_backlog = !backlog_.empty();
        flood_.end_turn({read_all, had_backlog, serve_backlog()});
        if (flood_.congested() && !flood_.next_turn()) {
            malloc_trim(0); // The flood is over.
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
        // A call that was only queued has changed nothing, and reading ahead has to be quick.
        if (!std::exchange(queued_, false)) {
            on_message_();
        }
    } while (clock_.now() < end);
    return false;
}

/// Returns whether it served any call.
bool Bridge::serve_backlog() {
    const Time end = flood_.end_of_serving();
    const std::size_t longest_queue = flood_.longest_served_queue();
    bool served = false;
    while (clock_.now() < end) {
        const dbus::Message call = backlog_.pop(longest_queue);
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
