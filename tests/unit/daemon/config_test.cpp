// SPDX-License-Identifier: MIT
#include "config/config.h"

#include <filesystem>
#include <set>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "base/file.h"
#include "config/keys.h"

namespace ssd1327d {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view clean_config = R"([panel]
profile = "waveshare-1.5" # 1.5″
rotation = 90
[bus]
type = "spi"
device = "/dev/spidev0.0"
[lines]
dc = "GPIO25"
)";

std::string replaced(std::string_view original, std::string_view from, std::string_view to) {
    std::string text(original);
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

Config parsed(std::string_view text) {
    return parse_config(text, "c.toml");
}

testing::AssertionResult complains(std::string_view text,
                                   std::initializer_list<std::string_view> words) {
    try {
        parsed(text);
    } catch (const ConfigError& error) {
        for (const std::string_view word : words) {
            if (std::string_view(error.what()).find(word) == std::string_view::npos) {
                return testing::AssertionFailure() << "no '" << word << "' in: " << error.what();
            }
        }
        return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << "it was accepted";
}

std::string edited(std::string_view from, std::string_view to) {
    return replaced(clean_config, from, to);
}

TEST(Config, ShippedSamplesAreValid) {
    int samples = 0;
    for (const auto& file : std::filesystem::directory_iterator(SOURCE_DIR "/config")) {
        if (file.is_regular_file()) {
            EXPECT_NO_THROW(load_config(file.path())) << file.path();
            ++samples;
        }
    }
    EXPECT_GE(samples, 3);
    EXPECT_EQ(load_config(SOURCE_DIR "/config/ssd1327d.toml").care,
              (CareConfig{.refresh = 60s, .shift = 30s}));
}

TEST(Config, OverridesLieOverTheProfileInAnyOrder) {
    const Config config = parsed(R"([bus]
        type = "sim"
        [panel]
        height = 64
        phase1 = 3
        mirror_rows = false
        chip_gpio = "supply"
        profile = "visionox-128x96")");
    ssd1327::Profile expected = ssd1327::find_profile("visionox-128x96");
    expected.size.height = 64;
    expected.phase1 = 3;
    expected.mirror_rows = false;
    expected.chip_gpio = ssd1327::ChipGpio::supply;
    EXPECT_EQ(config.hardware.profile, expected);
    EXPECT_EQ(config.defaults.contrast, 0xDF);
}

TEST(Config, ReadsFilesAsPeopleSaveThem) {
    const Config clean = parsed(clean_config);
    EXPECT_EQ(clean.defaults.rotation, ssd1327::Rotation::cw90);
    EXPECT_EQ(parsed("\xEF\xBB\xBF" + edited("\n", "\r\n")), clean);
    EXPECT_EQ(parsed(edited("\n", "\r")), clean);
    EXPECT_EQ(parsed(edited("[bus]\ntype = \"spi\"", "[Bus]\nTYPE = \" SPI \"")), clean);
    EXPECT_EQ(parsed(edited("waveshare", "Waveshare")), clean);

    std::string utf16 = "\xFF\xFE";
    for (const char c : edited("″", "")) {
        utf16 += {c, '\0'};
    }
    EXPECT_EQ(parsed(utf16), clean);
    EXPECT_TRUE(complains(utf16.substr(2), {"UTF-16", "save it as UTF-8"}));
    EXPECT_TRUE(complains(edited("″", "\xB0 x"), {"c.toml:2:", "save it as UTF-8"}));
    EXPECT_TRUE(complains(utf16 + "x", {"c.toml:9:", "starts like UTF-16"}));
    EXPECT_EQ(parsed(edited("″", "\xEF\xBF\xBD \xEF\xBF\xBF")), clean) << "both are valid UTF-8";
}

TEST(Config, NumbersAndFlagsMayBeInQuotes) {
    const std::string quoted = R"([panel]
        profile = 'zio-1.5'
        contrast = "128"
        mirror_rows = "true"
        [bus]
        type = 'i2c'
        device = '/dev/i2c-1'
        address = "0x3D"
        speed_hz = " 100_000 "
        [care]
        shift_seconds = "1.5")";
    const Config plain = parsed(replaced(quoted, "\"", ""));
    EXPECT_EQ(plain.hardware.wiring.address, 0x3D);
    EXPECT_EQ(parsed(quoted), plain);
    EXPECT_EQ(parsed(replaced(replaced(quoted, "0x3D", "0X3d"), "true", "True")), plain);
    EXPECT_EQ(parsed(replaced(quoted, "\"1.5\"", "'1500ms'")), plain);
    for (const char* bad : {"256", "", "1 # 2", "12.5", "nan", "true"}) {
        EXPECT_TRUE(complains(replaced(quoted, "128", bad), {":3:", "0 to 255"})) << bad;
    }
}

TEST(Config, MistakesNameTheLineTheKeyAndWhatIsAccepted) {
    EXPECT_TRUE(complains(edited("90", "45"), {"c.toml:3: [panel] rotation", "0, 90, 180, 270"}));
    EXPECT_TRUE(complains(edited("rotation", "rotate"), {"c.toml:3:", "rotate", "rotation"}));
    EXPECT_TRUE(complains(edited("rotation = 90", "contrast = 256"), {":3:", "0 to 255"}));
    EXPECT_TRUE(complains(edited("rotation = 90", "contrast = \"x\""), {"\"x\"", "0 to 255"}));
    EXPECT_TRUE(complains(edited("rotation = 90", "speed_hz = 1"), {":3:", "under [bus]"}));
    EXPECT_TRUE(complains(edited("rotation = 90", "Profile = \"zio-1.5\""), {":3:", "c.toml:2"}));
    EXPECT_TRUE(complains(edited("waveshare-1.5", "acme"), {":2:", "acme", "seeed-96x96"}));
    EXPECT_TRUE(complains(edited("\"spi\"", "\"usb\""), {":5:", "usb", "spi-3wire, i2c"}));
    EXPECT_TRUE(complains(edited("\"spi\"", "spi"), {":5:", "type = spi", "quotes"}));
    EXPECT_TRUE(complains(edited("\"GPIO25\"", "25"), {":8: [lines] dc", "\"GPIO25\""}));
    EXPECT_TRUE(complains(edited("[lines]", "[pins]"), {":7:", "[pins]", "lines"}));
    EXPECT_TRUE(complains(edited("[panel]\n", ""), {":1:", "under [panel]"}));
    EXPECT_TRUE(complains(std::string(clean_config) + "[care]\nshift_seconds = -1",
                          {":10: [care] shift_seconds", "0 (off)"}));
}

TEST(Config, DatasheetRulesAreReportedAtTheirLine) {
    EXPECT_TRUE(complains(edited("rotation = 90", "phase1 = 0"), {":3: [panel] phase1", "15"}));
    EXPECT_TRUE(complains(edited("[lines]", "speed_hz = 20e6\n[lines]"),
                          {":7: [bus] speed_hz", "allow_overclock"}));
    EXPECT_TRUE(complains(edited("dc = \"GPIO25\"", ""), {":5: [lines] dc"}));
    EXPECT_TRUE(complains(replaced(edited("waveshare-1.5", "newhaven-2.7"), "\"spi\"", "\"i2c\""),
                          {":5: [bus] type"}));
}

TEST(Config, NeedsABusAndForHardwareAProfile) {
    EXPECT_TRUE(complains("", {"c.toml", "[bus] type is missing"}));
    EXPECT_TRUE(complains(edited("profile", "# profile"), {"profile is missing", "zio-1.5"}));
    EXPECT_EQ(parsed(edited("\"spi\"", "\"sim\"")).hardware.wiring, ssd1327::Wiring{});
}

TEST(Config, EveryKeyIsUniqueAndDocumented) {
    const std::string manual = read_file(SOURCE_DIR "/docs/configuration.md", 1 << 20) +
                               read_file(SOURCE_DIR "/docs/profiles.md", 1 << 20) +
                               read_file(SOURCE_DIR "/docs/wide-panels.md", 1 << 20) +
                               read_file(SOURCE_DIR "/docs/two-level-panels.md", 1 << 20) +
                               read_file(SOURCE_DIR "/docs/power.md", 1 << 20);
    std::set<std::string_view> names;
    for (const ConfigKey& key : config_keys()) {
        EXPECT_TRUE(names.insert(key.name).second) << key.name;
        EXPECT_NE(manual.find(fmt::format("`{}`", key.name)), std::string::npos) << key.name;
    }
}

} // namespace
} // namespace ssd1327d
