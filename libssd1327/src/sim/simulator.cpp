// SPDX-License-Identifier: MIT
#include "sim/simulator.h"

#include <random>

#include "sim/bus_port.h"
#include "sim/chip.h"
#include "sim/register_list.h"
#include "sim/supplies.h"
#include "sim/violation_log.h"

namespace ssd1327 {

struct Simulator::Parts {
    Parts(const Profile& profile, const Hookup& hookup)
        : chip(profile, hookup.seed, log),
          supplies(profile, hookup, chip, log),
          port(profile, hookup, chip, supplies, log) {
        chip.state().watched = hookup.cold;
    }

    void advance(Instant at) {
        log.advance(at);
        chip.judge_lasting_drive();
    }

    bool has_command(int opcode) const { return chip.datasheet().find(opcode) != nullptr; }

    sim::ViolationLog log;
    sim::Chip chip;
    sim::Supplies supplies;
    sim::BusPort port;
    Pins driven = 0;
    Pins high = 0;
};

Simulator::Simulator(const Profile& profile, const Hookup& hookup)
    : parts_(std::make_unique<Parts>(profile, hookup)) {}

Simulator::~Simulator() = default;
Simulator::Simulator(Simulator&&) noexcept = default;
Simulator& Simulator::operator=(Simulator&&) noexcept = default;

void Simulator::drive(Instant at, Pins which, Pins high) {
    Parts& p = *parts_;
    p.advance(at);
    p.driven |= which;
    p.high = static_cast<Pins>((p.high & ~which) | (high & which));
    p.supplies.drive(which, p.high);
    p.port.set_levels(p.driven, p.high);
}

void Simulator::release(Instant at, Pins which) {
    Parts& p = *parts_;
    p.advance(at);
    p.driven &= static_cast<Pins>(~which);
    p.high &= p.driven;
    p.port.set_levels(p.driven, p.high);
}

void Simulator::spi(Instant at, std::uint32_t speed_hz, std::span<const std::uint8_t> bytes,
                    bool keep_selected) {
    parts_->advance(at);
    parts_->port.spi(speed_hz, bytes, keep_selected);
}

void Simulator::i2c(Instant at, std::span<const I2cMessage> messages) {
    parts_->advance(at);
    for (const I2cMessage& message : messages) {
        parts_->port.i2c(message);
    }
}

std::optional<std::uint8_t> Simulator::output() const {
    return parts_->port.output();
}

bool Simulator::acknowledges(int address) const {
    return parts_->port.acknowledges(address);
}

std::uint8_t Simulator::read_status() {
    return parts_->supplies.admit_traffic() ? parts_->chip.read_status() : 0;
}

std::uint8_t Simulator::read_ram() {
    return parts_->supplies.admit_traffic() ? parts_->chip.read_ram() : 0;
}

Frame Simulator::glass() const {
    return glass(parts_->log.now());
}

Frame Simulator::glass(Instant at) const {
    const sim::Glass& glass = parts_->chip.glass();
    return lit() ? glass.picture(state(), at) : Frame(glass.size());
}

const std::optional<Frame>& Simulator::last_picture() const {
    return parts_->chip.last_picture();
}

bool Simulator::lit() const {
    return powered() && parts_->chip.lit();
}

bool Simulator::powered() const {
    return parts_->supplies.powered();
}

bool Simulator::shows_noise() const {
    return parts_->chip.glass().shows_noise(state());
}

int Simulator::blackouts() const {
    return parts_->chip.blackouts();
}

const sim::Registers& Simulator::registers() const {
    return parts_->chip.registers();
}

const sim::ChipState& Simulator::state() const {
    return parts_->chip.state();
}

double Simulator::segment_current() const {
    const double full_range = registers().contrast /
                              (parts_->chip.datasheet().contrast_steps - 1.0) *
                              (registers().master_current + 1) / 16;
    const int range = registers().current_range;
    return range == 0 ? full_range / 4 : range == 1 ? full_range / 2 : full_range;
}

std::vector<std::string> Simulator::violations() const {
    sim::ViolationLog log = parts_->log;
    if (!parts_->chip.in_command()) {
        parts_->chip.judge_drive(log);
    }
    return log.lines();
}

void Simulator::clear_violations() {
    parts_->log.clear();
}

void Simulator::brown_out() {
    parts_->chip.power_up();
}

void Simulator::spurious_reset() {
    parts_->chip.reset();
}

std::string Simulator::flip_register(std::uint32_t seed) {
    sim::Chip& chip = parts_->chip;
    const auto list = sim::list_registers(chip.state().logic, chip.datasheet());
    std::mt19937 random(seed);
    for (;;) {
        const sim::NamedRegister& victim = list[random() % list.size()];
        if (victim.bits == 0) {
            continue;
        }
        int bit = 0;
        while ((victim.bits & bit) == 0) {
            bit = 1 << (random() % 8);
        }
        *victim.value ^= bit;
        chip.note_lighting();
        return victim.name;
    }
}

void Simulator::spurious_lock() {
    if (parts_->has_command(0xFD)) {
        parts_->chip.state().logic.registers.locked = 1;
    }
}

void Simulator::spurious_scroll() {
    if (parts_->has_command(0x2F)) {
        parts_->chip.state().logic.registers.scrolling = 1;
        parts_->chip.state().scroll_start = parts_->log.now();
    }
}

std::optional<Simulator::Snapshot> Simulator::snapshot() const {
    const Parts& p = *parts_;
    if (p.chip.in_command() || !p.port.idle()) {
        return std::nullopt;
    }
    return Snapshot{p.log.now(), p.driven, p.high, state(), p.log.lines()};
}

void Simulator::restore(const Snapshot& snapshot) {
    Parts& p = *parts_;
    p.log.advance(snapshot.at);
    p.driven = snapshot.driven;
    p.high = snapshot.high & snapshot.driven;
    p.chip.reset();
    p.chip.state() = snapshot.chip;
    p.supplies.restore(p.driven, p.high);
    p.port.restore(p.driven, p.high);
}

} // namespace ssd1327
