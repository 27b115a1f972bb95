// SPDX-License-Identifier: MIT
#include "hardware/interview.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <sstream>

#include "common/hardware/config_names.h"
#include "common/hardware/wiring_spelling.h"
#include "common/program/failure.h"
#include "common/program/input.h"

namespace ssd1327::ctl {
namespace {

using ssd1327::Bus;
using ssd1327::Lines;

struct LineSetting {
    std::string Lines::* line;
    const char* question;
    const char* help;
};

constexpr std::array<LineSetting, ssd1327::line_keys.size()> line_settings{{
    {&Lines::dc, "Line at DC", "GPIO25"},
    {&Lines::reset, "Line at RST, or none", "GPIO27; on I2C, none"},
    {&Lines::vci, "Line that switches VCI", "Switches the logic supply; none"},
    {&Lines::vcc, "Line that switches VCC", "Switches the panel supply; none"},
    {&Lines::cs, "Line at CS, or none", "On a parallel bus; GPIO17"},
    {&Lines::wr, "Line at WR (R/W)", "On a parallel bus; GPIO23"},
    {&Lines::rd, "Line at RD (E)", "On a parallel bus; GPIO24"},
}};

/// Questions go to standard error, which leaves standard output to --print.
void tell(const std::string& text) {
    std::fputs(text.c_str(), stderr);
}

std::string ask(const std::string& question, const std::string& usual) {
    static Input terminal("-", true);
    tell(fmt::format("{} [{}]: ", question, usual));
    const std::optional<std::string> line = terminal.read_line(4096);
    if (!line) {
        tell("\n");
        throw Failure(Status::failure, "no answer; nothing was written");
    }
    const std::string_view answer = ssd1327::trim(*line);
    return answer.empty() ? usual : std::string(answer);
}

/// "GPIO25" for "BCM25" and "GPIO 25". A name with _ or - stays, because some boards have such.
std::string tidy_line(const std::string& text) {
    const std::size_t sign = text.starts_with('!') ? 1 : 0;
    return text.find_first_of("_-") != std::string::npos
               ? text
               : text.substr(0, sign) + ssd1327::usual_line_name(text.substr(sign));
}

std::vector<std::string> split_lines(std::string list) {
    std::ranges::replace(list, ',', ' ');
    std::istringstream words(list);
    std::vector<std::string> lines;
    for (std::string word; words >> word;) {
        const std::string joined = lines.empty() ? "" : lines.back() + ' ' + word;
        if (ssd1327::gpio_number(joined.substr(joined.starts_with('!') ? 1 : 0))) {
            lines.back() = joined; // "GPIO 5" is one line.
        } else {
            lines.push_back(word);
        }
    }
    return lines;
}

/// Avoids the header's SPI0, I2C and UART pins. D/C and reset are where Waveshare's driver has
/// them.
ssd1327::Wiring usual_wiring(const ssd1327::Profile& profile, Bus bus) {
    switch (bus) {
    case Bus::spi:
        return {
            .bus = bus, .device = "/dev/spidev0.0", .lines = {.dc = "GPIO25", .reset = "GPIO27"}};
    case Bus::spi_3wire:
        return {.bus = bus, .device = "/dev/spidev0.0", .lines = {.reset = "GPIO27"}};
    case Bus::i2c:
        return {.bus = bus, .device = "/dev/i2c-1", .address = profile.i2c_address};
    case Bus::parallel_8080:
    case Bus::parallel_6800:
        return {.bus = bus,
                .lines = {
                    .dc = "GPIO25",
                    .reset = "GPIO27",
                    .cs = "GPIO17",
                    .wr = "GPIO23",
                    .rd = "GPIO24",
                    .data = split_lines("GPIO5 GPIO6 GPIO12 GPIO13 GPIO16 GPIO19 GPIO20 GPIO21")}};
    case Bus::sim:
        break;
    }
    return {};
}

std::string buses_of(const ssd1327::Profile& profile) {
    return ssd1327::join(profile.buses, [](Bus bus) { return to_string(bus); });
}

Bus find_bus(const ssd1327::Profile& profile, const std::string& name) {
    const auto* found = find_named(ssd1327::bus_names, name);
    if (found == nullptr) {
        throw Failure(Status::usage, fmt::format("there is no bus \"{}\"; {} has {}", name,
                                                 profile.name, buses_of(profile)));
    }
    validate(profile, usual_wiring(profile, found->value)); // Throws if the module lacks it.
    return found->value;
}

class Interview {
public:
    explicit Interview(const Arguments& flags)
        : flags_(flags),
          asking_(::isatty(STDIN_FILENO) != 0 && !(flags.has("--profile") && flags.has("--bus"))) {}

