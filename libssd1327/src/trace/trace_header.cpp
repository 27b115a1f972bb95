// SPDX-License-Identifier: MIT
#include "trace/trace_header.h"

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <vector>

#include <fmt/core.h>

#include "common/hardware/config_names.h"
#include "common/hardware/profile_fields.h"
#include "trace/fields.h"

namespace ssd1327 {
namespace {

constexpr int trace_version = 1;

/// One line of the header.
struct HeaderKey {
    std::string_view name;
    std::string value;
    std::function<void(TraceFields&)> read;
    bool required = true;
};

template <typename T, std::size_t Count>
T read_named(TraceFields& line, const std::array<Named<T>, Count>& names) {
    const std::string word = lowercase(line.word());
    if (const auto* row = find_named(names, word)) {
        return row->value;
    }
    throw DamagedLine(
        fmt::format("\"{}\" is not one of {}", printable_text(word), names_of(names)));
}

/// Each key has its present value in `header`, and reads into `header`.
std::vector<HeaderKey> header_keys(TraceHeader& header) {
    using Line = TraceFields;
    Profile& profile = header.profile;
    Hookup& hookup = header.hookup;
    std::vector<HeaderKey> keys = {
        {"profile", printable_text(profile.name, 200),
         [&](Line& line) { profile.name = line.text(); }},
        {"controller", std::string(to_string(profile.controller)),
         [&](Line& line) { profile.controller = read_named(line, controller_names); }},
        {"bus", std::string(to_string(hookup.bus)),
         [&](Line& line) { hookup.bus = read_named(line, bus_names); }},
        {"controls", fmt::format("{:x}", hookup.controls),
         [&](Line& line) { hookup.controls = static_cast<Pins>(line.hex("controls", 0xFFFF)); }},
        {"address", fmt::format("{:x}", hookup.i2c_address.value_or(profile.i2c_address)),
         [&](Line& line) { hookup.i2c_address = line.hex("address", 0x7F); }},
        {"cold", hookup.cold ? "1" : "0",
         [&](Line& line) { hookup.cold = line.decimal("cold", 1) != 0; }},
        {"size", fmt::format("{} {}", profile.size.width, profile.size.height),
         [&](Line& line) {
             profile.size.width = static_cast<int>(line.decimal("the width", max_glass.width));
             profile.size.height = static_cast<int>(line.decimal("the height", max_glass.height));
         }},
        {"gpio_supply", profile.chip_gpio == ChipGpio::supply ? "1" : "0",
         [&](Line& line) {
             if (line.decimal("gpio_supply", 1) != 0) {
                 profile.chip_gpio = ChipGpio::supply;
             }
         }},
    };
    for_each_field(profile, [&](auto& member, const FieldSpec& field) {
        const std::optional value = member; // An empty one is written as 0.
        using Value = typename decltype(value)::value_type;
        if constexpr (std::is_integral_v<Value>) {
            const auto read = [&member, name = field.name](Line& line) {
                member = static_cast<Value>(line.decimal(name, std::numeric_limits<Value>::max()));
            };
            if (field.trace != InTrace::no) {
                keys.push_back({field.name, std::to_string(value.value_or(0)), read,
                                field.trace == InTrace::required});
            }
        }
    });
    return keys;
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

/// Reads lines for as long as they start with a key that has not come yet.
TraceHeader read_header_keys(TraceLines& lines) {
    TraceHeader header;
    std::vector<HeaderKey> missing = header_keys(header);
    std::string name;
    for (; !lines.at_end(); lines.next()) {
        TraceFields line(lines.line());
        name = lowercase(line.word());
        const auto key = std::ranges::find(missing, name, &HeaderKey::name);
        if (key == missing.end()) {
            break;
        }
        key->read(line);
        line.expect_end();
        missing.erase(key);
    }
    std::erase_if(missing, [](const HeaderKey& key) { return !key.required; });
    if (missing.empty()) {
        return header;
    }
    const std::string names = join(missing, &HeaderKey::name);
    throw DamagedLine(
        lines.at_end() ? "the file ends within the header, before " + names
                       : fmt::format("the header still lacks {}, but this line starts with \"{}\"",
                                     names, printable_text(name)));
}

} // namespace

std::string format_trace_header(TraceHeader header) {
    std::string text = fmt::format("{} {}\n", trace_signature, trace_version);
    for (const HeaderKey& key : header_keys(header)) {
        text += fmt::format("{} {}\n", key.name, key.value);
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
    try {
        if (!at_trace_header(lines)) {
            throw DamagedLine(
                fmt::format("this is not a trace, which starts with \"{} {}\"; "
                            "record one with ssd1327d --trace",
                            trace_signature, trace_version));
        }
        read_trace_version(lines.line());
        lines.next();
        return read_header_keys(lines);
    } catch (const DamagedLine& damage) {
        throw Error(Error::Kind::invalid,
                    fmt::format("line {}: {}", lines.number(), damage.what()));
    }
}

} // namespace ssd1327
