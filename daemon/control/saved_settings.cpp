// SPDX-License-Identifier: MIT
#include "control/saved_settings.h"

#include <climits>

#include "base/setting_names.h"

namespace ssd1327d {
namespace {

// Enumerations are saved by name, so that their order in the library is free to change.
template <typename T, std::size_t N>
T read_name(RecordReader& in, const std::array<Named<T>, N>& names) {
    try {
        return value_of(names, "a setting", in.text());
    } catch (const Failure&) {
        throw DamagedRecord("it holds a setting with an unknown value");
    }
}

} // namespace

void write_settings(RecordWriter& out, const SavedSettings& saved) {
    const ssd1327::Settings& settings = saved.settings;
    out.text(name_of(rotation_names, saved.defaults.rotation));
    out.number(saved.defaults.contrast);
    out.text(name_of(power_names, settings.power));
    out.text(name_of(rotation_names, settings.rotation));
    out.text(name_of(mode_names, settings.mode));
    out.number(*settings.contrast);

    out.number(settings.gray_table ? 1 : 0);
    if (settings.gray_table) {
        for (const int width : *settings.gray_table) {
            out.number(width);
        }
    }
    out.number(settings.scroll ? 1 : 0);
    if (const auto& scroll = settings.scroll) {
        out.text(name_of(direction_names, scroll->direction));
        for (const int value : {scroll->area.x, scroll->area.y, scroll->area.width,
                                scroll->area.height, scroll->frames_per_step}) {
            out.number(value);
        }
    }
}

SavedSettings read_settings(RecordReader& in) {
    SavedSettings saved;
    ssd1327::Settings& settings = saved.settings;
    saved.defaults.rotation = read_name(in, rotation_names);
    saved.defaults.contrast = in.number(0, 255);
    settings.power = read_name(in, power_names);
    settings.rotation = read_name(in, rotation_names);
    settings.mode = read_name(in, mode_names);
    settings.contrast = in.number(0, 255);

    if (in.flag()) {
        for (int& width : settings.gray_table.emplace()) {
            width = in.number(0, 255);
        }
    }
    if (in.flag()) {
        ssd1327::Scroll& scroll = settings.scroll.emplace();
        scroll.direction = read_name(in, direction_names);
        for (int* value : {&scroll.area.x, &scroll.area.y, &scroll.area.width, &scroll.area.height,
                           &scroll.frames_per_step}) {
            *value = in.number(INT_MIN, INT_MAX);
        }
    }
    return saved;
}

} // namespace ssd1327d
