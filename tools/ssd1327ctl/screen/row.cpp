// SPDX-License-Identifier: MIT
#include "common/values/number.h"
#include "screen/screen.h"
#include "sources/builtin.h"

namespace ssd1327ctl {

std::string ScreenRow::option(const std::string& key) const {
    const auto found = options.find(key);
    return found != options.end() ? found->second : "";
}

void ScreenRow::add_builtin_defaults() {
    const Builtin* builtin = source ? builtin_of(*source) : nullptr;
    if (builtin == nullptr) {
        return;
    }
    const std::string_view reading = builtin->name;
    if (reading == "address" && kind == "text" && !options.contains("wrap")) {
        options.emplace("marquee", "true"); // IPv6 is too long for any panel.
    }
    if (builtin->unit.empty()) {
        return;
    }
    const std::string unit(builtin->unit);
    if (kind == "text" && !places.contains("unit")) {
        const bool rate = reading == "network" && !places.contains("scale");
        figures = figures.value_or(Figures());
        figures->unit = rate ? " kB/s" : unit;
        figures->scale = rate ? 0.001 : figures->scale;
        figures->decimals = figures->decimals.value_or(0);
    }
    source->fahrenheit =
        reading == "temperature" && (figures ? figures->unit : option("unit")).ends_with('F');
    source->decimals = figures ? figures->decimals.value_or(0)
                               : ssd1327::to_number<int>(option("decimals")).value_or(0);
    if (!is_meter()) {
        return;
    }
    options.emplace("unit", unit);
    if (reading == "network") {
        options.insert({{"prefix", "si"}, {"min", "0"}});
        if (kind != "graph") {
            options.emplace("max", "125000000"); // Gigabit Ethernet.
        }
    } else if (reading != "temperature") {
        options.insert({{"min", "0"}, {"max", "100"}});
    } else if (kind != "graph" && !options.contains("min") && !options.contains("max")) {
        options.insert({{"min", source->fahrenheit ? "68" : "20"},
                        {"max", source->fahrenheit ? "194" : "90"}});
    }
}

} // namespace ssd1327ctl
