// SPDX-License-Identifier: MIT
#include "rig.h"

#include <algorithm>

#include "common/text/text.h"

namespace ssd1327::test {

Profile shrunk(std::string_view name, Size size) {
    Profile profile = find_profile(name);
    profile.size = size;
    return profile;
}

testing::AssertionResult sent(const std::optional<Fault>& fault) {
    return fault ? testing::AssertionFailure() << fault->message : testing::AssertionSuccess();
}

Frame scrolled_up(std::mt19937& random, const Frame& picture, int rows) {
    Frame moved = random_frame(random, picture.size());
    for (int y = 0; y + rows < picture.height(); ++y) {
        std::ranges::copy(picture.row(y + rows), moved.row(y).begin());
    }
    return moved;
}

Rig::Rig(Profile module_profile, const BoardSpec& spec, bool plain_updates)
    : profile(std::move(module_profile)), board(profile, spec, clock), wiring(board.wiring()) {
    wiring.plain_updates = plain_updates;
    validate(profile, wiring);
    restart();
}

void Rig::restart() {
    driver.reset();
    transport.reset();
    transport = open_transport(profile, wiring, transport_options(profile));
    driver.emplace(profile, *transport, clock, wiring.plain_updates);
}

Frame Rig::noise(Rotation rotation) {
    return in_levels(glass_levels(profile), random_frame(random, rotated(profile.size, rotation)));
}

testing::AssertionResult Rig::shows(const Frame& picture, const Settings& settings) {
    if (auto result = sent(driver->show(picture, settings)); !result) {
        return result;
    }
    if (auto result = glass_is(picture, settings); !result) {
        return result;
    }
    return lawful();
}

testing::AssertionResult Rig::glass_is(const Frame& picture, const Settings& settings) {
    const bool on = settings.power == Power::on;
    if (module().lit() != on) {
        return testing::AssertionFailure() << "the panel is " << (on ? "dark" : "lit");
    }
    return on ? same_picture(module().glass(),
                             in_levels(glass_levels(profile), picture.rotated(settings.rotation)))
              : testing::AssertionSuccess();
}

testing::AssertionResult Rig::lawful() {
    const std::vector<std::string> violations = module().violations();
    return violations.empty() ? testing::AssertionSuccess()
                              : testing::AssertionFailure() << join(violations);
}

testing::AssertionResult Rig::refresh() {
    driver->begin_refresh();
    while (driver->refreshing()) {
        if (auto result = sent(driver->refresh_step()); !result) {
            return result;
        }
    }
    return testing::AssertionSuccess();
}

} // namespace ssd1327::test
