// SPDX-License-Identifier: MIT
#include "transport/line_finder.h"

#include <algorithm>
#include <limits>

#include <fmt/core.h>

#include "common/hardware/config_names.h"
#include "common/hardware/pi_header.h"
#include "common/hardware/wiring_spelling.h"

namespace ssd1327 {
namespace {

FoundLine line_of(const GpioChipInfo& chip, unsigned offset) {
    return {chip.path, chip.label, offset, chip.lines[offset]};
}

/// "25" of "GPIO25", and of "D25".
std::string_view trailing_digits(std::string_view text) {
    return text.substr(text.find_last_not_of("0123456789") + 1);
}

/// A few of the machine's line names: those with the number of `wanted`, or else the first.
std::vector<std::string> names_like(const std::vector<GpioChipInfo>& chips,
                                    std::string_view wanted) {
    constexpr std::size_t most = 8;
    const std::string_view number = trailing_digits(wanted);
    std::vector<std::string> all;
    std::vector<std::string> alike;
    for (const GpioChipInfo& chip : chips) {
        for (const GpioLineInfo& line : chip.lines) {
            if (!number.empty() && trailing_digits(line.name) == number) {
                alike.push_back(line.name);
            } else if (!line.name.empty()) {
                all.push_back(line.name);
            }
        }
    }
    std::vector<std::string> names = std::move(alike.empty() ? all : alike);
    names.resize(std::min(names.size(), most));
    return names;
}

} // namespace

std::string WiredPin::describe() const {
    return fmt::format("the {} line {}", field, line);
}

std::vector<WiredPin> wired_pins(const Wiring& wiring) {
    const Lines& lines = wiring.lines;
    std::vector<WiredPin> pins;
    const auto add = [&](Pins pin, std::string_view field, std::string_view text) {
        text = trim(text);
        if (!text.empty()) {
            const bool inverted = text.starts_with('!');
            pins.push_back({pin, std::string(field),
                            std::string(trim(text.substr(inverted ? 1 : 0))), inverted});
        }
    };
    const auto add_line = [&](Pins pin, std::string Lines::* line) {
        add(pin, name_of(line_keys, line), lines.*line);
    };
    if (wiring.bus != Bus::i2c && wiring.bus != Bus::spi_3wire) {
        add_line(pin::dc, &Lines::dc);
    }
    add_line(pin::reset, &Lines::reset);
    add_line(pin::vci, &Lines::vci);
    add_line(pin::vcc, &Lines::vcc);
    add_line(pin::cs, &Lines::cs);
    add_line(pin::wr, &Lines::wr);
    add_line(pin::rd, &Lines::rd);
    for (std::size_t bit = 0; bit < lines.data.size(); ++bit) {
        add(static_cast<Pins>(1U << bit), config_key::data, lines.data[bit]);
    }
    return pins;
}

LineFinder::LineFinder() {
    for (const std::string& path : list_nodes(gpio_nodes)) {
        try {
            GpioChipInfo chip = read_gpio_chip(path);
            // A Pi 5 keeps gpiochip4 as a symlink to gpiochip0.
            if (std::ranges::find(chips_, chip.name, &GpioChipInfo::name) == chips_.end()) {
                chips_.push_back(std::move(chip));
            }
        } catch (const std::system_error& error) {
            const bool dangling = error.code() == std::errc::no_such_file_or_directory;
            if (!closed_chip_ && !dangling) {
                closed_chip_ = {error.code(),
                                explain_node_error(gpio_nodes, path, error.code().value())};
            }
        }
    }
}

FoundLine LineFinder::find(const WiredPin& pin) {
    std::vector<FoundLine> found = matches(pin.line);
    if (found.empty()) { // Only now, because some boards do have names such as GPIO_25.
        found = matches(usual_line_name(pin.line));
    }
    if (found.empty()) {
        throw DeviceError(closed_chip_ ? closed_chip_->code.value() : ENOENT, explain_unknown(pin),
                          pin.field);
    }
    if (found.size() > 1) {
        const auto place = [](const FoundLine& line) {
            return fmt::format("{}:{} ({})", line.chip_path.substr(line.chip_path.rfind('/') + 1),
                               line.offset, line.chip_label);
        };
        throw DeviceError(EINVAL,
                          fmt::format("{} is ambiguous. Write one of these as CHIP:OFFSET: {}",
                                      pin.describe(), join(found, place)),
                          pin.field);
    }
    const FoundLine& line = found.front();
    for (const auto& [other_pin, other] : taken_) {
        if (other.chip_path == line.chip_path && other.offset == line.offset) {
            throw DeviceError(EINVAL,
                              fmt::format("{} is also {}. Give each pin a line of its own",
                                          pin.describe(), other_pin.describe()),
                              pin.field);
        }
    }
    taken_.emplace_back(pin, line);
    return line;
}

std::vector<FoundLine> LineFinder::matches(const std::string& text) const {
    const std::string lower = lowercase(text);
    const std::size_t colon = lower.rfind(':');
    const std::string chip_part = lower.substr(0, colon);
    constexpr unsigned no_offset = std::numeric_limits<unsigned>::max();
    const unsigned offset_part =
        colon == std::string::npos
            ? no_offset
            : to_number<unsigned>(trim(lower.substr(colon + 1))).value_or(no_offset);

    std::vector<FoundLine> exact;
    std::vector<FoundLine> loose;
    for (const GpioChipInfo& chip : chips_) {
        const bool chip_named =
            lowercase(chip.label) == chip_part || chip.name == chip_part || chip.path == chip_part;
        for (unsigned offset = 0; offset < chip.lines.size(); ++offset) {
            const std::string& name = chip.lines[offset].name;
            if (!name.empty() && name == text) {
                exact.push_back(line_of(chip, offset));
            } else if ((chip_named && offset == offset_part) ||
                       (!name.empty() && lowercase(name) == lower)) {
                loose.push_back(line_of(chip, offset));
            }
        }
    }
    return exact.empty() ? loose : exact;
}

std::string LineFinder::explain_unknown(const WiredPin& pin) const {
    if (closed_chip_) {
        return fmt::format("cannot look for {}: {}", pin.describe(), closed_chip_->message);
    }
    if (chips_.empty()) {
        return fmt::format("{} is unknown: this machine has no GPIO chip. {}", pin.describe(),
                           gpio_nodes.enable);
    }
    if (const auto header_pin = after_prefix(pin.line, {"pin", "board", "physical", "header"})) {
        const auto* gpio =
            std::ranges::find(pi_header_pins, to_number<unsigned>(*header_pin).value_or(0));
        if (gpio != pi_header_pins.end()) {
            return fmt::format(
                "{} is unknown. Write the GPIO's name, not the pin's number: on a Raspberry Pi's "
                "header, pin {} is GPIO{}",
                pin.describe(), *gpio, gpio - pi_header_pins.begin());
        }
    }
    const auto range = [](const GpioChipInfo& chip) {
        return fmt::format("{} with {} lines", chip.label, chip.lines.size());
    };
    const auto names = names_like(chips_, pin.line);
    return fmt::format(
        "{} is unknown. Write {}CHIP-LABEL:OFFSET (the chips: {}); gpioinfo lists all lines",
        pin.describe(), names.empty() ? "" : fmt::format("a name such as {}, or ", join(names)),
        join(chips_, range));
}

std::string explain_busy(const WiredPin& pin, const GpioLineInfo& line) {
    if (line.consumer == gpio_consumer) {
        return fmt::format(
            "{} is in use by another ssd1327d. Stop that one, or give each panel its own lines",
            pin.describe());
    }
    return fmt::format(
        "{} is in use by {}. Stop that program or remove its overlay from config.txt, or wire the "
        "pin to a free line",
        pin.describe(), line.consumer.empty() ? "the kernel" : '"' + line.consumer + '"');
}

} // namespace ssd1327
