// SPDX-License-Identifier: MIT
// The ways in which people write a device or a GPIO line.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include <ssd1327/profile.h>

#include "common/text/text.h"
#include "common/values/number.h"

namespace ssd1327 {

/// What follows the first of `prefixes` that `text` starts with, and any separator after it.
inline std::optional<std::string> after_prefix(std::string_view text,
                                               std::initializer_list<std::string_view> prefixes) {
    const std::string lower = lowercase(text);
    for (const std::string_view prefix : prefixes) {
        if (lower.starts_with(prefix)) {
            return lower.substr(
                std::min(lower.find_first_not_of(" _-.#", prefix.size()), lower.size()));
        }
    }
    return std::nullopt;
}

/// 25 for "GPIO25", "gpio 25", "BCM25" and the like.
inline std::optional<unsigned> gpio_number(std::string_view line) {
    return to_number<unsigned>(
        after_prefix(line, {"bcm_gpio", "bcm gpio", "bcm", "gpio"}).value_or(""));
}

/// "GPIO25" for all of those, and any other line as it is.
inline std::string usual_line_name(std::string_view line) {
    const auto number = gpio_number(line);
    return number ? "GPIO" + std::to_string(*number) : std::string(line);
}

/// The node that a short form certainly means on this bus: "/dev/i2c-1" for "1" and "i2c-1", and
/// "/dev/spidev0.0" for "0.0" and "spidev0.0". Any other text is returned as it is.
inline std::string device_path(Bus bus, const std::string& text) {
    const std::string name = after_prefix(text, {"dev/"}).value_or(text);
    if (bus == Bus::i2c) {
        const auto number = to_number<unsigned>(after_prefix(name, {"i2c"}).value_or(name));
        return number ? "/dev/i2c-" + std::to_string(*number) : text;
    }
    const std::string numbers = after_prefix(name, {"spidev", "spi"}).value_or(name);
    const std::size_t dot = numbers.find('.');
    const bool both = dot != std::string::npos && to_number<unsigned>(numbers.substr(0, dot)) &&
                      to_number<unsigned>(numbers.substr(dot + 1));
    return both ? "/dev/spidev" + numbers : text;
}

} // namespace ssd1327
