// SPDX-License-Identifier: MIT
#include "sim/bus_port.h"

#include <algorithm>

#include <fmt/core.h>

namespace ssd1327::sim {

BusPort::BusPort(const Profile& profile, const Hookup& hookup, Chip& chip, Supplies& supplies,
                 ViolationLog& log)
    : chip_(chip),
      supplies_(supplies),
      log_(log),
      bus_(hookup.bus == Bus::sim ? Bus::spi : hookup.bus),
      i2c_address_(hookup.i2c_address.value_or(profile.i2c_address)),
      max_spi_hz_(chip.datasheet().max_spi_hz),
      levels_(with_idle_levels(0, 0)) {
    if (profile.max_spi_hz != 0) {
        max_spi_hz_ = std::min(max_spi_hz_, profile.max_spi_hz);
    }
}

bool BusPort::idle() const {
    return !selected_ && cycle_ == Cycle::none;
}

bool BusPort::admit(bool bus_matches) {
    if (!bus_matches) {
        log_.report("bus", "traffic on a bus that the module is not strapped for");
        return false;
    }
    const Datasheet& datasheet = chip_.datasheet();
    if ((bus_ == Bus::i2c && !datasheet.has_i2c) ||
        (bus_ == Bus::spi_3wire && !datasheet.has_3wire)) {
        log_.report("bus",
                    fmt::format("the {} has {}", datasheet.name,
                                datasheet.has_3wire ? "no I2C" : "neither I2C nor 3-wire SPI"));
        return false;
    }
    return supplies_.admit_traffic();
}

void BusPort::deliver(bool is_data, std::span<const std::uint8_t> bytes) {
    if (is_data) {
        chip_.write(bytes);
        return;
    }
    for (const std::uint8_t byte : bytes) {
        const bool was_on = chip_.registers().display_on != 0;
        chip_.command(byte);
        if (!was_on && chip_.registers().display_on != 0) {
            supplies_.admit_display_on();
        }
    }
}

void BusPort::spi(std::uint32_t speed_hz, std::span<const std::uint8_t> bytes, bool keep_selected) {
    if (!bytes.empty() && admit(bus_ == Bus::spi || bus_ == Bus::spi_3wire)) {
        if (speed_hz > max_spi_hz_) {
            log_.report("clock", fmt::format("SPI at {} Hz; the module takes {} Hz at most",
                                             speed_hz, max_spi_hz_));
        }
        if (bus_ == Bus::spi_3wire) {
            shift_nine_bit_words(bytes);
        } else {
            if ((driven_ & pin::dc) == 0) {
                log_.report("floating", "SPI traffic while nothing drives D/C");
            }
            deliver((levels_ & pin::dc) != 0, bytes);
        }
    }
    selected_ = keep_selected;
    if (!keep_selected) {
        shifted_bits_ = 0;
        if (chip_.datasheet().needs_no_op_after_data && chip_.data_is_open()) {
            log_.report("no-op", "CS rises after RAM data without the E3 that the SSD1328 needs");
        }
        chip_.close_data();
    }
}

void BusPort::shift_nine_bit_words(std::span<const std::uint8_t> bytes) {
    data_run_.resize(bytes.size());
    std::uint8_t* run = data_run_.data();
    std::size_t run_size = 0;
    for (const std::uint8_t *next = bytes.data(), *end = next + bytes.size(); next != end; ++next) {
        shift_register_ = (shift_register_ & 0xFFU) << 8 | *next;
        shifted_bits_ += 8;
        if (shifted_bits_ < 9) {
            continue;
        }
        shifted_bits_ -= 9;
        const unsigned word = shift_register_ >> shifted_bits_;
        const auto byte = static_cast<std::uint8_t>(word);
        if ((word & 0x100) != 0) {
            run[run_size++] = byte;
        } else {
            deliver(true, {run, run_size});
            run_size = 0;
            deliver(false, {&byte, 1});
        }
    }
    deliver(true, {run, run_size});
}

bool BusPort::acknowledges(int address) const {
    return bus_ == Bus::i2c && chip_.datasheet().has_i2c && address == i2c_address_ &&
           supplies_.awake();
}

void BusPort::i2c(const I2cMessage& message) {
    constexpr int one_byte_only = 0x80; // Co
    constexpr int is_data = 0x40;
    if (!admit(bus_ == Bus::i2c)) {
        return;
    }
    if (message.address != i2c_address_) {
        log_.report("i2c", fmt::format("a message to {:02X}; the module is at {:02X}",
                                       message.address, i2c_address_));
        return;
    }
    for (auto rest = message.bytes; !rest.empty();) {
        const int control = rest.front();
        rest = rest.subspan(1);
        if ((control & ~(one_byte_only | is_data)) != 0) {
            log_.report("i2c", fmt::format("control byte {:02X} is not 00, 40, 80 or C0", control));
        }
        const std::size_t count = (control & one_byte_only) != 0 && !rest.empty() ? 1 : rest.size();
        deliver((control & is_data) != 0, rest.first(count));
        rest = rest.subspan(count);
    }
}

/// A pin that the host does not drive is assumed to be tied so that the bus works without it.
Pins BusPort::with_idle_levels(Pins driven, Pins high) const {
    const int pulled_up = bus_ == Bus::parallel_8080 ? pin::wr | pin::rd : 0;
    return static_cast<Pins>((high & driven) | (pulled_up & ~driven));
}

/// Tables 8-2 and 8-3.
BusPort::Cycle BusPort::cycle_at(Pins levels) const {
    const bool wr = (levels & pin::wr) != 0;
    const bool rd = (levels & pin::rd) != 0;
    if ((levels & pin::cs) != 0) {
        return Cycle::none;
    }
    if (bus_ == Bus::parallel_8080 && wr != rd) {
        return rd ? Cycle::write : Cycle::read;
    }
    if (bus_ == Bus::parallel_6800 && rd) {
        return wr ? Cycle::read : Cycle::write;
    }
    return Cycle::none;
}

void BusPort::restore(Pins driven, Pins high) {
    driven_ = driven;
    levels_ = with_idle_levels(driven, high);
    selected_ = false;
    shifted_bits_ = 0;
    cycle_ = Cycle::none;
    output_.reset();
}

void BusPort::set_levels(Pins driven, Pins high) {
    const Pins before = levels_;
    driven_ = driven;
    levels_ = with_idle_levels(driven, high);
    const auto changed = static_cast<Pins>(before ^ levels_);
    const Cycle cycle = cycle_at(levels_);
    if (!supplies_.awake()) {
        shifted_bits_ = 0;
        cycle_ = Cycle::none;
        output_.reset();
    }

    if (cycle_ == Cycle::write && cycle != Cycle::write) {
        end_write(before, changed);
    }
    if (cycle != cycle_) {
        cycle_ = Cycle::none;
        output_.reset();
        begin_cycle(cycle, changed);
    } else if (cycle != Cycle::none && (changed & pin::dc) != 0) {
        log_.report("strobe", "D/C changes during a strobe");
    }
    if (output_ && (driven_ & pin::data) != 0) {
        log_.report("contention", "the host drives D0 to D7 during a read");
    }
}

void BusPort::begin_cycle(Cycle cycle, Pins changed) {
    // Driving every line low for power-off can look like the start of a cycle.
    if (cycle == Cycle::none || !supplies_.awake()) {
        return;
    }
    cycle_ = cycle;
    const int address_pins = bus_ == Bus::parallel_6800 ? pin::dc | pin::wr : pin::dc;
    if ((changed & address_pins) != 0) {
        log_.report("strobe", "D/C or R/W changes as a strobe begins; tAS requires it earlier");
    }
    if (cycle == Cycle::read && supplies_.admit_traffic()) {
        output_ = (levels_ & pin::dc) != 0 ? chip_.read_ram() : chip_.read_status();
    }
}

void BusPort::end_write(Pins before, Pins changed) {
    const int strobe = bus_ == Bus::parallel_8080 ? pin::wr : pin::rd;
    if ((changed & (strobe | pin::cs)) == 0) {
        return; // The other control line ended it; nothing is latched.
    }
    if ((changed & pin::data) != 0) {
        log_.report("strobe", "D0 to D7 change at the edge that latches them");
    }
    if (bus_ == Bus::parallel_8080 && (changed & pin::cs) != 0 && (changed & strobe) != 0) {
        log_.report("strobe", "CS rises together with WR; tCSF requires it later");
    }
    if ((driven_ & (pin::data | pin::dc)) != (pin::data | pin::dc)) {
        log_.report("floating", "a write while nothing drives D/C or one of D0 to D7");
    }
    if (supplies_.admit_traffic()) {
        const auto byte = static_cast<std::uint8_t>(before & pin::data);
        deliver((before & pin::dc) != 0, {&byte, 1});
    }
}

} // namespace ssd1327::sim
