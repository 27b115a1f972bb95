// SPDX-License-Identifier: MIT
// A further panel's daemon has a name, given with --name. The first panel's name is empty.
#pragma once

#include <string>

#include "common/text/text.h"

namespace ssd1327 {

inline constexpr const char* instance_name_rule =
    "use letters, digits, _ and -, and do not start with a digit";

/// Whether it can be the last part of the daemon's bus name.
inline bool valid_instance_name(const std::string& name) {
    constexpr std::size_t max_size = 235; // A bus name has at most 255 characters.
    return !name.empty() && name.size() <= max_size && name.find_first_of("0123456789") != 0 &&
           lowercase(name).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") ==
               std::string::npos;
}

inline std::string default_config_path(const std::string& instance) {
    return "/etc/ssd1327d/" + (instance.empty() ? "ssd1327d" : instance) + ".toml";
}

} // namespace ssd1327
