// SPDX-License-Identifier: MIT
// I2C: each message starts with a control byte that says whether commands or data follow.

#include <algorithm>
#include <vector>

#include <fmt/core.h>

#include "transport/i2c_device.h"
#include "transport/i2c_pace.h"
#include "transport/wired_transport.h"

namespace ssd1327 {
namespace {

constexpr std::uint8_t i2c_commands_follow = 0x00;
constexpr std::uint8_t i2c_data_follows = 0x40;

/// However fast the clock is. The extra 64 bytes let a frame and its window go in eight calls.
constexpr std::size_t i2c_call_bytes = 1024 + 64;

std::uint32_t given_i2c_hz(const Wiring& wiring) {
    return wiring.speed_hz ? *wiring.speed_hz : i2c_clock_hz(wiring.device).value_or(400'000);
}

class I2cTransport final : public WiredTransport {
public:
    I2cTransport(I2cDevice device, const Wiring& wiring, const TransportOptions& options)
        : WiredTransport(wiring, options.tap),
          device_(std::move(device)),
          clock_(*options.clock),
          pace_(given_i2c_hz(wiring)),
          plain_(wiring.plain_updates),
          call_bytes_(std::min<std::size_t>(wiring.max_transfer.value_or(i2c_call_bytes),
                                            i2c_call_bytes)) {}

    BusCosts costs() const override {
        // The framing and the control byte; and a call, unless that is shared.
        const int message = clocks_ns(I2cPace::message_clocks(1), pace_.hz()) +
                            (most_messages() == 1 ? call_ns::i2c : 0);
        return {.byte_ns = clocks_ns(I2cPace::byte_clocks, pace_.hz()) +
                           split_ns(message, longest_payload()),
                .command_run_ns = message,
                .data_run_ns = message};
    }

private:
    struct Position {
        std::size_t run = 0;
        std::size_t offset = 0;
    };

    void send(const CommandBuffer& buffer) override {
        for (Position position; position.run < buffer.runs().size();) {
            const Position next = fill_call(buffer, position);
            if (send_call()) {
                position = next;
            }
        }
    }

    /// False if the call must be filled again, within new limits.
    bool send_call() {
        const Instant start = clock_.now();
        try {
            if (!device_.transfer(messages_)) {
                return false;
            }
        } catch (const DeviceError& error) {
            const std::uint32_t hz = pace_.hz();
            if (error.code() == std::errc::timed_out && pace_.note_time_out(call_clocks_)) {
                throw DeviceError(
                    ETIMEDOUT,
                    fmt::format("a transfer on {} timed out, so the next ones are shorter. If the "
                                "bus is slower than {} Hz, set speed_hz to its clock",
                                device_.path(), hz));
            }
            throw;
        }
        pace_.note_call(call_clocks_, clock_.now() - start);
        return true;
    }

    /// The messages of a call are joined by repeated starts, which other drivers do not use.
    std::size_t most_messages() const { return plain_ ? 1 : device_.limits().messages; }

    std::size_t longest_payload() const {
        return std::max<std::size_t>(payload_within(call_bytes_.size(), pace_.longest_call()), 1);
    }

    /// How many bytes fit after the control byte of a message that has this much room.
    std::size_t payload_within(std::size_t bytes, std::size_t clocks) const {
        const std::size_t empty = I2cPace::message_clocks(1);
        if (bytes == 0 || clocks < empty) {
            return 0;
        }
        return std::min({bytes - 1, (clocks - empty) / I2cPace::byte_clocks,
                         device_.limits().message_bytes - 1});
    }

    /// Puts the messages of one call in `messages_`, and returns where the next call starts.
    Position fill_call(const CommandBuffer& buffer, Position at) {
        const std::size_t longest = longest_payload();
        const auto pieces = [&](std::size_t size) { return (size + longest - 1) / longest; };

        messages_.clear();
        call_clocks_ = 0;
        std::span<std::uint8_t> room = call_bytes_;
        while (at.run < buffer.runs().size() && messages_.size() < most_messages()) {
            const CommandBuffer::Run& run = buffer.runs()[at.run];
            const auto rest = buffer.bytes(run).subspan(at.offset);
            const std::size_t size = std::min(
                rest.size(), payload_within(room.size(), pace_.longest_call() - call_clocks_));
            if (1 + pieces(rest.size() - size) > pieces(rest.size())) {
                break; // The call is full, or filling it would need an extra message.
            }
            room[0] =
                run.kind == CommandBuffer::Kind::data ? i2c_data_follows : i2c_commands_follow;
            std::ranges::copy(rest.first(size), room.begin() + 1);
            messages_.push_back({device_.address(), room.first(1 + size)});
            room = room.subspan(1 + size);
            call_clocks_ += I2cPace::message_clocks(1 + size);
            at = size == rest.size() ? Position{at.run + 1, 0} : Position{at.run, at.offset + size};
        }
        return at;
    }

    I2cDevice device_;
    Clock& clock_;
    I2cPace pace_;
    bool plain_;

    // The call that is being sent.
    std::vector<std::uint8_t> call_bytes_;
    std::size_t call_clocks_ = 0;
    std::vector<I2cMessage> messages_;
};

} // namespace

std::unique_ptr<Transport> open_i2c(const Profile& profile, const Wiring& wiring,
                                    const TransportOptions& options) {
    I2cDevice device(wiring.device, wiring.address.value_or(profile.i2c_address), options.tap);
    return std::make_unique<I2cTransport>(std::move(device), wiring, options);
}

} // namespace ssd1327
