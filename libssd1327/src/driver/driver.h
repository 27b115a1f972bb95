// SPDX-License-Identifier: MIT
#pragma once

#include <optional>

#include <ssd1327/panel.h>

#include "common/os/clock.h"
#include "controller/controller_spec.h"
#include "controller/registers.h"
#include "driver/power_lines.h"
#include "planner/painter.h"
#include "transport/transport.h"

namespace ssd1327 {

/// What the profile's controller asks of a transport.
TransportOptions transport_options(const Profile& profile, Wire* tap = nullptr);

/// Panel's behaviour, on any transport and clock; panel.h has the contracts and docs/power.md the
/// sequences.
class Driver {
public:
    /// The profile is valid. The transport and the clock outlive the driver.
    Driver(Profile profile, Transport& transport, Clock& clock, bool plain_updates = false,
           ExtraRegisters extras = {});
    Driver(const Driver&) = delete;
    Driver& operator=(const Driver&) = delete;

    [[nodiscard]] std::optional<Fault> show(const Frame& picture, const Settings& settings = {});
    [[nodiscard]] std::optional<Fault> show_slice(std::span<const Frame> pictures,
                                                  const Settings& settings = {});
    int slices_behind() const { return state_ == State::on ? painter_.slices_behind() : 0; }
    void rule_out_scroll() { painter_.rule_out_scroll(); }
    [[nodiscard]] std::optional<Fault> power_off();
    void invalidate();

    void begin_refresh();
    bool refreshing() const { return refresh_ != Refresh::idle; }
    [[nodiscard]] std::optional<Fault> refresh_step();

    [[nodiscard]] std::optional<Fault> self_test();

    Traffic traffic() const { return traffic_; }

private:
    enum class State {
        unknown,      ///< Anything: unpowered, lit, locked, or in the middle of a command.
        off,          ///< Dark, with the supplies off.
        asleep,       ///< Dark, with its registers and RAM intact.
        asleep_stale, ///< Dark, and must be initialised on waking.
        on,
    };

    /// What refresh_step() does next.
    enum class Refresh { idle, registers, ram, display };

    /// The scroll that was asked for, with the picture that it moves.
    struct Scrolled {
        command::RamScroll scroll;
        Frame glass;
        bool running = false; ///< A refresh or a self-test stops it for a while.
    };

    void check(const Frame& picture, const Settings& settings) const;
    std::optional<Fault> update_slice(std::span<const Frame> glasses, const Settings& settings);
    std::optional<Fault> bring_to(const Frame& picture, const Settings& settings);
    std::optional<Fault> light(const Frame& glass, const Settings& settings);
    std::optional<Fault> update(const Frame& glass, const Settings& settings);
    std::optional<Fault> sleep();
    std::optional<Fault> switch_off();

    std::optional<Fault> continue_refresh();
    std::optional<Fault> refresh_registers();
    std::optional<Fault> refresh_ram();
    std::optional<Fault> refresh_display();
    std::optional<Fault> test_and_restore();

    // The buffer is started by an open function, filled, and sent by a send function.
    void open_buffer();
    void open_buffer_for_unknown_state();
    std::optional<Fault> send();
    std::optional<Fault> send_and_lock();
    std::optional<Fault> send_supplies_on();
    std::optional<Fault> send_dark(bool lock);

    void add_picture(const Frame& glass, const Settings& settings);
    void add_scroll_start();
    void drop_scroll();

    /// Returns `result`. After a fault, the chip's state is unknown.
    std::optional<Fault> conclude(std::optional<Fault> result);

    Profile profile_;
    ExtraRegisters extras_;
    const ControllerSpec& spec_;
    Transport& transport_;
    Clock& clock_;
    PowerLines lines_;
    Painter painter_;

    State state_ = State::unknown;
    Appearance appearance_;
    std::optional<Scrolled> scrolled_;
    Refresh refresh_ = Refresh::idle;
    int refresh_row_ = 0;

    CommandBuffer buffer_;
    std::size_t idle_size_ = 0; ///< The buffer's size while it has nothing worth sending.
    int buffer_windows_ = 0;
    bool new_picture_ = false; ///< The next windows count as a flush; further slices do not.
    Traffic traffic_;
};

} // namespace ssd1327
