// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "sim/datasheet.h"
#include "support/kernel/fake_board.h"
#include "support/manual_clock.h"
#include "transport/transport.h"
#include "wire/cost_meter.h"

namespace ssd1327::test {

using Bytes = std::vector<std::uint8_t>;

/// Keeps each call on a wire.
struct WireLog final : Wire {
    struct Call {
        char kind = 0; ///< The first letter of Wire's function.
        Pins which = 0;
        Pins high = 0; ///< Of all pins, after the call.
        std::vector<Bytes> messages;
        std::uint32_t speed_hz = 0;
        bool keep_selected = false;

        friend bool operator==(const Call&, const Call&) = default;
    };

    void drive(Instant, Pins which, Pins now_high) override {
        high = static_cast<Pins>((high & ~which) | now_high);
        calls.push_back({'d', which, high});
    }
    void release(Instant, Pins which) override { calls.push_back({'r', which, high}); }
    void spi(Instant, std::uint32_t hz, std::span<const std::uint8_t> bytes, bool hold) override {
        calls.push_back({'s', 0, high, {Bytes(bytes.begin(), bytes.end())}, hz, hold});
    }
    void i2c(Instant, std::span<const I2cMessage> messages) override {
        calls.push_back({'i', 0, high});
        for (const I2cMessage& message : messages) {
            calls.back().messages.emplace_back(message.bytes.begin(), message.bytes.end());
        }
    }

    std::string kinds() const {
        std::string text;
        for (const Call& call : calls) {
            text += call.kind;
        }
        return text;
    }

    /// The size of each SPI transfer and I2C message.
    std::vector<std::size_t> sizes() const {
        std::vector<std::size_t> all;
        for (const Call& call : calls) {
            for (const Bytes& message : call.messages) {
                all.push_back(message.size());
            }
        }
        return all;
    }

    std::vector<Call> calls;
    Pins high = 0;
};

inline testing::AssertionResult mentions(const std::string& message,
                                         std::initializer_list<std::string> parts) {
    for (const std::string& part : parts) {
        if (message.find(part) == std::string::npos) {
            return testing::AssertionFailure() << '"' << message << "\" lacks \"" << part << '"';
        }
    }
    return testing::AssertionSuccess();
}

inline testing::AssertionResult fine(const std::optional<Fault>& fault) {
    return fault ? testing::AssertionFailure() << fault->message : testing::AssertionSuccess();
}

inline CommandBuffer buffer_of(const Bytes& commands, const Bytes& data = {}) {
    CommandBuffer buffer;
    buffer.append(CommandBuffer::Kind::command, commands);
    buffer.append(CommandBuffer::Kind::data, data);
    return buffer;
}

inline CommandBuffer whole_frame(const Bytes& ram = Bytes(sim::AddressSpace().bytes())) {
    return buffer_of({0x15, 0, 63, 0x75, 0, 127}, ram);
}

/// A board, its wiring for a test to spoil, and the transport that is opened from that.
struct Rig {
    explicit Rig(const BoardSpec& spec, std::string_view module = "generic-ssd1327")
        : profile(find_profile(module)), board(profile, spec, clock), wiring(board.wiring()) {
        board.watch(&log);
    }

    Transport& open(TransportOptions options = {}) {
        options.clock = &clock;
        transport.reset();
        transport = open_transport(profile, wiring, options);
        return *transport;
    }

    Error open_error() {
        try {
            open();
        } catch (const Error& error) {
            return error;
        }
        return {Error::Kind::invalid, "it opened"};
    }

    /// Resets the chip, with the waits that the simulator insists on.
    void start(const TransportOptions& options = {}) {
        open(options);
        for (const bool high : {false, true}) {
            clock.sleep(std::chrono::seconds(1));
            EXPECT_TRUE(fine(transport->set(pin::reset, high)));
        }
        clock.sleep(std::chrono::seconds(1));
        log.calls.clear();
    }

    std::chrono::nanoseconds time_of(const CommandBuffer& buffer) {
        CostMeter meter;
        board.watch(&meter);
        EXPECT_TRUE(fine(transport->write(buffer)));
        board.watch(&log);
        return meter.totals().time;
    }

    /// Writes a frame and then random windows, many to a buffer, and compares the chip's RAM.
    void expect_faithful() {
        std::mt19937 random(1327);
        const auto noise = [&](std::size_t size) {
            Bytes bytes(size);
            std::ranges::generate(bytes, [&] { return static_cast<std::uint8_t>(random()); });
            return bytes;
        };
        Bytes ram = noise(sim::AddressSpace().bytes());
        CommandBuffer buffer = whole_frame(ram);
        for (int window = 0; window < 60; ++window) {
            const auto width = static_cast<std::uint8_t>(1 + random() % (window < 5 ? 60 : 6));
            const auto height = static_cast<std::uint8_t>(1 + random() % (window < 5 ? 60 : 6));
            const auto x = static_cast<std::uint8_t>(random() % (64 - width));
            const auto y = static_cast<std::uint8_t>(random() % (128 - height));
            buffer.command({0x15, x, static_cast<std::uint8_t>(x + width - 1), 0x75, y,
                            static_cast<std::uint8_t>(y + height - 1)});
            for (int row = y; row < y + height; ++row) {
                const Bytes bytes = noise(width);
                buffer.append(CommandBuffer::Kind::data, bytes);
                std::ranges::copy(bytes, ram.begin() + row * 64 + x);
            }
        }
        ASSERT_TRUE(fine(transport->write(buffer)));
        EXPECT_TRUE(std::ranges::equal(board.module().state().ram, ram));
        EXPECT_EQ(board.module().violations(), std::vector<std::string>());
    }

    Profile profile;
    ManualClock clock;
    WireLog log;
    FakeBoard board;
    Wiring wiring;
    std::unique_ptr<Transport> transport;
};

} // namespace ssd1327::test
