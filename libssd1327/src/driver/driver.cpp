// SPDX-License-Identifier: MIT
#include "driver/driver.h"

#include <utility>

#include <fmt/format.h>

#include "profile/scroll.h"

namespace ssd1327 {

TransportOptions transport_options(const Profile& profile, Wire* tap) {
    TransportOptions options{.tap = tap};
    if (const auto trailer = spec_of(profile.controller).spi_data_trailer) {
        options.spi_data_trailer = static_cast<std::uint8_t>(*trailer);
    }
    return options;
}

Driver::Driver(Profile profile, Transport& transport, Clock& clock, bool plain_updates,
               ExtraRegisters extras)
    : profile_(std::move(profile)),
      extras_(std::move(extras)),
      spec_(spec_of(profile_.controller)),
      transport_(transport),
      clock_(clock),
      lines_(profile_, transport, clock),
      painter_(profile_, *spec_.family, spec_.ram_rows, transport.costs(),
               plain_updates ? planner::Shortcuts::none : planner::Shortcuts::allowed) {}

void Driver::check(const Frame& picture, const Settings& settings) const {
    validate(profile_, settings);
    const Size size = rotated(profile_.size, settings.rotation);
    if (settings.power == Power::on && picture.size() != size) {
        throw Error(Error::Kind::invalid,
                    fmt::format("the picture must be {}x{} at a rotation of {}, not {}x{}",
                                size.width, size.height, static_cast<int>(settings.rotation),
                                picture.width(), picture.height()));
    }
}

std::optional<Fault> Driver::show(const Frame& picture, const Settings& settings) {
    check(picture, settings);
    return conclude(bring_to(picture, settings));
}

std::optional<Fault> Driver::show_slice(std::span<const Frame> pictures, const Settings& settings) {
    if (pictures.empty()) {
        throw Error(Error::Kind::invalid, "show_slice() needs at least one picture");
    }
    // A dark panel has nothing to overtake, and the chip cannot be written while it scrolls.
    if (state_ != State::on || settings.power != Power::on || settings.scroll || scrolled_) {
        return show(pictures.back(), settings);
    }
    std::vector<Frame> turned;
    for (const Frame& picture : pictures) {
        check(picture, settings);
        if (settings.rotation != Rotation::none) {
            turned.push_back(picture.rotated(settings.rotation));
        }
    }
    return conclude(update_slice(turned.empty() ? pictures : turned, settings));
}

std::optional<Fault> Driver::power_off() {
    return conclude(switch_off());
}

void Driver::invalidate() {
    state_ = State::unknown;
    refresh_ = Refresh::idle;
}

std::optional<Fault> Driver::conclude(std::optional<Fault> result) {
    if (result) {
        invalidate();
        lines_.distrust();
    }
    return result;
}

std::optional<Fault> Driver::bring_to(const Frame& picture, const Settings& settings) {
    if (settings.power != Power::on) {
        return settings.power == Power::sleep ? sleep() : switch_off();
    }
    const bool upright = settings.rotation == Rotation::none;
    const Frame turned = upright ? Frame() : picture.rotated(settings.rotation);
    const Frame& glass = upright ? picture : turned;
    return state_ == State::on ? update(glass, settings) : light(glass, settings);
}

std::optional<Fault> Driver::update(const Frame& glass, const Settings& settings) {
    const Appearance next = Appearance::of(profile_, settings);
    open_buffer();
    write_changes(buffer_, profile_, std::exchange(appearance_, next), next);

    const bool scrolls_on =
        scrolled_ && settings.scroll && scrolled_->glass == glass &&
        scrolled_->scroll == to_ram(profile_, settings.rotation, *settings.scroll);
    if (!scrolls_on) {
        drop_scroll();
        add_picture(glass, settings);
        add_scroll_start();
    }
    return send_and_lock();
}

std::optional<Fault> Driver::update_slice(std::span<const Frame> glasses,
                                          const Settings& settings) {
    const Appearance next = Appearance::of(profile_, settings);
    open_buffer();
    write_changes(buffer_, profile_, std::exchange(appearance_, next), next);
    const Painter::Urgent urgent = painter_.paint_urgent(glasses, buffer_);
    new_picture_ = urgent.changed;
    buffer_windows_ = urgent.windows;
    if (auto fault = send_and_lock()) {
        return fault;
    }
    open_buffer();
    buffer_windows_ = painter_.paint_oldest(buffer_);
    return send_and_lock();
}

std::optional<Fault> Driver::light(const Frame& glass, const Settings& settings) {
    const bool intact = state_ == State::asleep;
    refresh_ = Refresh::idle;
    if (state_ == State::unknown || state_ == State::off) {
        if (auto fault = lines_.switch_on()) {
            return fault;
        }
    }
    if (intact) {
        open_buffer();
    } else {
        // Also after a reset pulse: the line may be configured and not connected.
        open_buffer_for_unknown_state();
        command::display(buffer_, false);
    }
    if (auto fault = send_supplies_on()) {
        return fault;
    }

    const Appearance next = Appearance::of(profile_, settings);
    open_buffer();
    if (intact) {
        write_changes(buffer_, profile_, appearance_, next);
    } else {
        write_registers(buffer_, profile_, next, extras_);
        painter_.forget();
    }
    appearance_ = next;
    // RAM is random at power-on, so it is written first; VCC rises meanwhile.
    add_picture(glass, settings);
    if (auto fault = send_and_lock()) {
        return fault;
    }

    clock_.sleep(lines_.until_vcc_stable());
    state_ = State::on;
    open_buffer();
    command::display(buffer_, true);
    add_scroll_start();
    return send_and_lock();
}

std::optional<Fault> Driver::sleep() {
    if (state_ == State::unknown) {
        return switch_off(); // There is no picture in RAM to keep.
    }
    if (state_ != State::on) {
        return std::nullopt;
    }
    // If this interrupts a refresh, the chip must be rewritten when it wakes.
    state_ = refreshing() ? State::asleep_stale : State::asleep;
    refresh_ = Refresh::idle;
    if (std::exchange(scrolled_, std::nullopt)) {
        painter_.forget();
    }
    return send_dark(true);
}

std::optional<Fault> Driver::switch_off() {
    if (state_ == State::off) {
        return std::nullopt;
    }
    std::optional<Fault> darkening;
    if (lines_.powered()) {
        // A reset darkens the panel without the bus, and drops a half-received command.
        const bool reset_first = state_ == State::unknown;
        const std::optional<Fault> resetting = reset_first ? lines_.reset() : std::nullopt;
        darkening = send_dark(false);
        if (darkening && !reset_first) {
            static_cast<void>(lines_.reset()); // Report the bus's fault instead.
        }
        darkening = resetting ? resetting : darkening;
    }
    state_ = State::off;
    refresh_ = Refresh::idle;
    const std::optional<Fault> switching = lines_.switch_off();
    return darkening ? darkening : switching;
}

void Driver::add_picture(const Frame& glass, const Settings& settings) {
    scrolled_.reset();
    if (settings.scroll) {
        scrolled_ = Scrolled{to_ram(profile_, settings.rotation, *settings.scroll), glass};
        // The chip's scroll area cannot wrap around the end of RAM, so the start line goes back to
        // 0. That repaint also does the work of a refresh, which could not write under a scroll.
        painter_.forget();
        if (refresh_ == Refresh::ram) {
            refresh_ = Refresh::display;
        }
    }
    new_picture_ = true;
    buffer_windows_ = painter_.paint(glass, buffer_);
}

void Driver::add_scroll_start() {
    if (scrolled_ && !std::exchange(scrolled_->running, true)) {
        command::start_scroll(buffer_, scrolled_->scroll);
    }
}

void Driver::drop_scroll() {
    if (std::exchange(scrolled_, std::nullopt)) {
        command::stop_scroll(buffer_);
        painter_.forget();
    }
}

void Driver::open_buffer() {
    painter_.set_costs(transport_.costs()); // It may have learnt the bus's limits or clock.
    buffer_.clear();
    buffer_windows_ = 0;
    if (profile_.command_lock.value_or(false)) {
        spec_.lock(buffer_, false);
    }
    idle_size_ = buffer_.size();
}

void Driver::open_buffer_for_unknown_state() {
    buffer_.clear();
    buffer_windows_ = 0;
    idle_size_ = 0;
    spec_.regain(buffer_);
    if (scrolled_) {
        scrolled_->running = false;
    }
}

std::optional<Fault> Driver::send() {
    if (auto fault = transport_.write(buffer_)) {
        return fault;
    }
    traffic_.bytes += buffer_.size();
    traffic_.windows += static_cast<std::uint64_t>(buffer_windows_);
    traffic_.flushes += buffer_windows_ > 0 && std::exchange(new_picture_, false) ? 1 : 0;
    return std::nullopt;
}

std::optional<Fault> Driver::send_and_lock() {
    if (buffer_.size() == idle_size_) {
        return std::nullopt;
    }
    if (profile_.command_lock.value_or(false)) {
        spec_.lock(buffer_, true);
    }
    return send();
}

std::optional<Fault> Driver::send_supplies_on() {
    spec_.supplies(buffer_, profile_, true);
    if (auto fault = send_and_lock()) {
        return fault;
    }
    if (profile_.chip_gpio == ChipGpio::supply || profile_.dc_dc.value_or(false)) {
        lines_.vcc_rising();
    }
    // There is no RAM access without VDD, and the regulator takes t0 of figure 8-17 to settle.
    clock_.sleep(std::chrono::milliseconds(1));
    return std::nullopt;
}

std::optional<Fault> Driver::send_dark(bool lock) {
    // Nothing can be read back, so switching off assumes nothing about the chip's state.
    open_buffer_for_unknown_state();
    command::display(buffer_, false);
    spec_.supplies(buffer_, profile_, false);
    return lock ? send_and_lock() : send();
}

} // namespace ssd1327
