// SPDX-License-Identifier: MIT
// The words of the config file that the library, the daemon and ssd1327ctl all need.
#pragma once

#include <ssd1327/wiring.h>

#include "common/text/named.h"

namespace ssd1327 {

inline constexpr auto bus_names = std::to_array<Named<Bus>>({
    {"spi", Bus::spi},
    {"spi-3wire", Bus::spi_3wire},
    {"i2c", Bus::i2c},
    {"8080", Bus::parallel_8080},
    {"6800", Bus::parallel_6800},
    {"sim", Bus::sim},
});

/// The keys of [lines] that name one line each.
inline constexpr auto line_keys = std::to_array<Named<std::string Lines::*>>({
    {"dc", &Lines::dc},
    {"reset", &Lines::reset},
    {"vci", &Lines::vci},
    {"vcc", &Lines::vcc},
    {"cs", &Lines::cs},
    {"wr", &Lines::wr},
    {"rd", &Lines::rd},
});

/// The other keys that `ssd1327ctl` writes. daemon/config/keys.cpp lists all keys.
namespace config_key {
inline constexpr std::string_view profile = "profile";
inline constexpr std::string_view rotation = "rotation";
inline constexpr std::string_view type = "type";
inline constexpr std::string_view device = "device";
inline constexpr std::string_view address = "address";
inline constexpr std::string_view speed_hz = "speed_hz";
inline constexpr std::string_view plain_updates = "plain_updates";
inline constexpr std::string_view data = "data";
inline constexpr std::string_view refresh = "refresh_seconds";
inline constexpr std::string_view shift = "shift_seconds";
inline constexpr std::string_view dim_after = "dim_after_seconds";
inline constexpr std::string_view sleep_after = "sleep_after_seconds";
} // namespace config_key

} // namespace ssd1327
