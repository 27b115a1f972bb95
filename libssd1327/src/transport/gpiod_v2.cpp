// SPDX-License-Identifier: MIT
#include <gpiod.h>

#include "common/os/handle.h"
#include "transport/gpio_chip.h"

namespace ssd1327 {
namespace {

template <auto Release, typename T>
Handle<T, Release> own_gpiod(T* object) {
    check_gpiod(object != nullptr);
    return Handle<T, Release>(object);
}

auto open_gpiod_chip(const std::string& path) {
    return own_gpiod<gpiod_chip_close>(gpiod_chip_open(path.c_str()));
}

auto gpiod_line_at(gpiod_chip* chip, unsigned offset) {
    return own_gpiod<gpiod_line_info_free>(gpiod_chip_get_line_info(chip, offset));
}

auto gpiod_config(std::span<const unsigned> offsets, gpiod_line_direction direction) {
    const auto settings = own_gpiod<gpiod_line_settings_free>(gpiod_line_settings_new());
    check_gpiod(gpiod_line_settings_set_direction(settings.get(), direction) == 0);
    auto config = own_gpiod<gpiod_line_config_free>(gpiod_line_config_new());
    check_gpiod(gpiod_line_config_add_line_settings(config.get(), offsets.data(), offsets.size(),
                                                    settings.get()) == 0);
    return config;
}

} // namespace

GpioChipInfo read_gpio_chip(const std::string& path) {
    const auto chip = open_gpiod_chip(path);
    const auto about = own_gpiod<gpiod_chip_info_free>(gpiod_chip_get_info(chip.get()));
    GpioChipInfo info{
        path, gpiod_chip_info_get_name(about.get()), gpiod_chip_info_get_label(about.get()), {}};
    for (unsigned offset = 0; offset < gpiod_chip_info_get_num_lines(about.get()); ++offset) {
        const auto line = gpiod_line_at(chip.get(), offset);
        const char* name = gpiod_line_info_get_name(line.get());
        const char* consumer = gpiod_line_info_get_consumer(line.get());
        info.lines.push_back({name != nullptr ? name : "", consumer != nullptr ? consumer : "",
                              gpiod_line_info_is_used(line.get())});
    }
    return info;
}

struct GpioRequest::Handles {
    Handle<gpiod_line_request, gpiod_line_request_release> request;
    std::vector<unsigned> offsets;
    std::vector<gpiod_line_value> values;

    const gpiod_line_value* spread(unsigned levels) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] =
                (levels >> i & 1U) != 0 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
        }
        return values.data();
    }
};

GpioRequest::GpioRequest(const std::string& chip_path, std::span<const unsigned> offsets)
    : handles_(std::make_unique<Handles>()) {
    handles_->offsets.assign(offsets.begin(), offsets.end());
    handles_->values.resize(offsets.size());

    const auto chip = open_gpiod_chip(chip_path);
    const auto owner = own_gpiod<gpiod_request_config_free>(gpiod_request_config_new());
    gpiod_request_config_set_consumer(owner.get(), gpio_consumer);
    const auto config = gpiod_config(offsets, GPIOD_LINE_DIRECTION_AS_IS);
    handles_->request = own_gpiod<gpiod_line_request_release>(
        gpiod_chip_request_lines(chip.get(), owner.get(), config.get()));

    // The kernel asks the hardware for a line's direction when it is requested, not before.
    const auto first = gpiod_line_at(chip.get(), offsets.front());
    found_output_ = gpiod_line_info_get_direction(first.get()) == GPIOD_LINE_DIRECTION_OUTPUT;
}

GpioRequest::~GpioRequest() = default;

void GpioRequest::make_output(unsigned levels) {
    const auto config = gpiod_config(handles_->offsets, GPIOD_LINE_DIRECTION_OUTPUT);
    check_gpiod(gpiod_line_config_set_output_values(config.get(), handles_->spread(levels),
                                                    handles_->values.size()) == 0);
    check_gpiod(gpiod_line_request_reconfigure_lines(handles_->request.get(), config.get()) == 0);
}

void GpioRequest::make_input() {
    const auto config = gpiod_config(handles_->offsets, GPIOD_LINE_DIRECTION_INPUT);
    check_gpiod(gpiod_line_request_reconfigure_lines(handles_->request.get(), config.get()) == 0);
}

void GpioRequest::set(unsigned levels) {
    check_gpiod(gpiod_line_request_set_values(handles_->request.get(), handles_->spread(levels)) ==
                0);
}

unsigned GpioRequest::get() {
    check_gpiod(gpiod_line_request_get_values(handles_->request.get(), handles_->values.data()) ==
                0);
    unsigned levels = 0;
    for (std::size_t i = 0; i < handles_->values.size(); ++i) {
        levels |= handles_->values[i] == GPIOD_LINE_VALUE_ACTIVE ? 1U << i : 0;
    }
    return levels;
}

} // namespace ssd1327
