// SPDX-License-Identifier: MIT
#include "planner/prices.h"

#include <algorithm>

#include "planner/ram.h"

namespace ssd1327::planner {
namespace {

/// What a command adds to a run of commands. Parameters that go as data interrupt that run.
template <typename... Arguments>
std::int64_t command_ns(const BusCosts& bus, void (*command)(CommandBuffer&, Arguments...)) {
    CommandBuffer buffer;
    command(buffer, Arguments{}...);
    const auto data_runs =
        std::ranges::count(buffer.runs(), CommandBuffer::Kind::data, &CommandBuffer::Run::kind);
    return static_cast<std::int64_t>(buffer.size()) * bus.byte_ns +
           data_runs * (std::int64_t{bus.command_run_ns} + bus.data_run_ns);
}

} // namespace

Prices::Prices(const Family& family, const BusCosts& bus_costs)
    : bus(bus_costs),
      has_windows(family.has_windows),
      cell(std::int64_t{family.cell_bytes()} * std::max(bus.byte_ns, 1)),
      columns(command_ns(bus, family.set_columns)),
      rows(command_ns(bus, family.set_rows)),
      start_line(command_ns(bus, family.set_start_line)),
      write(command_ns(bus, family.begin_write) + bus.command_run_ns + bus.data_run_ns) {}

int Prices::in_cells(std::int64_t ns) const {
    return static_cast<int>(std::min(ns / cell, std::int64_t{max_cells} * max_ram_rows));
}

} // namespace ssd1327::planner
