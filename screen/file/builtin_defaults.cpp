// SPDX-License-Identifier: MIT
#include <fmt/core.h>
#include <sys/sysinfo.h>

#include "common/program/messages.h"
#include "common/schema/scale.h"
#include "file/readers.h"
#include "file/widget_options.h"

namespace ssd1327::screen {
namespace {

/// The source gives bytes a second, whatever the row's unit.
void add_network_defaults(Row& row, bool meter) {
    Options& options = row.options;
    const bool own_scale = options.contains("scale");
    if (!meter && !own_scale && !options.contains("unit") && !options.contains("prefix")) {
        options.insert({{"unit", " kB/s"}, {"decimals", "0"}});
    }
    options.emplace("unit", row.source->builtin->unit);
    const auto one_byte = fmt::format("1 {}", row.source->builtin->unit);
    const double factor =
        own_scale ? 1 : schema::Scale(*WidgetOptions(row)).number_in(one_byte).value_or(1);
    if (factor != 1) {
        options.emplace("scale", fmt::format("{}", factor));
    }
    if (meter) {
        const bool binary = options.at("unit").find("iB") != std::string::npos;
        options.insert({{"prefix", binary ? "binary" : "si"}, {"min", "0"}});
    }
    if (meter && row.kind != Kind::graph) {
        constexpr double gigabit_ethernet = 125e6;
        options.emplace("max", fmt::format("{:e}", gigabit_ethernet * factor));
    }
}

/// Whether a unit is this one of temperature, in any spelling.
bool is_in(std::string_view degrees, std::string_view unit) {
    return schema::is_temperature(unit) && schema::conversion(unit, degrees).value().offset == 0;
}

/// A unit that the reading cannot have would make it false, unless a scale leads from one to the
/// other. Words that are no unit stay.
void drop_false_unit(Row& row) {
    const BuiltinFacts& builtin = *row.source->builtin;
    const auto unit = row.options.find("unit");
    if (unit == row.options.end() || row.options.contains("scale") || builtin.unit.empty() ||
        !schema::is_known_unit(unit->second)) {
        return;
    }
    const bool right =
        builtin.value == Builtin::temperature
            ? is_in("°C", unit->second) || is_in("°F", unit->second)
            : builtin.value == Builtin::network && schema::conversion(builtin.unit, unit->second);
    if (!right) {
        complain(
            fmt::format("{}: {} is in {}, so the unit \"{}\" is ignored; remove it, or give a "
                        "scale",
                        row.place, builtin.name, builtin.unit, unit->second));
        row.options.erase(unit);
    }
}

} // namespace

void add_builtin_defaults(Row& row) {
    if (!row.source || row.source->builtin == nullptr || !row.source->builtin->is_number()) {
        return;
    }
    SourceSpec& source = *row.source;
    Options& options = row.options;
    const bool meter = facts_of(*row.kind).shows_one_number();
    if (!meter && row.kind != Kind::text) {
        return;
    }
    drop_false_unit(row);
    if (source.is(Builtin::network)) {
        add_network_defaults(row, meter);
        return;
    }
    if (source.is(Builtin::load)) {
        options.emplace("decimals", "2");
        if (meter && row.kind != Kind::graph) {
            options.emplace("max", std::to_string(get_nprocs()));
        }
        return;
    }
    const std::string& unit = options.emplace("unit", source.builtin->unit).first->second;
    source.decimals = WidgetOptions(row)->integer("decimals").value_or(0);
    source.fahrenheit =
        source.is(Builtin::temperature) && (unit.ends_with('F') || is_in("°F", unit));
    if (meter && !source.is(Builtin::temperature)) {
        options.insert({{"min", "0"}, {"max", "100"}});
    } else if (meter && row.kind != Kind::graph && !options.contains("min") &&
               !options.contains("max")) {
        options.insert(
            {{"min", source.fahrenheit ? "68" : "20"}, {"max", source.fahrenheit ? "194" : "90"}});
    }
}

} // namespace ssd1327::screen
