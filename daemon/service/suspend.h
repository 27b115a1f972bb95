// SPDX-License-Identifier: MIT
#pragma once

#include "common/os/unique_fd.h"
#include "pipeline/pipeline.h"
#include "service/bus.h"

namespace ssd1327d {

/// Puts the panel to sleep before the system suspends, and brings it back afterwards. A delay lock
/// makes logind wait for that. Without logind on the bus it does nothing.
class Suspend {
public:
    Suspend(sd_bus* bus, Pipeline& pipeline);

private:
    void request_lock();
    void lock_granted(sd_bus_message* reply);
    void prepare_for_sleep(sd_bus_message* signal);

    sd_bus* bus_;
    Pipeline& pipeline_;
    Slot match_;
    Slot request_;
    ssd1327::UniqueFd lock_;
    bool suspending_ = false;
};

} // namespace ssd1327d
