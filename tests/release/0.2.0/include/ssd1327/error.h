// SPDX-License-Identifier: MIT
#pragma once

#include <stdexcept>
#include <string>
#include <system_error>
#include <utility>

#define SSD1327_API __attribute__((visibility("default")))

namespace ssd1327 {

/// Thrown for a setting that cannot work, and when a device or line cannot be acquired.
/// what() names the cause and the fix.
class SSD1327_API Error : public std::runtime_error {
public:
    enum class Kind {
        invalid,       ///< The datasheet forbids the value.
        not_supported, ///< This controller, module or wiring lacks the feature.
        unavailable,   ///< A device or line is missing, busy or forbidden; try again later.
    };

    Error(Kind kind, const std::string& message, std::string field = {})
        : std::runtime_error(message), kind_(kind), field_(std::move(field)) {}

    Kind kind() const noexcept { return kind_; }

    /// The member of Profile, Wiring or Lines that caused the error, such as "phase1"; or empty.
    const std::string& field() const noexcept { return field_; }

private:
    Kind kind_;
    std::string field_;
};

/// A failed transfer. Returned, not thrown: it is a state to recover from.
struct Fault {
    std::error_code code;
    std::string message; ///< Names the device, the cause and the likely fix.
};

} // namespace ssd1327
