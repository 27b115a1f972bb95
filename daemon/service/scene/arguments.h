// SPDX-License-Identifier: MIT
#pragma once

#include <systemd/sd-bus.h>

#include <cstdint>
#include <span>
#include <string_view>

#include <ssd1327/geometry.h>

#include "scene/options.h"

namespace ssd1327d {

/// Reads a call's arguments one after the other: from a message of its own or, in a batch, from an
/// array of variants. That is what lets both share one handler. Strings and arrays are views into
/// the message. Every member throws CallError for an argument that is missing or of another type.
class CallArguments {
public:
    enum class Packing { plain, variants };

    CallArguments(sd_bus_message* message, Packing packing)
        : message_(message), packing_(packing) {}

    int integer();
    bool flag();
    std::string_view text();
    std::span<const std::uint8_t> bytes();
    std::span<const std::int32_t> integers();
    OptionList options();

    ssd1327::Point point() { return {integer(), integer()}; }
    ssd1327::Rect rect() { return {integer(), integer(), integer(), integer()}; }

    /// Throws CallError if any are left.
    void finish();

private:
    template <typename Read>
    auto next(const char* type, const Read& read);

    sd_bus_message* message_;
    Packing packing_;
    int count_ = 0;
};

} // namespace ssd1327d
