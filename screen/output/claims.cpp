// SPDX-License-Identifier: MIT
#include "output/claims.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

namespace ssd1327::screen {
namespace {

const std::string& text_of(const client::Properties& layer, const char* property) {
    return std::get<std::string>(layer.at(property));
}

} // namespace

Claims::Claims(const Screen& screen, bool lasting)
    : name_(screen.name),
      lasting_group_(
          fmt::format("screen-{}-{:x}", getuid(), std::hash<std::string>()(screen.path))),
      group_(lasting ? lasting_group_ : fmt::format("{}-{}", lasting_group_, getpid())) {}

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
            found.own[name] = text_of(layer, "Page");
        } else if (first && (group == lasting_group_ || (has_old && is_old(layer, name_ + '.')))) {
            found.left_over.push_back(name);
        } else {
            layers_.taken.insert(name);
            // A layer of no group is on a screen's page because somebody wants it there.
            if (!group.empty()) {
                pages_.taken.insert(text_of(layer, "Page"));
            }
        }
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
