// SPDX-License-Identifier: MIT
#pragma once

#include "pipeline/pipeline.h"
#include "service/interface.h"
#include "service/waiting_calls.h"

namespace ssd1327d {

/// io.ssd1327.Panel1 on the root object. dbus/io.ssd1327.Panel1.xml is its contract.
class PanelService {
public:
    PanelService(sd_bus* bus, Pipeline& pipeline);

    /// Emits PropertiesChanged for what has changed since the last time.
    void publish() { interface_.announce(dbus::root_path, announced_); }

private:
    WaitingCalls waiting_;
    Interface interface_;
    std::vector<PropertyValue> announced_;
};

} // namespace ssd1327d
