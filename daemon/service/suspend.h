// SPDX-License-Identifier: MIT
#pragma once

#include "common/unique_fd.h"
#include "display/display.h"
#include "service/bus.h"

namespace ssd1327d {

/// Puts the panel to sleep before the system suspends, and brings it back afterwards. A delay lock
/// makes logind wait for that. Without logind on the bus it does nothing.
class Suspend {
public:
    Suspend(sd_bus* bus, Display& display);

private:
    void request_lock();
    void lock_granted(sd_bus_message* reply);
    void prepare_for_sleep(sd_bus_message* signal);

    sd_bus* bus_;
    Display& display_;
    SlotHandle match_;
    SlotHandle request_;
    ssd1327::UniqueFd lock_;
    bool suspending_ = false;
};

} // namespace ssd1327d
