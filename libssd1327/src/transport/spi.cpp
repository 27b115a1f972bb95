// SPDX-License-Identifier: MIT
// 4-wire SPI: a GPIO line tells commands from data.

#include <algorithm>

#include "transport/spi_device.h"
#include "transport/wired_transport.h"

namespace ssd1327 {
namespace {

class SpiTransport final : public WiredTransport {
public:
    SpiTransport(SpiDevice device, const Wiring& wiring, const TransportOptions& options)
        : WiredTransport(wiring, options.tap),
          device_(std::move(device)),
          trailer_(options.spi_data_trailer) {}

    BusCosts costs() const override {
        const int byte = clocks_ns(8, device_.speed_hz());
        const int run = call_ns::spi + call_ns::gpio;
        return {.byte_ns = byte + split_ns(call_ns::spi, device_.limit()),
                .command_run_ns = run,
                .data_run_ns = run + (trailer_ ? byte : 0)};
    }

private:
    void send(const CommandBuffer& buffer) override {
        // The trailer shares a transfer with the commands that follow it.
        commands_.clear();
        for (const CommandBuffer::Run& run : buffer.runs()) {
            const auto bytes = buffer.bytes(run);
            if (run.kind == CommandBuffer::Kind::command) {
                commands_.insert(commands_.end(), bytes.begin(), bytes.end());
                continue;
            }
            send_run(CommandBuffer::Kind::command, commands_);
            send_run(CommandBuffer::Kind::data, bytes);
            commands_.assign(trailer_ ? 1 : 0, trailer_.value_or(0));
        }
        send_run(CommandBuffer::Kind::command, commands_);
    }

    void send_run(CommandBuffer::Kind kind, std::span<const std::uint8_t> bytes) {
        const bool data = kind == CommandBuffer::Kind::data;
        while (!bytes.empty()) {
            pins().set(pin::dc, data);
            const auto piece = bytes.first(std::min(bytes.size(), device_.limit()));
            if (device_.transfer(piece, data && trailer_)) {
                bytes = bytes.subspan(piece.size());
            }
        }
    }

    SpiDevice device_;
    std::optional<std::uint8_t> trailer_;
    std::vector<std::uint8_t> commands_;
};

} // namespace

std::unique_ptr<Transport> open_spi(const Profile& profile, const Wiring& wiring,
                                    const TransportOptions& options) {
    return std::make_unique<SpiTransport>(SpiDevice(profile, wiring, options.tap), wiring, options);
}

} // namespace ssd1327
