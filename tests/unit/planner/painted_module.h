// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <vector>

#include <gtest/gtest.h>

#include "controller/pixel_pairs.h"
#include "planner/painter.h"
#include "sim/simulator.h"
#include "support/frames.h"

namespace ssd1327::test {

inline constexpr BusCosts i2c_costs{22'500, 50'000, 50'000};
inline constexpr BusCosts spi_costs{800, 25'000, 25'000};

inline std::int64_t bus_time(const CommandBuffer& buffer, const BusCosts& costs) {
    auto time = static_cast<std::int64_t>(buffer.size()) * costs.byte_ns;
    for (const CommandBuffer::Run& run : buffer.runs()) {
        time += run.kind == CommandBuffer::Kind::command ? costs.command_run_ns : costs.data_run_ns;
    }
    return time;
}

struct RamLayout {
    Size glass;
    int ram_rows = 0;
    int first_column = 0;
    std::uint8_t remap = 0;
};

struct Module {
    const char* name;
    Controller controller;
    RamLayout layout;
};

inline constexpr Module square{"square", Controller::ssd1327, {{128, 128}, 128, 0, 0x51}};
inline constexpr Module seeed{"seeed", Controller::ssd1327, {{96, 96}, 128, 8, 0x42}};

/// A Painter wired to a simulated module that is lit, and black.
class PaintedModule {
public:
    PaintedModule(const Module& module, const BusCosts& costs)
        : controller_(module.controller),
          painter_(profile_of(module), pixel_pairs, module.layout.ram_rows, costs),
          simulator_(profile_of(module)) {
        buffer_.command({0xA0, module.layout.remap, 0xA8,
                         static_cast<std::uint8_t>(module.layout.glass.height - 1)});
        if (controller_ != Controller::ssd1327) {
            buffer_.command({0xAD, 0x02});
        }
        painter_.paint(Frame(module.layout.glass), buffer_);
        buffer_.command({0xAF});
        send();
    }

    /// For ASSERT_TRUE: paints, and checks the glass and the datasheet's rules.
    testing::AssertionResult show(const Frame& picture) {
        buffer_.clear();
        windows_ = painter_.paint(picture, buffer_);
        send();
        return shows(picture);
    }

    void rewrite(int first, int count) {
        buffer_.clear();
        painter_.rewrite(first, count, buffer_);
        send();
    }

    testing::AssertionResult shows(const Frame& picture) const {
        if (const auto violations = simulator_.violations(); !violations.empty()) {
            return testing::AssertionFailure() << violations.front();
        }
        if (showed_noise_) {
            return testing::AssertionFailure() << "unwritten RAM was on the glass";
        }
        return same_picture(simulator_.glass(), picture);
    }

    Painter& painter() { return painter_; }

    /// Of the last show() or rewrite().
    const CommandBuffer& buffer() const { return buffer_; }
    int windows() const { return windows_; }

    std::vector<std::uint8_t> sent(CommandBuffer::Kind kind) const {
        std::vector<std::uint8_t> bytes;
        for (const CommandBuffer::Run& run : buffer_.runs()) {
            if (run.kind == kind) {
                bytes.insert(bytes.end(), buffer_.bytes(run).begin(), buffer_.bytes(run).end());
            }
        }
        return bytes;
    }

    /// Sends a buffer behind the painter's back.
    void disturb(const CommandBuffer& buffer) {
        buffer_ = buffer;
        send();
    }

private:
    static Profile profile_of(const Module& module) {
        const auto bit = [&](int mask) { return (module.layout.remap & mask) != 0; };
        return {.controller = module.controller,
                .max_spi_hz = speed_hz,
                .size = module.layout.glass,
                .first_column = module.layout.first_column,
                .mirror_columns = bit(0x01),
                .swap_nibbles = bit(0x02),
                .mirror_rows = bit(0x10),
                .com_split = bit(0x40)};
    }

    void send() {
        const Instant now{std::chrono::seconds(1)};
        for (const CommandBuffer::Run& run : buffer_.runs()) {
            const bool data = run.kind == CommandBuffer::Kind::data;
            const bool trailer = data && controller_ == Controller::ssd1328;
            const int start_line = simulator_.registers().start_line;
            simulator_.drive(now, pin::dc, data ? pin::dc : 0);
            simulator_.spi(now, speed_hz, buffer_.bytes(run), trailer);
            if (trailer) {
                simulator_.drive(now, pin::dc, 0);
                simulator_.spi(now, speed_hz, std::vector<std::uint8_t>{0xE3}, false);
            }
            if (simulator_.registers().start_line != start_line && simulator_.shows_noise()) {
                showed_noise_ = true;
            }
        }
    }

    static constexpr std::uint32_t speed_hz = 4'000'000;

    Controller controller_;
    Painter painter_;
    Simulator simulator_;
    CommandBuffer buffer_;
    int windows_ = 0;
    bool showed_noise_ = false;
};

} // namespace ssd1327::test
