// SPDX-License-Identifier: MIT
#include "trace/trace_header.h"

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <vector>

#include <fmt/core.h>

#include "common/config_names.h"
#include "trace/fields.h"

namespace ssd1327 {
namespace {

constexpr int trace_version = 1;

/// One line of the header.
struct HeaderKey {
    std::string_view name;
    std::function<std::string(const TraceHeader&)> write;
    std::function<void(TraceFields&, TraceHeader&)> read;
};

template <typename T>
HeaderKey number_key(std::string_view name, T Profile::* field) {
    return {name, [=](const TraceHeader& h) { return std::to_string(h.profile.*field); },
            [=](TraceFields& line, TraceHeader& h) {
                h.profile.*field =
                    static_cast<T>(line.decimal(name, std::numeric_limits<T>::max()));
            }};
}

HeaderKey option_key(std::string_view name, std::optional<bool> Profile::* field) {
    return {
        name, [=](const TraceHeader& h) { return h.profile.*field == true ? "1" : "0"; },
        [=](TraceFields& line, TraceHeader& h) { h.profile.*field = line.decimal(name, 1) != 0; }};
}

template <typename T, std::size_t Count>
T read_named(TraceFields& line, const std::array<Named<T>, Count>& names) {
    const std::string word = lowercase(line.word());
    if (const auto* row = find_named(names, word)) {
        return row->value;
    }
    throw DamagedLine(fmt::format("\"{}\" is none of {}", printable_text(word), names_of(names)));
}

std::vector<HeaderKey> header_keys() {
    using Header = TraceHeader;
    using Line = TraceFields;
    return {
        {"profile", [](const Header& h) { return printable_text(h.profile.name, 200); },
         [](Line& line, Header& h) { h.profile.name = line.text(); }},
        {"controller", [](const Header& h) { return std::string(to_string(h.profile.controller)); },
         [](Line& line, Header& h) { h.profile.controller = read_named(line, controller_names); }},
        {"bus", [](const Header& h) { return std::string(to_string(h.hookup.bus)); },
         [](Line& line, Header& h) { h.hookup.bus = read_named(line, bus_names); }},
        {"controls", [](const Header& h) { return fmt::format("{:x}", h.hookup.controls); },
         [](Line& line, Header& h) {
             h.hookup.controls = static_cast<Pins>(line.hex("controls", 0xFFFF));
         }},
        {"address",
         [](const Header& h) {
             return fmt::format("{:x}", h.hookup.i2c_address.value_or(h.profile.i2c_address));
         },
         [](Line& line, Header& h) { h.hookup.i2c_address = line.hex("address", 0x7F); }},
        {"cold", [](const Header& h) { return h.hookup.cold ? "1" : "0"; },
         [](Line& line, Header& h) { h.hookup.cold = line.decimal("cold", 1) != 0; }},
        {"size",
         [](const Header& h) {
             return fmt::format("{} {}", h.profile.size.width, h.profile.size.height);
         },
         [](Line& line, Header& h) {
             h.profile.size.width = static_cast<int>(line.decimal("the width", 128));
             h.profile.size.height = static_cast<int>(line.decimal("the height", 128));
         }},
        number_key("first_column", &Profile::first_column),
        number_key("display_offset", &Profile::display_offset),
        number_key("mirror_columns", &Profile::mirror_columns),
        number_key("mirror_rows", &Profile::mirror_rows),
        number_key("com_split", &Profile::com_split),
        number_key("max_spi_hz", &Profile::max_spi_hz),
        option_key("external_vdd", &Profile::external_vdd),
        option_key("dc_dc", &Profile::dc_dc),
        {"gpio_supply",
         [](const Header& h) { return h.profile.chip_gpio == ChipGpio::supply ? "1" : "0"; },
         [](Line& line, Header& h) {
             if (line.decimal("gpio_supply", 1) != 0) {
                 h.profile.chip_gpio = ChipGpio::supply;
             }
         }},
        number_key("vci_to_command_ms", &Profile::vci_to_command_ms),
        number_key("vcc_to_display_on_ms", &Profile::vcc_to_display_on_ms),
        number_key("vcc_off_to_vci_off_ms", &Profile::vcc_off_to_vci_off_ms),
    };
}

void read_trace_version(std::string_view first_line) {
    TraceFields line(first_line);
    line.word();
    const auto version = line.decimal("the format's version", std::numeric_limits<int>::max());
    if (version != trace_version) {
        throw DamagedLine(
            fmt::format("the trace has format {}, and this program reads format {}; "
                        "replay it with the release that wrote it",
                        version, trace_version));
    }
    line.expect_end();
}

/// Takes the line's key out of `missing`.
void read_header_line(std::string_view text, std::vector<HeaderKey>& missing, TraceHeader& header) {
    TraceFields line(text);
    const std::string name = lowercase(line.word());
    const auto key = std::ranges::find(missing, name, &HeaderKey::name);
    if (key == missing.end()) {
        throw DamagedLine(fmt::format("the header still lacks {}, but this line starts with \"{}\"",
                                      join(missing, &HeaderKey::name), printable_text(name)));
    }
    key->read(line, header);
    line.expect_end();
    missing.erase(key);
}

} // namespace

std::string format_trace_header(const TraceHeader& header) {
    std::string text = fmt::format("{} {}\n", trace_signature, trace_version);
    for (const HeaderKey& key : header_keys()) {
        text += fmt::format("{} {}\n", key.name, key.write(header));
    }
    return text;
}

bool at_trace_header(const TraceLines& lines) {
    return lowercase(TraceFields(lines.line()).word()) == trace_signature;
}

TraceHeader read_trace_header(TraceLines& lines) {
    if (lines.at_end()) {
        throw Error(Error::Kind::invalid, "the trace is empty; record one with ssd1327d --trace");
    }
    TraceHeader header;
    std::vector<HeaderKey> missing = header_keys();
    try {
        if (!at_trace_header(lines)) {
            throw DamagedLine(
                fmt::format("this is not a trace, which starts with \"{} {}\"; "
                            "record one with ssd1327d --trace",
                            trace_signature, trace_version));
        }
        read_trace_version(lines.line());
        for (lines.next(); !missing.empty(); lines.next()) {
            if (lines.at_end()) {
                throw DamagedLine(fmt::format("the file ends within the header, before {}",
                                              join(missing, &HeaderKey::name)));
            }
            read_header_line(lines.line(), missing, header);
        }
    } catch (const DamagedLine& damage) {
        throw Error(Error::Kind::invalid,
                    fmt::format("line {}: {}", lines.number(), damage.what()));
    }
    return header;
}

} // namespace ssd1327