    ssd1327::Profile profile() const {
        const auto all = ssd1327::profiles();
        if (!flags_.has("--profile")) {
            require_terminal("--profile", ssd1327::join(all, &ssd1327::Profile::name));
            for (std::size_t i = 0; i < all.size(); ++i) {
                tell(fmt::format("{:3}  {:18}{}\n", i + 1, all[i].name, all[i].description));
            }
        }
        return answer("--profile", "Module, by number or name", "1", [&](const std::string& text) {
            for (std::size_t i = 0; i < all.size(); ++i) {
                if (text == std::to_string(i + 1) && !flags_.has("--profile")) {
                    return all[i];
                }
            }
            return ssd1327::find_profile(text);
        });
    }

    Bus bus(const ssd1327::Profile& profile) const {
        const auto names = buses_of(profile);
        if (!flags_.has("--bus") && profile.buses.size() > 1) {
            require_terminal("--bus", names);
        }
        return answer("--bus", fmt::format("Bus ({})", names),
                      std::string(to_string(profile.buses.front())),
                      [&](const std::string& text) { return find_bus(profile, text); });
    }

    /// From the flag; else by asking, if the bus usually has it; else as it is.
    std::string setting(std::string_view flag, const std::string& question,
                        const std::string& usual) const {
        if (usual.empty() && !flags_.has(flag)) {
            return {};
        }
        return answer(flag, question, usual, [](const std::string& text) {
            return ssd1327::lowercase(text) == "none" ? "" : text;
        });
    }

    bool asking() const { return asking_; }

private:
    void require_terminal(std::string_view flag, const std::string& choices) const {
        if (!asking_) {
            throw Failure(Status::usage,
                          fmt::format("{} is missing, and there is no terminal to ask on; it is "
                                      "one of {}",
                                      flag, choices));
        }
    }

    /// Asks again as long as `parse` refuses the answer.
    template <typename Parse>
    std::invoke_result_t<Parse, std::string> answer(std::string_view flag,
                                                    const std::string& question,
                                                    const std::string& usual, Parse parse) const {
        if (flags_.has(flag) || !asking_) {
            return parse(std::string(ssd1327::trim(flags_.text(flag, usual))));
        }
        while (true) {
            const std::string text = ask(question, usual);
            try {
                return parse(text);
            } catch (const std::runtime_error& error) {
                tell(fmt::format("{}\n", error.what()));
            }
        }
    }

    const Arguments& flags_;
    bool asking_;
};

std::optional<int> parse_address(const std::string& text) {
    if (text.empty()) {
        return std::nullopt;
    }
    // As i2cdetect prints it, with no "0x"; nobody writes these in decimal.
    Arguments given;
    given.add("--address", ssd1327::lowercase(text).starts_with("0x") ? text : "0x" + text);
    return given.integer("--address", 0, {0, 0xFF});
}

ssd1327::Wiring choose_wiring(const Interview& interview, const Arguments& flags,
                              ssd1327::Wiring wiring) {
    wiring.device = device_path(wiring.bus, interview.setting("--device", "Device", wiring.device));
    wiring.address = parse_address(interview.setting(
        "--address", "Address", wiring.address ? fmt::format("{:#04x}", *wiring.address) : ""));
    if (flags.has("--speed-hz")) {
        wiring.speed_hz = flags.integer("--speed-hz", 0, {1, 1'000'000'000});
    }

    Lines& lines = wiring.lines;
    for (const auto& [line, question, help] : line_settings) {
        lines.*line = tidy_line(
            interview.setting(flag_for(name_of(ssd1327::line_keys, line)), question, lines.*line));
    }
    lines.data =
        split_lines(interview.setting("--data", "Lines at D0 to D7", ssd1327::join(lines.data)));
    std::ranges::transform(lines.data, lines.data.begin(), tidy_line);
    return wiring;
}

Installation run_interview(const Arguments& flags) {
    const Interview interview(flags);
    const ssd1327::Profile profile = interview.profile();
    const ssd1327::Wiring usual = usual_wiring(profile, interview.bus(profile));
    while (true) {
        try {
            const ssd1327::Wiring wiring = choose_wiring(interview, flags, usual);
            validate(profile, wiring);
            return {profile, wiring};
        } catch (const ssd1327::Error& error) {
            if (!interview.asking() || flags.has(flag_for(error.field()))) {
                throw;
            }
            tell(fmt::format("{}\n", error.what()));
        }
    }
}

} // namespace

Parameters line_flags() {
    Parameters flags;
    for (const auto& [line, question, help] : line_settings) {
        flags.push_back({flag_for(name_of(ssd1327::line_keys, line)) + " LINE", help});
    }
    return flags;
}

Installation choose_installation(const Arguments& flags) {
    try {
        return run_interview(flags);
    } catch (const ssd1327::Error& error) {
        throw Failure(Status::usage, error.what());
    }
}

bool confirmed(const std::string& question) {
    return ::isatty(STDIN_FILENO) != 0 && ssd1327::lowercase(ask(question, "no")).starts_with('y');
}

} // namespace ssd1327::ctl
