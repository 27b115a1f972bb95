// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <ssd1327/error.h>
#include <ssd1327/frame.h>
#include <ssd1327/profile.h>
#include <ssd1327/wiring.h>

namespace ssd1327 {

enum class Power {
    on,
    sleep, ///< Dark, with RAM kept. The SSD1327 also switches its regulator off.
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

/// The wanted state of a panel, apart from its picture.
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

/// Where to record the wire. The file never grows beyond `max_bytes`.
struct Trace {
    std::string path;
    std::uint64_t max_bytes = 16 << 20;
};

/// One module on one bus. Calls block, also for the power sequence. Not thread-safe.
///
/// You give a Panel the wanted state, and it works out what to send. After a Fault it forgets the
/// chip's state, so the next show() initialises and repaints: to recover, call it again.
class SSD1327_API Panel {
public:
    /// Acquires the device and the lines, and sends nothing yet. Throws Error.
    Panel(const Profile& profile, const Wiring& wiring, const std::optional<Trace>& trace = {});
    Panel(const Profile& profile, const Wiring& wiring, const std::optional<Trace>& trace,
          const ExtraRegisters& registers);

    /// Releases the device and the lines. Call power_off() first to leave the panel dark.
    ~Panel();
    Panel(Panel&&) noexcept;
    Panel& operator=(Panel&&) noexcept;

    /// Applies `settings` and, if the power is on, shows `picture`, which is upright and
    /// has the profile's size after rotation. Sends only what differs.
    /// Throws Error, before any byte is sent, for a wrong size or a forbidden setting.
    [[nodiscard]] std::optional<Fault> show(const Frame& picture, const Settings& settings = {});

    /// Like show(), but of a big update it sends only the next slice, which takes about 24 ms. Call
    /// it again, with the newest picture, until slices_behind() is 0.
    ///
    /// `pictures` are those drawn since the last call, oldest first; at least one. Only the last is
    /// shown. The others tell which changes belong together: a small one is sent whole, and first.
    [[nodiscard]] std::optional<Fault> show_slice(std::span<const Frame> pictures,
                                                  const Settings& settings = {});

    /// 0 if the glass is up to date. Otherwise only the last this many calls of show_slice() gave
    /// changes that have not been sent yet.
    int slices_behind() const;

    /// Says that what is shown next is no scroll of the present picture, even if it looks like one:
    /// it is a new page, for example. Each pixel is then old or new until it has all been sent.
    /// Without this call, a picture that has moved up or down as a whole may be moved by the chip,
    /// which is much faster but leaves some rows out of place until they are written.
    void rule_out_scroll();

    /// Runs the power-off sequence, also on a panel that another process left lit.
    [[nodiscard]] std::optional<Fault> power_off();

    /// Makes the next show() reset, initialise and repaint.
    void invalidate();

    /// Starts to rewrite every register and all RAM, without flicker, to fix faults that a serial
    /// bus cannot detect. refresh_step() does the work; show() may be called between steps. A
    /// scroll restarts. A dark panel only gets the off commands again, and is rewritten when it
    /// wakes.
    void begin_refresh();
    bool refreshing() const;

    /// Sends the next part of the refresh, which takes a few milliseconds.
    [[nodiscard]] std::optional<Fault> refresh_step();

    /// Writes patterns to RAM, reads them back, and restores the picture. A Fault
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
