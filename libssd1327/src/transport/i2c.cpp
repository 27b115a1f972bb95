// SPDX-License-Identifier: MIT
// I2C: each message starts with a control byte that says whether commands or data follow.

#include <algorithm>
#include <array>

#include "transport/i2c_device.h"
#include "transport/wired_transport.h"

namespace ssd1327 {
namespace {

constexpr std::uint8_t i2c_commands_follow = 0x00;
constexpr std::uint8_t i2c_data_follows = 0x40;

/// A call blocks the bus for other devices: for 24 ms at this size and 400 kHz. The extra 64 bytes
/// let a frame and its window go in eight calls, not nine.
constexpr std::size_t i2c_call_bytes = 1024 + 64;

class I2cTransport final : public WiredTransport {
public:
    I2cTransport(I2cDevice device, const Wiring& wiring, Wire* tap)
        : WiredTransport(wiring, tap),
          device_(std::move(device)),
          speed_hz_(wiring.speed_hz.value_or(400'000)),
          plain_(wiring.plain_updates) {}

    BusCosts costs() const override {
        // A start, the address, the control byte and a stop; and a call, unless that is shared.
        const int message =
            clocks_ns(1 + 9 + 9 + 1, speed_hz_) + (most_messages() == 1 ? call_ns::i2c : 0);
        return {.byte_ns = clocks_ns(9, speed_hz_) + split_ns(message, longest_payload()),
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
            if (device_.transfer(messages_)) {
                position = next;
            }
        }
    }

    /// The messages of a call are joined by repeated starts, which other drivers do not use.
    std::size_t most_messages() const { return plain_ ? 1 : device_.limits().messages; }

    std::size_t longest_payload() const {
        return std::min(device_.limits().message_bytes, i2c_call_bytes) - 1;
    }

    /// Puts the messages of one call in `messages_`, and returns where the next call starts.
    Position fill_call(const CommandBuffer& buffer, Position at) {
        const std::size_t longest = longest_payload();
        const auto pieces = [&](std::size_t size) { return (size + longest - 1) / longest; };

        messages_.clear();
        std::span<std::uint8_t> room = call_bytes_;
        while (at.run < buffer.runs().size() && messages_.size() < most_messages() &&
               room.size() > 1) {
            const CommandBuffer::Run& run = buffer.runs()[at.run];
            const auto rest = buffer.bytes(run).subspan(at.offset);
            const std::size_t size = std::min({rest.size(), longest, room.size() - 1});
            if (1 + pieces(rest.size() - size) > pieces(rest.size())) {
                break; // Filling this call would need an extra message.
            }
            room[0] =
                run.kind == CommandBuffer::Kind::data ? i2c_data_follows : i2c_commands_follow;
            std::ranges::copy(rest.first(size), room.begin() + 1);
            messages_.push_back({device_.address(), room.first(1 + size)});
            room = room.subspan(1 + size);
            at = size == rest.size() ? Position{at.run + 1, 0} : Position{at.run, at.offset + size};
        }
        return at;
    }

    I2cDevice device_;
    std::uint32_t speed_hz_;
    bool plain_;
    std::array<std::uint8_t, i2c_call_bytes> call_bytes_{};
    std::vector<I2cMessage> messages_;
};

} // namespace

std::unique_ptr<Transport> open_i2c(const Profile& profile, const Wiring& wiring, Wire* tap) {
    I2cDevice device(wiring.device, wiring.address.value_or(profile.i2c_address),
                     wiring.max_transfer, tap);
    return std::make_unique<I2cTransport>(std::move(device), wiring, tap);
}

} // namespace ssd1327
