// SPDX-License-Identifier: MIT
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include <fmt/core.h>

#include "common/dbus/names.h"
#include "common/text/text.h"

namespace ssd1327 {

/// A request that is refused, with nothing changed. what() says what was wrong and what would be
/// right. The service turns the kind into a D-Bus error name.
class CallError : public std::runtime_error {
public:
    using Kind = dbus::ErrorKind;

    template <typename... Args>
    CallError(Kind kind, fmt::format_string<Args...> format, Args&&... args)
        : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)), kind_(kind) {}

    Kind kind() const noexcept { return kind_; }

private:
    Kind kind_;
};

/// Returns `value`, or throws if it is not from `low` to `high`.
inline int in_range(std::string_view what, int value, int low, int high) {
    if (value < low || value > high) {
        throw CallError(CallError::Kind::invalid_args, "{} is {}, but must be from {} to {}", what,
                        value, low, high);
    }
    return value;
}

} // namespace ssd1327
