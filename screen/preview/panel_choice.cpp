// SPDX-License-Identifier: MIT
#include "preview/panel_choice.h"

#include <fmt/core.h>
#include <ssd1327/profile.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "common/dbus/instance.h"
#include "common/hardware/config_names.h"
#include "common/program/failure.h"
#include "common/program/input.h"
#include "common/program/messages.h"
#include "common/toml/document.h"

namespace ssd1327::screen {
namespace {

constexpr const char* usual_profile = "waveshare-1.5";

/// With a high max_fps, a screenshot of one page after another has no frame to wait for.
std::string simulator_config(const std::string& panel, const std::string& care = {}) {
    return fmt::format("[bus]\ntype = \"sim\"\n[panel]\nmax_fps = 10000\n{}[care]\n{}", panel,
                       care);
}

PanelChoice from_profile(const std::string& name) try {
    const std::string known(find_profile(name).name);
    return {known, simulator_config(fmt::format("{} = \"{}\"\n", config_key::profile, known))};
} catch (const std::exception& error) {
    throw Failure(Status::usage, fmt::format("--profile: {}", error.what()));
}

std::string line_of(const Entry& entry) {
    const bool quoted = entry.type == Entry::Type::string;
    return fmt::format("{} = {}\n", entry.key,
                       quoted ? nlohmann::json(entry.text).dump() : entry.text);
}

/// Takes what decides the picture. The pixel shift leaves its margin, but does not move.
PanelChoice from_config(const std::string& path) {
    constexpr auto tables = std::to_array<std::string_view>({"panel", "bus", "lines", "care"});
    std::string name = usual_profile;
    std::string panel;
    std::string care;
    for (const Entry& entry : parse_document(Input(path).read_all(1 << 20), path, tables)) {
        if (entry.table == "panel" && entry.key != "max_fps" && entry.key != "splash") {
            panel += line_of(entry);
            name = entry.key == config_key::profile ? entry.text : name;
        } else if (entry.key == "shift_pixels") {
            care += line_of(entry);
        } else if (entry.key == config_key::shift && entry.seconds().count() > 0) {
            care += fmt::format("{} = {}\n", entry.key, 365 * 24 * 3600);
        }
    }
    return {name, simulator_config(panel, care)};
}

} // namespace

std::vector<PanelChoice> choose_panels(const ScreenRequest& request) {
    std::vector<PanelChoice> panels;
    if (!request.config.empty()) {
        panels.push_back(from_config(request.config));
    }
    std::ranges::transform(request.profiles, std::back_inserter(panels), from_profile);
    if (!panels.empty()) {
        return panels;
    }
    const std::string path = default_config_path(request.address.name);
    if (std::error_code error; std::filesystem::exists(path, error) || error) {
        try {
            return {from_config(path)};
        } catch (const std::runtime_error& problem) {
            complain(fmt::format("{}; showing a panel of 128x128", problem.what()));
        }
    }
    return {from_profile(usual_profile)};
}

} // namespace ssd1327::screen
