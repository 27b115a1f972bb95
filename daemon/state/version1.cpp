// SPDX-License-Identifier: MIT
// Version 1 has no field names. It is a fixed row of numbers (8 little-endian bytes each) and
// strings (each after its length):
//
//     CRC-32 of the rest, the settings, then sections of a name and a string, up to an empty name
#include "state/version1.h"

#include "base/record.h"
#include "state/checksum.h"

namespace ssd1327d {
namespace {

class Version1Reader {
public:
    using Names = std::initializer_list<std::string_view>;

    explicit Version1Reader(std::string_view bytes) : rest_(bytes) {}

    std::int64_t number() {
        const std::string_view bytes = take(8);
        std::uint64_t value = 0;
        for (const char byte : bytes) { // The lowest comes first.
            value = value >> 8 | std::uint64_t{static_cast<std::uint8_t>(byte)} << 56;
        }
        return static_cast<std::int64_t>(value);
    }

    std::string_view text() { return take(static_cast<std::uint64_t>(number())); }
    std::string_view rest() const { return rest_; }

    /// These copy the next values to `out`, under these names.
    void numbers(RecordWriter& out, Names names) {
        std::ranges::for_each(names, [&](std::string_view name) { out.field(name, number()); });
    }
    void texts(RecordWriter& out, Names names) {
        std::ranges::for_each(names, [&](std::string_view name) { out.field(name, text()); });
    }
    void optional_number(RecordWriter& out, std::string_view name) {
        if (const std::int64_t value = number(); value != -1) {
            out.field(name, value);
        }
    }

private:
    std::string_view take(std::uint64_t size) {
        if (size > rest_.size()) {
            throw DamagedRecord("it ends too early");
        }
        const std::string_view part = rest_.substr(0, size);
        rest_.remove_prefix(part.size());
        return part;
    }

    std::string_view rest_;
};

void convert_settings(Version1Reader& in, RecordWriter& out) {
    in.texts(out, {"default_rotation"});
    in.numbers(out, {"default_contrast"});
    in.texts(out, {"power", "rotation", "mode"});
    in.numbers(out, {"contrast"});
    if (in.number() != 0) {
        RecordWriter table;
        for (int level = 1; level <= 15; ++level) {
            in.numbers(table, {std::to_string(level)});
        }
        out.field("gray_table", table);
    }
    if (in.number() != 0) {
        RecordWriter scroll;
        in.texts(scroll, {"direction"});
        in.numbers(scroll, {"x", "y", "width", "height", "frames_per_step"});
        out.field("scroll", scroll);
    }
}

void convert_layer(Version1Reader& in, RecordWriter& out) {
    in.texts(out, {"name"});
    in.optional_number(out, "owner");
    in.numbers(out, {"width", "height"});
    RecordWriter options;
    bool widget = false;
    for (std::int64_t count = in.number(); count > 0; --count) {
        const std::string_view name = in.text();
        widget |= ssd1327::lowercase(ssd1327::trim(name)) == "kind";
        in.texts(options, {name});
    }
    out.field("options", options);
    in.numbers(out, {"x", "y", "z", "opacity", "visible"});
    in.optional_number(out, "expiry");
    if (widget) {
        in.texts(out, {"state", "value"});
    } else {
        in.texts(out, {"pixels"});
        in.numbers(out, {"leftover"});
    }
}

} // namespace

std::string convert_version_1(std::string_view bytes) {
    Version1Reader in(bytes);
    const std::int64_t checksum = in.number();
    const std::string_view covered = in.rest();
    RecordWriter parts;
    RecordWriter settings;
    convert_settings(in, settings);
    parts.field("settings", settings);
    for (std::string_view name = in.text(); !name.empty(); name = in.text()) {
        Version1Reader section(in.text());
        RecordWriter part;
        if (name == "canvas") {
            section.numbers(part, {"width", "height"});
            section.texts(part, {"pixels"});
        } else if (name == "layer") {
            convert_layer(section, part);
        } else if (name == "pages") {
            section.texts(part, {"current"});
            section.numbers(part, {"blank", "period_ms"});
        }
        parts.field(name, part);
    }
    // Bytes that were added after the end do no harm.
    if (checksum != checksum_of(covered.substr(0, covered.size() - in.rest().size()))) {
        throw DamagedRecord("its checksum is wrong");
    }
    return parts.bytes();
}

} // namespace ssd1327d
