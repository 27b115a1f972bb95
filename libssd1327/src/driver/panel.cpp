// SPDX-License-Identifier: MIT
#include <ssd1327/panel.h>

#include "driver/driver.h"
#include "sim/sim_transport.h"
#include "trace/trace_writer.h"

namespace ssd1327 {

struct Panel::Parts {
    Parts(const Profile& profile, const Wiring& wiring, const std::optional<Trace>& trace,
          const ExtraRegisters& registers)
        : recorder(
              trace ? std::make_unique<TraceWriter>(trace->path, trace->max_bytes, profile, wiring)
                    : nullptr),
          transport(connect(profile, wiring, transport_options(profile, recorder.get()))),
          driver(profile, *transport, monotonic_clock(), wiring.plain_updates, registers) {}

    static std::unique_ptr<Transport> connect(const Profile& profile, const Wiring& wiring,
                                              const TransportOptions& options) {
        if (wiring.bus == Bus::sim) {
            return std::make_unique<SimTransport>(profile, monotonic_clock(), options);
        }
        return open_transport(profile, wiring, options);
    }

    void record_rotation(const Settings& settings) const {
        if (recorder && settings.power == Power::on) {
            recorder->set_rotation(monotonic_clock().now(), settings.rotation);
        }
    }

    std::unique_ptr<TraceWriter> recorder;
    std::unique_ptr<Transport> transport;
    Driver driver;
};

Panel::Panel(const Profile& profile, const Wiring& wiring, const std::optional<Trace>& trace)
    : Panel(profile, wiring, trace, {}) {}

Panel::Panel(const Profile& profile, const Wiring& wiring, const std::optional<Trace>& trace,
             const ExtraRegisters& registers) {
    validate(profile, wiring);
    validate_extra_registers(profile, registers);
    parts_ = std::make_unique<Parts>(profile, wiring, trace, registers);
}

Panel::~Panel() = default;
Panel::Panel(Panel&&) noexcept = default;
Panel& Panel::operator=(Panel&&) noexcept = default;

std::optional<Fault> Panel::show(const Frame& picture, const Settings& settings) {
    std::optional<Fault> fault = parts_->driver.show(picture, settings);
    parts_->record_rotation(settings);
    return fault;
}

std::optional<Fault> Panel::show_slice(std::span<const Frame> pictures, const Settings& settings) {
    std::optional<Fault> fault = parts_->driver.show_slice(pictures, settings);
    parts_->record_rotation(settings);
    return fault;
}

int Panel::slices_behind() const {
    return parts_->driver.slices_behind();
}

void Panel::rule_out_scroll() {
    parts_->driver.rule_out_scroll();
}

std::optional<Fault> Panel::power_off() {
    return parts_->driver.power_off();
}

void Panel::invalidate() {
    parts_->driver.invalidate();
}

void Panel::begin_refresh() {
    parts_->driver.begin_refresh();
}

bool Panel::refreshing() const {
    return parts_->driver.refreshing();
}

std::optional<Fault> Panel::refresh_step() {
    return parts_->driver.refresh_step();
}

std::optional<Fault> Panel::self_test() {
    return parts_->driver.self_test();
}

Traffic Panel::traffic() const {
    return parts_->driver.traffic();
}

std::optional<Simulation> Panel::simulation() const {
    const auto* const sim = dynamic_cast<const SimTransport*>(parts_->transport.get());
    if (sim == nullptr) {
        return std::nullopt;
    }
    return Simulation{sim->glass(), sim->simulator().violations()};
}

} // namespace ssd1327
