// SPDX-License-Identifier: MIT
#include "sim/sim_transport.h"

#include <algorithm>

#include "sim/datasheet.h"
#include "wire/cost_meter.h"

namespace ssd1327 {
namespace {

std::uint32_t fastest_simulated_spi(const Profile& profile) {
    const std::uint32_t chip_limit = sim::datasheet_of(profile.controller).max_spi_hz;
    return profile.max_spi_hz == 0 ? chip_limit : std::min(chip_limit, profile.max_spi_hz);
}

} // namespace

SimTransport::SimTransport(const Profile& profile, Clock& clock, const TransportOptions& options)
    : simulator_(profile, hookup_of({.bus = Bus::sim})),
      clock_(clock),
      options_(options),
      speed_hz_(fastest_simulated_spi(profile)) {}

BusCosts SimTransport::costs() const {
    const auto byte = static_cast<int>(bus_model::spi_byte.count());
    const auto run = static_cast<int>((bus_model::gpio_call + bus_model::spi_call).count());
    return {.byte_ns = byte,
            .command_run_ns = run,
            .data_run_ns = options_.spi_data_trailer ? 2 * run + byte : run};
}

Pins SimTransport::controls() const {
    return pin::reset | pin::vci | pin::vcc;
}

std::optional<Fault> SimTransport::set(Pins control, bool high) {
    drive(control, high ? control : 0);
    return std::nullopt;
}

bool SimTransport::found_high(Pins control) const {
    return (high_ & control) != 0;
}

std::optional<Fault> SimTransport::park() {
    drive(pin::dc | pin::reset, 0);
    return std::nullopt;
}

std::optional<Fault> SimTransport::write(const CommandBuffer& buffer) {
    constexpr std::size_t longest_call = 4096; // as spidev's default, so that traces look alike
    for (const CommandBuffer::Run& run : buffer.runs()) {
        const bool trailer = run.kind == CommandBuffer::Kind::data && options_.spi_data_trailer;
        for (auto rest = buffer.bytes(run); !rest.empty();) {
            const std::size_t count = std::min(rest.size(), longest_call);
            send(run.kind, rest.first(count), trailer);
            rest = rest.subspan(count);
        }
        if (trailer) {
            send(CommandBuffer::Kind::command, {&*options_.spi_data_trailer, 1}, false);
        }
    }
    return std::nullopt;
}

std::optional<Fault> SimTransport::read(CommandBuffer::Kind kind, std::span<std::uint8_t> bytes) {
    for (std::uint8_t& byte : bytes) {
        byte = kind == CommandBuffer::Kind::data ? simulator_.read_ram() : simulator_.read_status();
    }
    return std::nullopt;
}

void SimTransport::drive(Pins which, Pins high) {
    const Instant now = clock_.now();
    driven_ |= which;
    high_ = static_cast<Pins>((high_ & ~which) | high);
    simulator_.drive(now, which, high);
    if (options_.tap != nullptr) {
        options_.tap->drive(now, which, high);
    }
}

void SimTransport::send(CommandBuffer::Kind kind, std::span<const std::uint8_t> bytes,
                        bool keep_selected) {
    const Pins level = kind == CommandBuffer::Kind::data ? pin::dc : 0;
    if ((driven_ & pin::dc) == 0 || (high_ & pin::dc) != level) {
        drive(pin::dc, level);
    }
    const Instant now = clock_.now();
    simulator_.spi(now, speed_hz_, bytes, keep_selected);
    if (options_.tap != nullptr) {
        options_.tap->spi(now, speed_hz_, bytes, keep_selected);
    }
}

} // namespace ssd1327
