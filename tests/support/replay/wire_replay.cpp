// SPDX-License-Identifier: MIT
// Plays recorded traffic into the simulator, for tests and benchmarks that are not in C++.
//
//     wire_replay [--profile NAME --bus BUS] [--pins LIST] [--address HEX] [--warm] [--each-call]
//                 [FILE]
//
// It reads FILE or standard input: a trace (docs/simulator.md), or its event lines alone, for which
// the options stand in for the header.
//
//     --pins     The wired pins, with commas. Of them reset, vci and vcc matter: those left out are
//                always high.
//     --address  The module's on I2C, if it is not the profile's.
//     --warm     Nothing is known of the chip's past. Otherwise the wired supplies start off.
//
// A line `fault KIND` strikes the chip: brown_out, reset, lock, scroll, or `flip SEED` for one bit
// of a register. `fault clear` forgets the violations so far.
//
// It prints one line of JSON for each line `mark NAME` or `TIME mark NAME`, with --each-call after
// every event too, and at the end, and flushes it, so that it can be driven through pipes:
//
//     mark             NAME, "call" or "end"
//     width, height    of the glass
//     glass            gray4 in hex, not rotated; all 0 while dark
//     rotation         as the trace last gave it
//     lit, powered     booleans
//     blackouts        how often the picture has gone dark
//     segment_current  0 to 1
//     registers        by the names in sim/register_list.cpp
//     violations       all so far
//     bus_ns, bytes, calls   running totals by the model in wire/cost_meter.h
//
// The exit status is 2 for a bad option or line, and otherwise 0, with violations or without.
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>
#include <string>

#include <fmt/core.h>

#include "common/text/text.h"
#include "sim/register_list.h"
#include "trace/trace_player.h"
#include "wire/cost_meter.h"

