// SPDX-License-Identifier: MIT
#include "app/sysinfo.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "common/text/utf8.h"
#include "sources/disks.h"
#include "sources/sensors.h"

namespace ssd1327::screen {
namespace {

constexpr const char* sysinfo_file =
#include "sysinfo.toml.inc"
    ;

/// Changes nothing for an empty text.
void set_key(Entry& row, const std::string& key, const std::string& text) {
    if (!text.empty()) {
        std::erase_if(row.items, [&](const Entry& entry) { return entry.key == key; });
        row.items.push_back({row.place, row.table, key, Entry::Type::string, text});
    }
}

std::vector<Entry>::iterator row_named(std::vector<Entry>& rows, std::string_view name) {
    return std::ranges::find_if(rows,
                                [&](const Entry& row) { return row.items.front().text == name; });
}

/// Its mount point, or only the end of a long one.
std::string disk_label(const std::string& path) {
    constexpr std::size_t longest = 12;
    const std::filesystem::path mount = mount_point_of(path);
    const std::string name = mount.native().size() <= longest ? mount : mount.filename();
    return excerpt(utf8::from_bytes(name), 2 * longest);
}

void set_disks(std::vector<Entry>& rows, const std::vector<std::string>& paths) {
    auto place = row_named(rows, "disk");
    Entry disk = *place;
    place = rows.erase(place);
    for (std::size_t i = 0; i < paths.size(); ++i) {
        set_key(disk, "name", i > 0 ? fmt::format("disk{}", i + 1) : "disk");
        set_key(disk, "label", disk_label(paths[i]));
        set_key(disk, "path", paths[i]);
        place = rows.insert(place, disk) + 1;
    }
}

} // namespace

Screen sysinfo_screen(const ScreenRequest& flags) {
    const std::string name = "sysinfo";
    if (!flags.sensor.empty()) {
        Thermometer(flags.sensor).celsius(); // Refuses a wrong name, and lists the right ones.
    }
    Entry root = parse_screen(sysinfo_file, name);
    std::vector<Entry>& rows = root.items.front().items.front().items;
    set_key(*row_named(rows, "address"), "interface", flags.interface);
    set_key(*row_named(rows, "temperature"), "sensor", flags.sensor);
    set_key(*row_named(rows, "temperature"), "unit", flags.fahrenheit ? "°F" : "");
    if (!flags.disks.empty()) {
        set_disks(rows, flags.disks);
    }
    Screen screen = read_screen(root, name);
    screen.path = name;
    screen.z = flags.z;
    screen.pages.front().name = flags.page;
    for (Row& row : screen.rows) {
        row.place = name;
        if (row.source) {
            row.source->every = std::chrono::milliseconds(flags.every_ms);
        }
    }
    return screen;
}

} // namespace ssd1327::screen
