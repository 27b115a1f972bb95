// SPDX-License-Identifier: MIT
#include "app/supervisor.h"

#include <systemd/sd-daemon.h>

#include "base/log.h"
#include "base/setting_names.h"

namespace ssd1327d {

Supervisor::Supervisor(EventLoop& loop, const FlushLoop& flush)
    : flush_(flush), timer_(loop, [this] { feed_watchdog(); }) {
    std::uint64_t microseconds = 0;
    if (sd_watchdog_enabled(0, &microseconds) > 0) {
        watchdog_ = std::chrono::microseconds(microseconds);
        feed_watchdog();
    }
}

void Supervisor::ready() {
    sd_notify(0, "READY=1");
}

void Supervisor::reloading() {
    const auto now = std::chrono::floor<std::chrono::microseconds>(steady_now().time_since_epoch());
    sd_notify(0, fmt::format("RELOADING=1\nMONOTONIC_USEC={}", now.count()).c_str());
}

void Supervisor::stopping() {
    sd_notify(0, "STOPPING=1\nSTATUS=Stopping");
}

void Supervisor::update(const Hardware& hardware) {
    const FlushStatus& flush = flush_.status();
    const auto facts = std::tie(flush.healthy, flush.last_error, flush.power, hardware.profile.name,
                                hardware.wiring.bus);
    if (announced_ == facts) {
        return;
    }
    announced_ = facts;
    const bool simulated = hardware.wiring.bus == ssd1327::Bus::sim;
    const std::string status =
        flush.healthy
            ? fmt::format("STATUS={} on {}, power {}", hardware.profile.name,
                          simulated ? "the simulator" : to_string(hardware.wiring.bus),
                          name_of(power_names, flush.power))
            : "STATUS=Panel fault: " + flush.last_error.substr(0, flush.last_error.find('\n'));
    sd_notify(0, status.c_str());
}

void Supervisor::feed_watchdog() {
    // This timer shows that the loop is alive, and a job that ends shows that the worker is.
    const Time now = steady_now();
    if (flush_.busy_for(now) < watchdog_) {
        sd_notify(0, "WATCHDOG=1");
    } else {
        log::print(LOG_ERR, "worker-stuck",
                   "A transfer has been stuck in the kernel for {} s; asking for a restart",
                   std::chrono::floor<std::chrono::seconds>(flush_.busy_for(now)).count());
        sd_notify(0, "WATCHDOG=trigger");
    }
    timer_.set(now + watchdog_ / 2);
}

} // namespace ssd1327d
