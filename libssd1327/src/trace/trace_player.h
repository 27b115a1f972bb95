// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sim/simulator.h"
#include "trace/fields.h"
#include "trace/trace_header.h"

namespace ssd1327 {

/// Plays the lines that follow a trace's header into a Simulator.
class TracePlayer {
public:
    /// `tap` gets the same events, and outlives the player.
    explicit TracePlayer(const TraceHeader& header, Wire* tap = nullptr);

    /// Throws DamagedLine, and then has changed nothing.
    void play(std::string_view line);

    Simulator& simulator() { return simulator_; }
    const Simulator& simulator() const { return simulator_; }
    Rotation rotation() const { return rotation_; }

    /// Lines that were calls on the wire.
    std::uint64_t events() const { return events_; }

    /// The violations saved from the trace's dropped beginning, then the simulator's.
    std::vector<std::string> violations() const;

    /// The trace's own notes: that its beginning was dropped, or why it ends.
    const std::vector<std::string>& notes() const { return notes_; }

private:
    template <typename Call>
    void tell(Call call);

    void play_spi(Instant at, TraceFields& line);
    void play_i2c(Instant at, TraceFields& line);
    void play_remark(Instant at, std::string_view verb, TraceFields& line);

    Controller controller_;
    Simulator simulator_;
    Wire* tap_;
    Rotation rotation_ = Rotation::none;
    std::uint64_t events_ = 0;
    std::vector<std::string> kept_violations_;
    std::vector<std::string> notes_;
};

} // namespace ssd1327