namespace ssd1327 {
namespace {

struct Options {
    std::string profile;
    Hookup hookup;
    bool each_call = false;
    std::string file;
};

Bus bus_named(const std::string& name) {
    for (const Bus bus :
         {Bus::spi, Bus::spi_3wire, Bus::i2c, Bus::parallel_8080, Bus::parallel_6800, Bus::sim}) {
        if (to_string(bus) == name) {
            return bus;
        }
    }
    throw std::invalid_argument("no bus is called " + name);
}

Pins pins_named(const std::string& list) {
    const std::map<std::string, Pins> known{
        {"data", pin::data}, {"dc", pin::dc}, {"reset", pin::reset}, {"vci", pin::vci},
        {"vcc", pin::vcc},   {"cs", pin::cs}, {"wr", pin::wr},       {"rd", pin::rd}};
    Pins pins = 0;
    std::istringstream names(list);
    for (std::string name; std::getline(names, name, ',');) {
        if (!known.contains(name)) {
            throw std::invalid_argument("no pin is called " + name);
        }
        pins |= known.at(name);
    }
    return pins;
}

Options read_options(std::span<char*> arguments) {
    Options options;
    for (auto next = arguments.begin(); next != arguments.end();) {
        const std::string option = *next++;
        const auto value = [&]() -> std::string {
            if (next == arguments.end()) {
                throw std::invalid_argument(option + " needs a value");
            }
            return *next++;
        };
        if (option == "--profile") {
            options.profile = value();
        } else if (option == "--bus") {
            options.hookup.bus = bus_named(value());
        } else if (option == "--pins") {
            options.hookup.controls = pins_named(value());
        } else if (option == "--address") {
            options.hookup.i2c_address = std::stoi(value(), nullptr, 16);
        } else if (option == "--warm") {
            options.hookup.cold = false;
        } else if (option == "--each-call") {
            options.each_call = true;
        } else if (option.starts_with("--") || !options.file.empty()) {
            throw std::invalid_argument("unknown option " + option);
        } else {
            options.file = option;
        }
    }
    return options;
}

/// For printable ASCII, which is all that TraceFields::text() and the simulator give.
std::string json_string(std::string_view text) {
    std::string json = "\"";
    for (const char c : text) {
        json += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
    }
    return json + '"';
}

void report(std::string_view mark, const TracePlayer& player, Controller controller,
            const CostMeter& meter) {
    const Simulator& module = player.simulator();
    const Frame glass = module.glass();
    sim::Logic logic = module.state().logic;
    const std::string registers =
        join(sim::list_registers(logic, sim::datasheet_of(controller)),
             [](const auto& entry) { return fmt::format("\"{}\": {}", entry.name, *entry.value); });
    std::cout << fmt::format(
                     R"({{"mark": {}, "width": {}, "height": {}, "glass": "{}", "rotation": {}, )"
                     R"("lit": {}, "powered": {}, "blackouts": {}, "segment_current": {}, )"
                     R"("registers": {{{}}}, "violations": [{}], )"
                     R"("bus_ns": {}, "bytes": {}, "calls": {}}})",
                     json_string(mark), glass.width(), glass.height(), hex_text(glass.bytes()),
                     static_cast<int>(player.rotation()), module.lit(), module.powered(),
                     module.blackouts(), module.segment_current(), registers,
                     join(player.violations(), json_string), meter.totals().time.count(),
                     meter.totals().bytes, meter.totals().calls)
              << '\n'
              << std::flush;
}

std::optional<std::string> mark_of(std::string_view text) {
    TraceFields line(text);
    for (int field = 0; field < 2; ++field) {
        if (line.word() == "mark") {
            return line.text();
        }
    }
    return std::nullopt;
}

/// Says whether the line was a fault.
bool inject(std::string_view text, Simulator& module) {
    static const std::map<std::string_view, void (Simulator::*)()> faults{
        {"brown_out", &Simulator::brown_out},
        {"reset", &Simulator::spurious_reset},
        {"lock", &Simulator::spurious_lock},
        {"scroll", &Simulator::spurious_scroll},
        {"clear", &Simulator::clear_violations}};
    TraceFields line(text);
    if (line.word() != "fault") {
        return false;
    }
    const std::string_view kind = line.word();
    if (kind == "flip") {
        module.flip_register(static_cast<std::uint32_t>(line.decimal("the seed", 0xFFFF'FFFF)));
    } else if (faults.contains(kind)) {
        (module.*faults.at(kind))();
    } else {
        throw DamagedLine("no fault is called " + printable_text(kind));
    }
    return true;
}

void run(const Options& options, std::istream& input) {
    TraceLines lines(input);
    const TraceHeader header = options.profile.empty() || at_trace_header(lines)
                                   ? read_trace_header(lines)
                                   : TraceHeader{find_profile(options.profile), options.hookup};
    const Controller controller = header.profile.controller;
    CostMeter meter;
    TracePlayer player(header, &meter);
    for (; !lines.at_end(); lines.next()) {
        if (const auto mark = mark_of(lines.line())) {
            report(*mark, player, controller, meter);
            continue;
        }
        try {
            if (inject(lines.line(), player.simulator())) {
                continue;
            }
            player.play(lines.line());
        } catch (const DamagedLine& damage) {
            throw std::invalid_argument(fmt::format("line {}: {}", lines.number(), damage.what()));
        }
        if (options.each_call) {
            report("call", player, controller, meter);
        }
    }
    report("end", player, controller, meter);
}

} // namespace
} // namespace ssd1327

int main(int argc, char** argv) {
    std::ios::sync_with_stdio(false);
    try {
        const auto options = ssd1327::read_options({argv + 1, argv + argc});
        if (options.file.empty() || options.file == "-") {
            ssd1327::run(options, std::cin);
        } else if (std::ifstream file{options.file, std::ios::binary}) {
            ssd1327::run(options, file);
        } else {
            throw std::invalid_argument("cannot open " + options.file);
        }
    } catch (const std::exception& error) {
        std::cerr << "wire_replay: " << error.what() << '\n';
        return 2;
    }
    return 0;
}
