// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <ssd1327/profile.h>
#include <ssd1327/wiring.h>

#include "common/os/unique_fd.h"
#include "sim/simulator.h"
#include "wire/wire.h"

namespace ssd1327 {

/// Records the wire in a text file that has everything replay() needs.
///
/// Each event is handed to the kernel at once, so a killed process loses nothing. At the size limit
/// the older half is replaced by a snapshot of the chip, so the file always has the latest events.
/// If a write fails the recording ends there, and nothing is thrown.
class TraceWriter final : public Wire {
public:
    static constexpr std::uint64_t min_bytes = 256 << 10;

    /// An earlier recording at `path` is kept as `path`.old. Throws Error if `max_bytes` is below
    /// min_bytes, if the file cannot be written, or if it contains something other than a trace.
    TraceWriter(std::string path, std::uint64_t max_bytes, const Profile& profile,
                const Wiring& wiring);

    /// Notes how the picture is turned, so that a replay comes out upright. Writes only changes.
    void set_rotation(Instant at, Rotation rotation);

    void drive(Instant at, Pins which, Pins high) override;
    void release(Instant at, Pins which) override;
    void spi(Instant at, std::uint32_t speed_hz, std::span<const std::uint8_t> bytes,
             bool keep_selected) override;
    void i2c(Instant at, std::span<const I2cMessage> messages) override;

private:
    /// Where the file will begin once its older half is dropped.
    struct Checkpoint {
        std::uint64_t offset;
        std::string snapshot;
    };

    void record(Instant at, std::string_view event);
    bool append(std::string_view text);
    void take_checkpoint(Instant at);
    bool drop_older_half();
    void stop(Instant at, std::string_view why);

    std::string path_;
    std::uint64_t max_bytes_;
    std::string header_;
    Controller controller_;
    Simulator module_; ///< Follows the traffic, for the snapshots.
    Rotation rotation_ = Rotation::none;
    UniqueFd file_; ///< Closed once the recording has ended.
    std::uint64_t size_ = 0;
    std::optional<Checkpoint> checkpoint_;
};

} // namespace ssd1327
