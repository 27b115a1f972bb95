// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <ssd1327/error.h>
#include <ssd1327/frame.h>
#include <ssd1327/profile.h>
#include <ssd1327/wiring.h>

namespace ssd1327 {

enum class Power {
    on,
    sleep, ///< Dark, with RAM kept and the regulator off.
    off,   ///< Dark, with the supplies off where they are wired to lines.
};

enum class Mode { normal, inverse, all_on, all_off };

/// The SSD1327's own scrolling, in the coordinates of the upright picture.
struct Scroll {
    enum class Direction { left, right, up, down };

    Direction direction = Direction::left;
    Rect area;
    int frames_per_step = 6;

    friend bool operator==(const Scroll&, const Scroll&) = default;
};

/// All that a panel is asked to be, besides its picture.
struct Settings {
    Power power = Power::on;
    Rotation rotation = Rotation::none;
    Mode mode = Mode::normal;
    std::optional<int> contrast;         ///< 0 to 255; empty for the profile's.
    std::optional<GrayTable> gray_table; ///< Empty for the profile's.
    std::optional<Scroll> scroll;

    friend bool operator==(const Settings&, const Settings&) = default;
};

/// Throws Error, with the rule, if the module cannot take these settings.
SSD1327_API void validate(const Profile& profile, const Settings& settings);

/// What a panel has been sent since it was opened.
struct Traffic {
    std::uint64_t flushes = 0; ///< Updates that changed the picture.
    std::uint64_t windows = 0;
    std::uint64_t bytes = 0; ///< Commands and pixels, without the bus's framing.
};

/// What the simulator behind Bus::sim shows.
struct Simulation {
    Frame glass; ///< As mounted, that is, with the rotation applied.
    std::vector<std::string> violations;
};

/// Where to record the wire. A trace that would pass `max_bytes` keeps within it.
struct Trace {
    std::string path;
    std::uint64_t max_bytes = 16 << 20;
};

/// One module on one bus. Calls block, through the waits of the power sequence too. Not
/// thread-safe.
///
/// A Panel is told what to be and works out what to send. After a Fault it trusts nothing that it
/// knew of the chip, so the next show() initialises and repaints: to recover, call it again.
class SSD1327_API Panel {
public:
    /// Acquires the device and the lines, and sends nothing yet. Throws Error.
    Panel(const Profile& profile, const Wiring& wiring, const std::optional<Trace>& trace = {});

    /// Lets go of the device and the lines. Call power_off() first to leave the panel dark.
    ~Panel();
    Panel(Panel&&) noexcept;
    Panel& operator=(Panel&&) noexcept;

    /// Brings the panel to `settings` and, if they have it on, to `picture`, which is upright and
    /// has the profile's size after rotation. Sends only what differs.
    /// Throws Error, before any byte is sent, for a wrong size or a forbidden setting.
    [[nodiscard]] std::optional<Fault> show(const Frame& picture, const Settings& settings = {});

    /// Runs the power-off sequence, also on a panel that another process left lit.
    [[nodiscard]] std::optional<Fault> power_off();

    /// Makes the next show() reset, initialise and repaint.
    void invalidate();

    /// Starts to rewrite every register and all RAM, without a blink, against faults that a serial
    /// bus cannot see. The work is done by refresh_step(); show() may be called between steps.
    /// A scroll starts over. A dark panel is only told again to be dark, and is rewritten on
    /// waking.
    void begin_refresh();
    bool refreshing() const;

    /// Sends the next few milliseconds' worth of the refresh.
    [[nodiscard]] std::optional<Fault> refresh_step();

    /// Writes patterns to RAM, reads them and the status back, and restores the picture. A Fault
    /// names what differed. Throws Error if the bus cannot be read or the panel is not on.
    [[nodiscard]] std::optional<Fault> self_test();

    Traffic traffic() const;

    /// Empty unless the bus is Bus::sim.
    std::optional<Simulation> simulation() const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace ssd1327
