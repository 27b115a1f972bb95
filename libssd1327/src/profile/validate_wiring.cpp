// SPDX-License-Identifier: MIT
#include <algorithm>
#include <array>
#include <map>

#include <fmt/format.h>

#include <ssd1327/wiring.h>

#include "common/hardware/config_names.h"
#include "common/hardware/wiring_spelling.h"
#include "controller/controller_spec.h"
#include "profile/rules.h"

namespace ssd1327 {
namespace {

enum class Need { never, optional, always };

/// Which members of Wiring and Lines a bus takes. Every bus may have reset, vci and vcc.
struct BusNeeds {
    Bus bus = Bus::sim;
    std::string_view example_device; ///< Empty for a bus made of lines, which has no clock either.
    int min_transfer = 0;
    Need dc = Need::never;
    Need cs = Need::never;
    Need wr = Need::never;
    Need rd = Need::never;
    Need data = Need::never;
};

// A parallel bus's optional lines can be tied to a level, but then it cannot read. A serial bus
// without D/C ignores that line, so that a sample for SPI needs only its type and device changed.
constexpr std::array<BusNeeds, 5> bus_needs{{
    {.bus = Bus::spi, .example_device = "/dev/spidev0.0", .min_transfer = 1, .dc = Need::always},
    {.bus = Bus::spi_3wire,
     .example_device = "/dev/spidev0.0",
     .min_transfer = 9,
     .dc = Need::optional},
    {.bus = Bus::i2c, .example_device = "/dev/i2c-1", .min_transfer = 2, .dc = Need::optional},
    {.bus = Bus::parallel_8080,
     .dc = Need::always,
     .cs = Need::optional,
     .wr = Need::always,
     .rd = Need::optional,
     .data = Need::always},
    {.bus = Bus::parallel_6800,
     .dc = Need::always,
     .cs = Need::optional,
     .wr = Need::optional,
     .rd = Need::always,
     .data = Need::always},
}};

[[noreturn]] void refuse_wiring(std::string_view field, const std::string& rule) {
    throw Error(Error::Kind::invalid, rule, std::string(field));
}

void forbid_setting(Bus bus, std::string_view field, bool given) {
    if (given) {
        refuse_wiring(field, fmt::format("{} has no meaning on the {} bus; leave it out", field,
                                         to_string(bus)));
    }
}

void validate_need(Bus bus, std::string_view line, Need need, bool wired) {
    if (need == Need::always && !wired) {
        refuse_wiring(line, fmt::format("the {} bus needs {} among the lines: name the GPIO that "
                                        "each pin is wired to, as in \"GPIO25\"",
                                        to_string(bus), line));
    }
    forbid_setting(bus, line, need == Need::never && wired);
}

/// The BS pins choose the bus, and on most modules those can be resoldered.
void validate_strapping(const Profile& profile, Bus bus) {
    if (bus != Bus::sim && std::ranges::find(profile.buses, bus) == profile.buses.end()) {
        throw Error(Error::Kind::not_supported,
                    fmt::format("{0} does not list {1} among its buses ({2}); if your module is "
                                "strapped for it, set buses = [\"{1}\"] in [panel]",
                                profile.name, to_string(bus),
                                join(profile.buses, [](Bus other) { return to_string(other); })),
                    "type");
    }
}

void validate_clock(const Profile& profile, const Wiring& wiring) {
    constexpr std::uint32_t max_i2c_hz = 400'000;
    constexpr std::uint32_t min_hz = 1000;
    const std::uint32_t limit = wiring.bus == Bus::i2c ? max_i2c_hz : profile.max_spi_hz;
    if (wiring.speed_hz && *wiring.speed_hz < min_hz) {
        refuse_wiring("speed_hz",
                      fmt::format("speed_hz is in hertz and must be from {} to {}, not {}", min_hz,
                                  limit, *wiring.speed_hz));
    }
    if (wiring.speed_hz.value_or(limit) > limit && !wiring.allow_overclock) {
        refuse_wiring("speed_hz",
                      fmt::format("speed_hz is at most {} for {} on {}, not {}; set "
                                  "allow_overclock to go beyond the datasheet",
                                  limit, profile.name, to_string(wiring.bus), *wiring.speed_hz));
    }
}

/// A path that is not under /dev, or has another name there, may be a link to the right node.
void validate_node(const Wiring& wiring, const BusNeeds& needs) {
    const std::string& device = wiring.device;
    const bool on_i2c = wiring.bus == Bus::i2c;
    if (device_path(on_i2c ? Bus::spi : Bus::i2c, device)
            .starts_with(on_i2c ? "/dev/spidev" : "/dev/i2c-") &&
        !to_number<unsigned>(device)) {
        refuse_wiring("device",
                      fmt::format("\"{}\" is {} device, but the bus type is {}; set the type to "
                                  "\"{}\", or name a device such as \"{}\"",
                                  device, on_i2c ? "a SPI" : "an I2C", to_string(wiring.bus),
                                  on_i2c ? "spi" : "i2c", needs.example_device));
    }
    if (device.find('/') == std::string::npos || device.starts_with("/dev/gpiochip")) {
        // On SPI, a single number lacks the chip select.
        const std::string meant = device_path(
            wiring.bus, on_i2c || device.find('.') != std::string::npos ? device : device + ".0");
        refuse_wiring(
            "device",
            fmt::format("device must be the path of the bus's node, such as \"{}\", not \"{}\"",
                        meant.starts_with(on_i2c ? "/dev/i2c-" : "/dev/spidev")
                            ? meant
                            : needs.example_device,
                        device));
    }
}

void validate_device(const Profile& profile, const Wiring& wiring, const BusNeeds& needs) {
    forbid_setting(wiring.bus, "address", wiring.address && wiring.bus != Bus::i2c);
    if (needs.example_device.empty()) {
        forbid_setting(wiring.bus, "device", !wiring.device.empty());
        forbid_setting(wiring.bus, "speed_hz", wiring.speed_hz.has_value());
        forbid_setting(wiring.bus, "max_transfer", wiring.max_transfer.has_value());
        return;
    }
    if (wiring.device.empty()) {
        refuse_wiring("device", fmt::format("the {} bus needs a device, such as \"{}\"",
                                            to_string(wiring.bus), needs.example_device));
    }
    validate_clock(profile, wiring);
    if (wiring.address) {
        require_i2c_address("address", *wiring.address);
    }
    if (wiring.max_transfer) {
        require_within("max_transfer", *wiring.max_transfer, {needs.min_transfer, 1 << 16},
                       fmt::format("on the {} bus", to_string(wiring.bus)));
    }
    validate_node(wiring, needs);
}

bool all_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// The line without its "!".
std::string_view well_formed_line(std::string_view field, std::string_view text) {
    const std::string_view line = text.substr(text.starts_with('!') ? 1 : 0);
    if (all_digits(line)) {
        refuse_wiring(field, fmt::format("a number alone is not a line; write \"GPIO{0}\" or "
                                         "\"CHIP-LABEL:{0}\" for {1}",
                                         line, field));
    }
    constexpr std::size_t max_offset_digits = 5;
    const std::size_t colon = line.rfind(':');
    const std::string_view offset = line.substr(colon + 1);
    const bool bad_offset = colon != std::string_view::npos && (colon == 0 || !all_digits(offset) ||
                                                                offset.size() > max_offset_digits);
    const bool unprintable =
        std::ranges::any_of(line, [](unsigned char c) { return c < ' ' || c == 0x7F; });
    if (line.empty() || line.starts_with('!') || line != trim(line) || unprintable || bad_offset) {
        refuse_wiring(field, fmt::format("{} must be a line's name, such as \"GPIO25\", or "
                                         "\"CHIP-LABEL:OFFSET\", after a \"!\" to invert it; not "
                                         "\"{}\"",
                                         field, text));
    }
    return line;
}

void validate_line_names(const Lines& lines) {
    std::map<std::string, std::string_view> users;
    const auto claim = [&](std::string_view field, std::string_view text) {
        const std::string_view line = well_formed_line(field, text);
        if (const auto [user, fresh] = users.emplace(usual_line_name(line), field); !fresh) {
            refuse_wiring(field, fmt::format("{} is given for {} and again for {}; each pin needs "
                                             "a line of its own",
                                             line, user->second, field));
        }
    };
    for (const auto& [field, line] : line_keys) {
        if (!(lines.*line).empty()) {
            claim(field, lines.*line);
        }
    }
    if (!lines.data.empty() && lines.data.size() != 8) {
        refuse_wiring("data",
                      fmt::format("data must list 8 lines, D0 to D7, not {}", lines.data.size()));
    }
    for (const std::string& text : lines.data) {
        claim("data", text);
    }
}

} // namespace

void validate(const Profile& profile, const Wiring& wiring) {
    validate(profile);
    const ControllerSpec& spec = spec_of(profile.controller);
    require_bus("type", wiring.bus, spec.buses, fmt::format("the {}", spec.name));
    validate_strapping(profile, wiring.bus);
    validate_line_names(wiring.lines);

    const auto* const needs = std::ranges::find(bus_needs, wiring.bus, &BusNeeds::bus);
    if (needs == bus_needs.end()) {
        return; // The simulator accepts any wiring, so only the type has to be changed.
    }
    validate_device(profile, wiring, *needs);
    validate_need(wiring.bus, "dc", needs->dc, !wiring.lines.dc.empty());
    validate_need(wiring.bus, "cs", needs->cs, !wiring.lines.cs.empty());
    validate_need(wiring.bus, "wr", needs->wr, !wiring.lines.wr.empty());
    validate_need(wiring.bus, "rd", needs->rd, !wiring.lines.rd.empty());
    validate_need(wiring.bus, "data", needs->data, !wiring.lines.data.empty());
}

} // namespace ssd1327
