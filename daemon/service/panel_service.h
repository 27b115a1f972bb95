// SPDX-License-Identifier: MIT
#pragma once

#include "pipeline/pipeline.h"
#include "service/bus.h"
#include "service/panel_facts.h"
#include "service/waiting_calls.h"

namespace ssd1327d {

/// io.ssd1327.Panel1 on the root object. dbus/io.ssd1327.Panel1.xml is its contract.
class PanelService {
public:
    PanelService(sd_bus* bus, Pipeline& pipeline);

    /// Emits PropertiesChanged for what has changed since the last time.
    void publish();

private:
    static const sd_bus_vtable* members();

    template <auto Fact>
    void get(sd_bus_message* reply);
    void get_version(sd_bus_message* reply);

    void set_contrast(sd_bus_message* value);
    void set_rotation(sd_bus_message* value);
    void set_mode(sd_bus_message* value);
    void set_gray_table(sd_bus_message* value);

    void set_gamma(sd_bus_message* call);
    void set_power(sd_bus_message* call);
    void wake(sd_bus_message* call);
    void fade_to(sd_bus_message* call);
    void start_scroll(sd_bus_message* call);
    void stop_scroll(sd_bus_message* call);
    void sync(sd_bus_message* call);
    void reset(sd_bus_message* call);
    void self_test(sd_bus_message* call);
    void screenshot(sd_bus_message* call);
    void get_statistics(sd_bus_message* call);

    void switch_power(sd_bus_message* call, ssd1327::Power power);
    bool simulated() const;

    sd_bus* bus_;
    Pipeline& pipeline_;
    Controls& controls_;
    PanelFacts facts_;
    WaitingCalls waiting_;
    SlotHandle object_;
};

} // namespace ssd1327d
