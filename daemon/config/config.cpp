// SPDX-License-Identifier: MIT
#include "config/config.h"

#include <system_error>

#include <fmt/format.h>

#include "base/call_error.h"
#include "base/file.h"
#include "common/hardware/config_names.h"
#include "common/hardware/wiring_spelling.h"
#include "config/keys.h"

namespace ssd1327d {
namespace {

constexpr std::array<std::string_view, 4> config_tables{"panel", "bus", "lines", "care"};

// No two tables have a key of the same name, so a name alone finds a key or its entry.
const ConfigKey* find_key(std::string_view name) {
    const auto key = std::ranges::find(config_keys(), name, &ConfigKey::name);
    return key == config_keys().end() ? nullptr : &*key;
}

const Entry* find_entry(const std::vector<Entry>& entries, std::string_view name) {
    const auto entry = std::ranges::find(entries, name, &Entry::key);
    return entry == entries.end() ? nullptr : &*entry;
}

void refuse_if_unknown(const Entry& entry) {
    if (const ConfigKey* key = find_key(entry.key)) {
        if (key->table != entry.table) {
            entry.refuse(fmt::format("this key belongs under [{}]; move it there", key->table));
        }
        return;
    }
    if (entry.table.empty()) {
        entry.refuse(
            "unknown key; every key goes under one of these tables, each written like "
            "[panel]: " +
            ssd1327::join(config_tables));
    }
    std::vector<std::string_view> known;
    for (const ConfigKey& key : config_keys()) {
        if (key.table == entry.table) {
            known.push_back(key.name);
        }
    }
    entry.refuse("unknown key; the keys of this table are: " + ssd1327::join(known));
}

/// Lets the library check the datasheets' rules, and reports its error at the right line.
void check_hardware(const Hardware& hardware, const std::vector<Entry>& entries,
                    const std::string& path) {
    try {
        ssd1327::validate(hardware.profile);
        ssd1327::validate_extra_registers(hardware.profile, hardware.registers);
        ssd1327::validate(hardware.profile, hardware.wiring);
    } catch (const ssd1327::Error& error) {
        if (const Entry* entry = find_entry(entries, error.field())) {
            entry->refuse(error.what());
        }
        // The key is missing, or the profile's own value no longer fits: report the line that needs
        // it.
        const ConfigKey* key = find_key(error.field());
        const bool of_panel = key != nullptr && key->table == "panel";
        const Entry* cause = find_entry(entries, of_panel ? "profile" : "type");
        const std::string& place = cause != nullptr ? cause->place : path;
        throw ConfigError(key != nullptr ? fmt::format("{}: [{}] {}: {}", place, key->table,
                                                       key->name, error.what())
                                         : fmt::format("{}: {}", place, error.what()));
    }
}

} // namespace

Config parse_config(std::string_view contents, const std::string& path) {
    const std::vector<Entry> entries = ssd1327::parse_document(contents, path, config_tables);
    std::ranges::for_each(entries, refuse_if_unknown);

    Config config;
    config.hardware.profile = ssd1327::find_profile("generic-ssd1327");
    for (const ConfigKey& key : config_keys()) {
        if (const Entry* entry = find_entry(entries, key.name)) {
            read_key(*entry, config);
        }
    }
    if (find_entry(entries, "contrast") == nullptr) {
        config.defaults.contrast = config.hardware.profile.contrast;
    }

    try {
        check_text("the text", config.splash);
    } catch (const CallError& error) {
        find_entry(entries, "splash")->refuse(error.what());
    }
    if (find_entry(entries, "type") == nullptr) {
        throw ConfigError(fmt::format("{}: [bus] type is missing; set it to one of: {}", path,
                                      names_of(ssd1327::bus_names)));
    }
    if (config.hardware.wiring.bus == ssd1327::Bus::sim) {
        // So that changing the type alone tries any config on the simulator.
        config.hardware.wiring = {.bus = ssd1327::Bus::sim,
                                  .plain_updates = config.hardware.wiring.plain_updates};
    } else if (find_entry(entries, "profile") == nullptr) {
        throw ConfigError(fmt::format("{}: [panel] profile is missing; set it to one of: {}", path,
                                      ssd1327::join(ssd1327::profiles(), &ssd1327::Profile::name)));
    }
    ssd1327::Wiring& wiring = config.hardware.wiring;
    wiring.device = device_path(wiring.bus, wiring.device);
    check_hardware(config.hardware, entries, path);
    return config;
}

Config load_config(const std::string& path) {
    try {
        return parse_config(read_file(path, 1 << 20), path);
    } catch (const std::system_error& error) {
        const bool missing = error.code() == std::errc::no_such_file_or_directory;
        throw ConfigError(fmt::format("{}; {}", error.what(),
                                      missing
                                          ? "write one with 'sudo ssd1327ctl setup', or see a "
                                            "screen file with no panel by 'ssd1327ctl preview FILE'"
                                          : "it must be a TOML file that this user can read"));
    }
}

std::vector<std::string> config_warnings(const Config& config) {
    constexpr std::array pictures{".png", ".jpg", ".jpeg", ".gif", ".svg", ".bmp", ".webp", ".pgm"};
    const std::string splash = ssd1327::lowercase(config.splash);
    if (std::ranges::none_of(pictures, [&](const char* end) { return splash.ends_with(end); })) {
        return {};
    }
    return {
        fmt::format("splash is a text, so the panel will show the words {}. For a picture at "
                    "start, see \"Starting and stopping\" in docs/unattended.md",
                    cited(config.splash))};
}

} // namespace ssd1327d
