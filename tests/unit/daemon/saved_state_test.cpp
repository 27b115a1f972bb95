// SPDX-License-Identifier: MIT
#include "state/saved_state.h"

#include <gtest/gtest.h>

namespace ssd1327d {
namespace {

using namespace std::chrono_literals;

struct Saved : testing::Test {
    Config config = parse_config("[panel]\nprofile='visionox-128x96'\n[bus]\ntype='sim'", "c");
    Controls controls{config, Time()};
    Scene scene{controls.screen()};

    std::string changed_state() {
        Controls changed(config, Time());
        changed.set_rotation(ssd1327::Rotation::cw90, Time());
        changed.set_mode(ssd1327::Mode::inverse, Time());
        changed.set_power(ssd1327::Power::sleep, Time());
        changed.set_gray_table(gamma_gray_table(config.hardware.profile, 2.2), Time());
        changed.start_scroll({ssd1327::Scroll::Direction::up, {2, 4, 6, 8}, 32}, Time());
        changed.fade_to(9, 1h, Time());
        return encode_state(changed, Scene(changed.screen()));
    }
};

TEST_F(Saved, SettingsComeBackWithAFadeAtItsEnd) {
    const std::string state = changed_state();
    decode_state(state, controls, scene);
    EXPECT_EQ(controls.asked().contrast, 9);
    EXPECT_EQ(controls.asked().scroll.value().area, (ssd1327::Rect{2, 4, 6, 8}));
    EXPECT_EQ(scene.compose().size(), (ssd1327::Size{96, 128}));
    EXPECT_EQ(encode_state(controls, scene), state);
}

TEST_F(Saved, DamageIsNoticedAndChangesNothing) {
    const std::string state = changed_state();
    const std::string before = encode_state(controls, scene);
    for (std::size_t at = 0; at < state.size(); at += at < 400 ? 1 : 97) {
        std::string flipped = state;
        flipped[at] = static_cast<char>(flipped[at] ^ 0x10);
        EXPECT_THROW(decode_state(flipped, controls, scene), DamagedRecord) << at;
        EXPECT_THROW(decode_state(state.substr(0, at), controls, scene), DamagedRecord) << at;
    }
    EXPECT_EQ(encode_state(controls, scene), before);
}

} // namespace
} // namespace ssd1327d
