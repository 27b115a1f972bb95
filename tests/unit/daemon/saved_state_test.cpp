// SPDX-License-Identifier: MIT
#include "state/saved_state.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "base/file.h"
#include "unit/daemon/contents.h"

namespace ssd1327d {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::StartsWith;

std::string state_with_everything() {
    Contents all;
    all.controls.set(&ClientSettings::rotation, ssd1327::Rotation::cw90, Time());
    all.controls.set(&ClientSettings::mode, ssd1327::Mode::inverse, Time());
    all.controls.set(&ClientSettings::power, ssd1327::Power::sleep, Time());
    all.controls.set(&ClientSettings::gray_table,
                     gamma_gray_table(Contents::config.hardware.profile, 2.2), Time());
    all.controls.set(&ClientSettings::scroll,
                     ssd1327::Scroll{ssd1327::Scroll::Direction::up, {2, 4, 6, 8}, 32}, Time());
    all.controls.fade_to(9, 1h, Time());
    all.scene.set_screen(all.controls.screen());
    all.scene.draw({}, "", test::filled({0, 0, 9, 9}, 5));
    all.scene.create_layer({7}, "plain", {1, 2, 3, 4}, {{"page", "one"}});
    all.scene.create_layer({7}, "meter", {1, 2, 30, 9}, {{"kind", "bar"}, {"value", "42"}});
    all.scene.cycle_pages(9000);
    return all.save();
}

std::string parts_of(const std::string& state) {
    return std::string(RecordReader(std::string_view(state).substr(16)).find("parts").value());
}

/// How many of the parts in `before` are not the same in `after`.
std::ptrdiff_t changed_parts(const std::string& before, const std::string& after) {
    const std::string parts = parts_of(before);
    return std::ranges::count_if(RecordReader(parts).fields(), [&](const auto& part) {
        return after.find(part.value) == std::string::npos;
    });
}

TEST(SavedState, SettingsComeBackWithAFadeAtItsEnd) {
    const std::string state = state_with_everything();
    Contents restored;
    EXPECT_THAT(restored.restore(state), IsEmpty());
    EXPECT_EQ(restored.controls.asked().contrast, 9);
    EXPECT_EQ(restored.controls.asked().scroll.value().area, (ssd1327::Rect{2, 4, 6, 8}));
    EXPECT_EQ(restored.scene.compose().size(), (ssd1327::Size{96, 128}));
    EXPECT_EQ(restored.save(), state);
}

TEST(SavedState, AMissingSettingKeepsItsDefault) {
    RecordWriter settings;
    settings.field("mode", "inverse");
    RecordWriter parts;
    parts.field("settings", settings);
    Contents restored;
    EXPECT_THAT(restored.restore(seal_state(parts.bytes())), IsEmpty());
    EXPECT_EQ(restored.controls.asked().mode, ssd1327::Mode::inverse);
    EXPECT_EQ(restored.controls.asked().contrast, Contents::config.defaults.contrast);
}

TEST(SavedState, APartWithABadValueAndARightChecksumCostsThatPartAlone) {
    const std::string state = state_with_everything();
    for (const auto& [good, bad, title] : {
             std::tuple("7:inverse", "7:reverse", "settings: "),
             {"8:contrast1:9", "8:contrast1:x", "settings: "},
             {"5:width3:128", "5:width3:130", "canvas: "},
             {"4:kind3:bar", "4:kind3:car", "layer \"meter\": "},
             {"5:state2:42", "5:state2:4\xFF", "layer \"meter\": "},
             {"5:width2:30", "5:width2:-3", "layer \"meter\": "},
             {"5:value2:42", "5:value2:4\xFF", "layer \"meter\": "},
             {"5:value2:42", "5:value9:42", "layer \"meter\": "},
             {"period_ms4:9000", "period_ms4:0009", "pages: "},
         }) {
        std::string parts = parts_of(state);
        parts.replace(parts.find(good), std::string_view(good).size(), bad);
        Contents restored;
        EXPECT_THAT(restored.restore(seal_state(parts)), ElementsAre(StartsWith(title))) << bad;
        EXPECT_EQ(changed_parts(state, restored.save()), 1) << bad;
    }
}

// Release 0.1.0 wrote this file itself, after a QR code grew during Begin, and then refused it.
TEST(SavedState, AnUnreadableLayerOfVersion1CostsThatLayerAlone) {
    Contents restored;
    EXPECT_THAT(
        restored.restore(read_file(SOURCE_DIR "/tests/fuzz/corpus/state/bad-qr-v1", 1 << 20)),
        ElementsAre(StartsWith("layer \"code\": ")));
    EXPECT_EQ(restored.scene.layer("after").value, "42");
}

} // namespace
} // namespace ssd1327d
