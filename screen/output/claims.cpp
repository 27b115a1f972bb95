// SPDX-License-Identifier: MIT
#include "output/claims.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "common/text/utf8.h"

namespace ssd1327::screen {
namespace {

const std::string& text_of(const client::Properties& layer, const char* property) {
    return std::get<std::string>(layer.at(property));
}

/// How the group of a lasting screen of this user starts. The file's path follows.
std::string lasting_start() {
    return fmt::format("screen of user {} ", getuid());
}

} // namespace

Claims::Claims(const Screen& screen, bool lasting)
    : name_(screen.name),
      path_(trim(utf8::repair(screen.path))),
      group_(lasting ? lasting_start() + path_ : fmt::format("screen {} {}", getpid(), path_)) {}

/// The file may have another path now, or have been a temporary one of the same name.
bool Claims::is_earlier_run(const std::string& group) const {
    if (!group.starts_with(lasting_start())) {
        return false;
    }
    const std::filesystem::path other = group.substr(lasting_start().size());
    std::error_code error;
    return other == path_ || (other.filename() == std::filesystem::path(path_).filename() &&
                              (std::filesystem::equivalent(other, path_, error) ||
                               !std::filesystem::exists(other, error)));
}

Claims::Survey Claims::survey(const std::vector<client::Properties>& layers) {
    // "run --once" of version 0.2.0 left layers with no group, and among them one NAME.layout.*.
    const auto is_old = [&](const client::Properties& layer, const std::string& start) {
        return text_of(layer, "Group").empty() &&
               (text_of(layer, "Name") + '.').starts_with(start) &&
               std::get<int>(layer.at("Owner")) == static_cast<int>(getuid());
    };
    const bool first = std::exchange(first_round_, false);
    const bool has_old = std::ranges::any_of(
        layers, [&](const auto& layer) { return is_old(layer, name_ + ".layout."); });

    Survey found;
    layers_.taken.clear();
    pages_.taken.clear();
    for (const client::Properties& layer : layers) {
        const std::string& name = text_of(layer, "Name");
        const std::string& group = text_of(layer, "Group");
        if (group == group_) {
            found.own[name] = {text_of(layer, "Page"), text_of(layer, "Value")};
        } else if (first && (is_earlier_run(group) || (has_old && is_old(layer, name_ + '.')))) {
            found.left_over.push_back(name);
        } else {
            layers_.taken.insert(name);
            // A layer of no group is on a screen's page because somebody wants it there.
            if (!group.empty()) {
                pages_.taken.insert(text_of(layer, "Page"));
            }
        }
    }
    // After a restart of the daemon, a name may be free only because its screen is not back yet.
    if (!found.own.empty()) {
        layers_.given.clear();
        pages_.given.clear();
    }
    return found;
}

std::string Claims::Names::claim(const std::string& wanted) {
    std::string& name = given.try_emplace(wanted, wanted).first->second;
    for (int number = 1; !taken.insert(name).second; ++number) {
        name = number == 1 ? wanted : fmt::format("{}_{}", wanted, number);
    }
    return name;
}

} // namespace ssd1327::screen
