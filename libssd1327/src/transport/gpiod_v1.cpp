// SPDX-License-Identifier: MIT
#include <gpiod.h>

#include <array>

#include "common/os/handle.h"
#include "transport/gpio_chip.h"

namespace ssd1327 {
namespace {

using GpiodChip = Handle<gpiod_chip, gpiod_chip_close>;
using GpiodValues = std::array<int, GPIOD_LINE_BULK_MAX_LINES>;

GpiodChip open_gpiod_chip(const std::string& path) {
    GpiodChip chip(gpiod_chip_open(path.c_str()));
    check_gpiod(chip != nullptr);
    return chip;
}

gpiod_line* gpiod_line_at(const GpiodChip& chip, unsigned offset) {
    gpiod_line* line = gpiod_chip_get_line(chip.get(), offset);
    check_gpiod(line != nullptr);
    return line;
}

GpiodValues gpiod_values(const gpiod_line_bulk& lines, unsigned levels) {
    GpiodValues values{};
    for (unsigned i = 0; i < lines.num_lines; ++i) {
        values[i] = static_cast<int>(levels >> i & 1U);
    }
    return values;
}

} // namespace

GpioChipInfo read_gpio_chip(const std::string& path) {
    const GpiodChip chip = open_gpiod_chip(path);
    GpioChipInfo info{path, gpiod_chip_name(chip.get()), gpiod_chip_label(chip.get()), {}};
    for (unsigned offset = 0; offset < gpiod_chip_num_lines(chip.get()); ++offset) {
        gpiod_line* line = gpiod_line_at(chip, offset);
        const char* name = gpiod_line_name(line);
        const char* consumer = gpiod_line_consumer(line);
        info.lines.push_back({name != nullptr ? name : "", consumer != nullptr ? consumer : "",
                              gpiod_line_is_used(line)});
    }
    return info;
}

struct GpioRequest::Handles {
    GpiodChip chip; ///< Owns the lines, and releases them as it closes.
    gpiod_line_bulk lines{};
};

GpioRequest::GpioRequest(const std::string& chip_path, std::span<const unsigned> offsets)
    : handles_(std::make_unique<Handles>()) {
    handles_->chip = open_gpiod_chip(chip_path);
    for (const unsigned offset : offsets) {
        gpiod_line_bulk_add(&handles_->lines, gpiod_line_at(handles_->chip, offset));
    }
    const gpiod_line_request_config config{gpio_consumer, GPIOD_LINE_REQUEST_DIRECTION_AS_IS, 0};
    check_gpiod(gpiod_line_request_bulk(&handles_->lines, &config, nullptr) == 0);
    found_output_ = gpiod_line_direction(handles_->lines.lines[0]) == GPIOD_LINE_DIRECTION_OUTPUT;
}

GpioRequest::~GpioRequest() = default;

void GpioRequest::make_output(unsigned levels) {
    const GpiodValues values = gpiod_values(handles_->lines, levels);
    check_gpiod(gpiod_line_set_config_bulk(&handles_->lines, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0,
                                           values.data()) == 0);
}

void GpioRequest::make_input() {
    check_gpiod(gpiod_line_set_config_bulk(&handles_->lines, GPIOD_LINE_REQUEST_DIRECTION_INPUT, 0,
                                           nullptr) == 0);
}

void GpioRequest::set(unsigned levels) {
    const GpiodValues values = gpiod_values(handles_->lines, levels);
    check_gpiod(gpiod_line_set_value_bulk(&handles_->lines, values.data()) == 0);
}

unsigned GpioRequest::get() {
    GpiodValues values{};
    check_gpiod(gpiod_line_get_value_bulk(&handles_->lines, values.data()) == 0);
    unsigned levels = 0;
    for (unsigned i = 0; i < handles_->lines.num_lines; ++i) {
        levels |= values[i] != 0 ? 1U << i : 0;
    }
    return levels;
}

} // namespace ssd1327
