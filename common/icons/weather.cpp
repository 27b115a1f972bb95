// SPDX-License-Identifier: MIT
#include "common/icons/weather.h"

namespace ssd1327 {
namespace {

constexpr auto states = std::to_array<Named<std::string_view>>({
    {"clear-night", "weather-night"},
    {"cloudy", "weather-cloudy"},
    {"exceptional", "alert-circle-outline"},
    {"fog", "weather-fog"},
    {"hail", "weather-hail"},
    {"lightning", "weather-lightning"},
    {"lightning-rainy", "weather-lightning-rainy"},
    {"partlycloudy", "weather-partly-cloudy"},
    {"pouring", "weather-pouring"},
    {"rainy", "weather-rainy"},
    {"snowy", "weather-snowy"},
    {"snowy-rainy", "weather-snowy-rainy"},
    {"sunny", "weather-sunny"},
    {"windy", "weather-windy"},
    {"windy-variant", "weather-windy-variant"},
});

constexpr auto stand_ins = std::to_array<Named<std::string_view>>({
    {"weather-cloudy-alert", "weather-cloudy"},
    {"weather-dust", "weather-windy-variant"},
    {"weather-hazy", "weather-fog"},
    {"weather-hurricane", "weather-windy"},
    {"weather-lightning-rainy", "weather-lightning"},
    {"weather-night-partly-cloudy", "weather-night"},
    {"weather-partly-cloudy", "weather-partlycloudy"},
    {"weather-partly-lightning", "weather-lightning"},
    {"weather-partly-rainy", "weather-rainy"},
    {"weather-partly-snowy", "weather-snowy"},
    {"weather-partly-snowy-rainy", "weather-snowy"},
    {"weather-snowy-heavy", "weather-snowy"},
    {"weather-snowy-rainy", "weather-snowy"},
    {"weather-sunny-alert", "weather-sunny"},
    {"weather-tornado", "weather-windy"},
});

/// Each state stands for the codes after the row before it, up to this one.
constexpr auto wmo_codes = std::to_array<Named<int>>({
    {"sunny", 1},        {"partlycloudy", 2},     {"cloudy", 3}, {"fog", 12},   {"lightning", 13},
    {"rainy", 16},       {"lightning", 17},       {"windy", 19}, {"rainy", 21}, {"snowy", 22},
    {"snowy-rainy", 24}, {"rainy", 25},           {"snowy", 26}, {"hail", 27},  {"fog", 28},
    {"lightning", 29},   {"windy-variant", 35},   {"snowy", 39}, {"fog", 49},   {"rainy", 63},
    {"pouring", 65},     {"snowy-rainy", 69},     {"snowy", 78}, {"hail", 79},  {"rainy", 81},
    {"pouring", 82},     {"snowy-rainy", 84},     {"snowy", 86}, {"hail", 90},  {"rainy", 92},
    {"snowy-rainy", 94}, {"lightning-rainy", 99},
});

} // namespace

std::span<const Named<std::string_view>> weather_states() {
    return states;
}

std::string_view state_of_wmo_code(int code) {
    const auto* row = std::ranges::lower_bound(wmo_codes, code, {}, &Named<int>::value);
    return code >= 0 && row != wmo_codes.end() ? row->name : "";
}

std::string_view weather_stand_in(std::string_view glyph) {
    const auto* row = find_named(stand_ins, glyph);
    return row != nullptr ? row->value : "";
}

} // namespace ssd1327
