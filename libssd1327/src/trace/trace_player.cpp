// SPDX-License-Identifier: MIT
#include "trace/trace_player.h"

#include <limits>
#include <utility>

#include <fmt/core.h>

#include "common/text/text.h"
#include "sim/violation_log.h"
#include "trace/snapshot_text.h"

namespace ssd1327 {
namespace {

Pins read_pins(TraceFields& line, std::string_view what) {
    return static_cast<Pins>(line.hex(what, 0x7FFF));
}

/// TraceWriter never writes more of these lines than a ViolationLog keeps, so drop any more.
void keep_bounded(std::vector<std::string>& list, std::string text) {
    if (list.size() <= sim::ViolationLog::max_entries) {
        list.push_back(std::move(text));
    }
}

} // namespace

TracePlayer::TracePlayer(const TraceHeader& header, Wire* tap)
    : controller_(header.profile.controller),
      simulator_(header.profile, header.hookup),
      tap_(tap) {}

template <typename Call>
void TracePlayer::tell(Call call) {
    ++events_;
    call(simulator_);
    if (tap_ != nullptr) {
        call(*tap_);
    }
}

void TracePlayer::play(std::string_view text) {
    TraceFields line(text);
    const Instant at{
        Instant::duration(line.decimal("the time", std::numeric_limits<Instant::rep>::max()))};
    const std::string verb = lowercase(line.word());
    if (verb == "drive") {
        const Pins which = read_pins(line, "the set of pins");
        const Pins high = read_pins(line, "the set of high pins");
        line.expect_end();
        tell([&](Wire& wire) { wire.drive(at, which, high); });
    } else if (verb == "release") {
        const Pins which = read_pins(line, "the set of pins");
        line.expect_end();
        tell([&](Wire& wire) { wire.release(at, which); });
    } else if (verb == "spi") {
        play_spi(at, line);
    } else if (verb == "i2c") {
        play_i2c(at, line);
    } else {
        play_remark(at, verb, line);
    }
}

void TracePlayer::play_spi(Instant at, TraceFields& line) {
    const auto speed_hz = static_cast<std::uint32_t>(
        line.decimal("the speed", std::numeric_limits<std::uint32_t>::max()));
    const bool keep_selected = line.decimal("the flag that keeps CS low", 1) != 0;
    const std::vector<std::uint8_t> bytes = line.bytes();
    line.expect_end();
    tell([&](Wire& wire) { wire.spi(at, speed_hz, bytes, keep_selected); });
}

void TracePlayer::play_i2c(Instant at, TraceFields& line) {
    std::vector<std::vector<std::uint8_t>> bodies; // Their bytes do not move as the list grows.
    std::vector<I2cMessage> messages;
    do {
        const std::string_view message = line.word();
        const std::size_t colon = message.find(':');
        if (colon == std::string_view::npos) {
            throw DamagedLine("an I2C message must be ADDRESS:BYTES");
        }
        const int address = TraceFields(message.substr(0, colon)).hex("the address", 0x7F);
        bodies.push_back(TraceFields(message.substr(colon + 1)).bytes());
        messages.push_back({static_cast<std::uint8_t>(address), bodies.back()});
    } while (!line.empty());
    tell([&](Wire& wire) { wire.i2c(at, messages); });
}

void TracePlayer::play_remark(Instant at, std::string_view verb, TraceFields& line) {
    if (verb == "rotation") {
        const auto degrees = line.decimal("the rotation", 270);
        line.expect_end();
        if (degrees % 90 != 0) {
            throw DamagedLine("the rotation must be 0, 90, 180 or 270");
        }
        rotation_ = static_cast<Rotation>(degrees);
    } else if (verb == "state") {
        simulator_.restore(read_snapshot(at, line, controller_));
        keep_bounded(notes_, fmt::format("the traffic before {} was dropped at the size limit; the "
                                         "state and the violations that it led to were kept",
                                         sim::seconds_text(at)));
    } else if (verb == "violation") {
        keep_bounded(kept_violations_, line.text());
    } else if (verb == "end") {
        keep_bounded(notes_, fmt::format("the recording ended early, at {}: {}",
                                         sim::seconds_text(at), line.text()));
    } else {
        throw DamagedLine(fmt::format("\"{}\" is not an event", printable_text(verb)));
    }
}

std::vector<std::string> TracePlayer::violations() const {
    std::vector<std::string> all = kept_violations_;
    for (std::string& violation : simulator_.violations()) {
        all.push_back(std::move(violation));
    }
    return all;
}

} // namespace ssd1327
