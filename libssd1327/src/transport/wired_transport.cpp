// SPDX-License-Identifier: MIT
#include "transport/wired_transport.h"

#include <algorithm>

namespace ssd1327 {
namespace {

template <typename Action>
std::optional<Fault> fault_of(Action action) {
    try {
        action();
        return std::nullopt;
    } catch (const DeviceError& error) {
        return Fault{error.code(), error.what()};
    }
}

} // namespace

int clocks_ns(int clocks, std::uint32_t speed_hz) {
    const std::int64_t hz = std::max<std::int64_t>(speed_hz, 1'000);
    return static_cast<int>((clocks * std::int64_t{1'000'000'000} + hz / 2) / hz);
}

int split_ns(int ns, std::size_t limit) {
    return limit < 1024 ? ns / static_cast<int>(limit) : 0;
}

Pins WiredTransport::controls() const {
    return pins_.wired() & (pin::reset | pin::vci | pin::vcc);
}

std::optional<Fault> WiredTransport::set(Pins control, bool high) {
    return fault_of([&] {
        if (control == pin::reset && high) {
            // Returning a parked strobe to idle makes an edge. The chip ignores it while in reset.
            idle_bus();
        }
        pins_.doubt(control);
        pins_.set(control, high);
    });
}

bool WiredTransport::found_high(Pins control) const {
    return (pins_.found_high() & control) != 0;
}

std::optional<Fault> WiredTransport::park() {
    return fault_of([&] {
        pins_.set(pin::reset, false);
        park_bus();
    });
}

std::optional<Fault> WiredTransport::write(const CommandBuffer& buffer) {
    if (buffer.empty()) {
        return std::nullopt;
    }
    return fault_of([&] {
        idle_bus();
        send(buffer);
    });
}

std::optional<Fault> WiredTransport::read(CommandBuffer::Kind kind, std::span<std::uint8_t> bytes) {
    if (!readable()) {
        return Fault{std::make_error_code(std::errc::operation_not_supported),
                     "only a parallel bus with both rd and wr wired can be read"};
    }
    return fault_of([&] {
        idle_bus();
        receive(kind, bytes);
    });
}

std::unique_ptr<Transport> open_transport(const Profile& profile, const Wiring& wiring,
                                          const TransportOptions& options) {
    switch (wiring.bus) {
    case Bus::spi:
        return open_spi(profile, wiring, options);
    case Bus::spi_3wire:
        return open_spi_3wire(profile, wiring, options.tap);
    case Bus::i2c:
        return open_i2c(profile, wiring, options);
    case Bus::parallel_8080:
    case Bus::parallel_6800:
        return open_parallel(wiring, options.tap);
    case Bus::sim:
        break;
    }
    throw Error(Error::Kind::invalid, "the simulator has no device to open", "bus");
}

} // namespace ssd1327
