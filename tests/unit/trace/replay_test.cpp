// SPDX-License-Identifier: MIT
#include "trace/replay.h"

#include <algorithm>
#include <cctype>
#include <sstream>

#include <gtest/gtest.h>

#include "common/text/text.h"
#include "support/frames.h"
#include "trace/snapshot_text.h"

namespace ssd1327::test {
namespace {

// Format 1 as it was first released. Traces in old bug reports must keep working.
const std::string header_v1 = R"(ssd1327-trace 1
profile tiny
controller SSD1327
bus i2c
controls 200
address 3d
cold 1
size 4 2
first_column 1
display_offset 0
mirror_columns 1
mirror_rows 1
com_split 1
max_spi_hz 10000000
external_vdd 0
dc_dc 0
gpio_supply 0
vci_to_command_ms 1
vcc_to_display_on_ms 100
vcc_off_to_vci_off_ms 100
)";

// Lines 21 to 24.
const std::string tiny_trace = header_v1 + R"(1000 drive 200 0
200000 drive 200 200
300000 i2c 3d:00a051150102 3d:401234abcd
400000 i2c 3d:00af
)";

const Frame tiny_picture({4, 2}, std::vector<std::uint8_t>{0x12, 0x34, 0xAB, 0xCD});

Replay replay_text(const std::string& text) {
    std::istringstream stream(text);
    return replay(stream);
}

std::string with_each(std::string text, std::string_view from, std::string_view to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

testing::AssertionResult mentions(const std::string& text, std::string_view words) {
    return text.find(words) != std::string::npos ? testing::AssertionSuccess()
                                                 : testing::AssertionFailure() << text;
}

template <typename Call>
std::string error_from(Call call) {
    try {
        call();
    } catch (const Error& error) {
        return error.what();
    }
    return "no error";
}

TEST(Replay, NeedsNothingButTheTrace) {
    const Replay result = replay_text(tiny_trace);
    EXPECT_TRUE(same_picture(result.glass, tiny_picture));
    EXPECT_TRUE(result.lit);
    EXPECT_EQ(result.profile, "tiny");
    EXPECT_EQ(result.bus, Bus::i2c);
    EXPECT_EQ(result.events, 4U);
    EXPECT_EQ(join(result.violations) + join(result.notes), "");
}

TEST(Replay, ListsViolations) {
    EXPECT_EQ(join(replay_text(tiny_trace + "2000000000 i2c 3d:0011\n").violations),
              "2.000000 s: opcode: the SSD1327 has no command 11");
}

TEST(Replay, TakesTheFileAsEditorsSaveIt) {
    std::string capitals = tiny_trace;
    std::ranges::transform(capitals, capitals.begin(),
                           [](unsigned char c) { return static_cast<char>(std::toupper(c)); });
    for (const std::string& text :
         {"\xEF\xBB\xBF" + tiny_trace, with_each(tiny_trace, "\n", "\r\n"),
          with_each(tiny_trace, "\n", "\r"), with_each(tiny_trace, "\n", " \n\n  "),
          with_each(tiny_trace, " ", " \t"), "# from my Pi\n" + tiny_trace + "# end", capitals}) {
        const Replay result = replay_text(text);
        EXPECT_TRUE(same_picture(result.glass, tiny_picture)) << text;
        EXPECT_EQ(join(result.violations) + join(result.notes), "") << text;
    }
}

TEST(Replay, ShowsTheLastPictureIfThePanelEndsDark) {
    for (const char* ending : {"500000 i2c 3d:00ae\n", "500000 drive 200 0\n"}) {
        const Replay result = replay_text(tiny_trace + ending);
        EXPECT_FALSE(result.lit);
        EXPECT_TRUE(same_picture(result.glass, tiny_picture));
        EXPECT_TRUE(mentions(join(result.notes), "dark at the end"));
    }
    EXPECT_TRUE(mentions(join(replay_text(header_v1).notes), "never lights"));
}

TEST(Replay, TurnsThePictureUpright) {
    const Frame upright = replay_text(tiny_trace + "500000 rotation 90\n").glass;
    EXPECT_TRUE(same_picture(upright.rotated(Rotation::cw90), tiny_picture));
}

TEST(Replay, SaysThatTheStartIsUnknownAndBlamesNobodyForIt) {
    const Replay result = replay_text(with_each(header_v1, "cold 1", "cold 0") + "1 i2c 3d:00af\n");
    EXPECT_EQ(join(result.violations), "");
    EXPECT_TRUE(mentions(join(result.notes), "unknown state"));
    EXPECT_TRUE(mentions(join(result.notes), "noise"));
}

TEST(Replay, SurvivesACutAtAnyByte) {
    for (std::size_t size = header_v1.size(); size < tiny_trace.size(); ++size) {
        const Replay result = replay_text(tiny_trace.substr(0, size));
        EXPECT_EQ(result.damaged_lines, 0U);
        EXPECT_EQ(static_cast<bool>(mentions(join(result.notes), "cut short")),
                  tiny_trace[size - 1] != '\n')
            << size;
    }
}

TEST(Replay, SkipsAndNamesDamagedLines) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"soon drive 200 0", "the time is \"soon\""},
        {"-1 drive 200 0", "the time is \"-1\""},
        {"99999999999999999999 drive 200 0", "the time is"},
        {"5 drive 200", "high pins is missing"},
        {"5 drive 200 0 0", "follows the last field"},
        {"5 spi 1000 2 ae", "keeps CS low"},
        {"5 i2c 3d:00ae 3d:0", "odd number"},
        {"5 i2c 3d:00\x1b!", "contain \"?\""},
        {"5 i2c 3d00ae", "ADDRESS:BYTES"},
        {"5 i2c 80:00", "up to 7f"},
        {"5 rotation 45", "0, 90"},
        {"5 state 0 0 1 0 mode 0", "lacks display_on"},
        {"5 usb 00", "\"usb\" is not an event"},
        {"5 i2c 3d:" + std::string(3 << 20, 'a'), "longer than"},
    };
    for (const auto& [line, words] : cases) {
        const Replay result = replay_text(tiny_trace + line + "\n6 i2c 3d:00a4\n");
        EXPECT_EQ(result.damaged_lines, 1U) << words;
        EXPECT_EQ(result.events, 5U);
        EXPECT_TRUE(result.lit);
        EXPECT_TRUE(mentions(join(result.notes), "line 25 is damaged"));
        EXPECT_TRUE(mentions(join(result.notes), words));
    }
}

TEST(Replay, NamesOnlyTheFirstOfManyDamagedLines) {
    const Replay result = replay_text(tiny_trace + with_each(std::string(500, '\n'), "\n", "?\n"));
    EXPECT_EQ(result.damaged_lines, 500U);
    EXPECT_EQ(result.notes.size(), 12U);
    EXPECT_TRUE(mentions(join(result.notes), "490 more"));
}

TEST(Replay, RefusesAStateThatPointsOutsideRam) {
    Simulator::Snapshot snapshot;
    snapshot.chip.logic.column = 64;
    const std::string line = "5 state " + format_snapshot(snapshot, Controller::ssd1327) + '\n';
    EXPECT_TRUE(mentions(join(replay_text(tiny_trace + line).notes), "outside RAM"));
}

TEST(Replay, NamesWhatIsWrongWithAHeader) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "empty"},
        {"[panel]\n", "line 1: this is not a trace"},
        {"\xFF\xFEs", "UTF-16"},
        {"\x1F\x8B\x08", "gunzip"},
        {with_each(tiny_trace, "trace 1", "trace 2"), "format 2"},
        {header_v1.substr(0, 29), "ends within the header"},
        {with_each(tiny_trace, "bus i2c", "bus usb"),
         "line 4: \"usb\" is not one of spi, spi-3wire"},
        {with_each(tiny_trace, "cold 1\n", ""), "line 20: the header still lacks cold"},
        {with_each(tiny_trace, "size 4 2", "size 128 2"), "does not fit"},
    };
    for (const auto& c : cases) {
        EXPECT_TRUE(mentions(error_from([&] { replay_text(c.first); }), c.second));
    }
}

TEST(Replay, NamesAFileThatCannotBeRead) {
    EXPECT_EQ(error_from([] { replay("/nonexistent/trace"); }),
              "/nonexistent/trace: No such file or directory");
    EXPECT_EQ(error_from([] { replay("/"); }), "/: Is a directory");
    EXPECT_TRUE(
        mentions(error_from([] { replay("/dev/zero"); }), "/dev/zero: line 1: this is not"));
}

} // namespace
} // namespace ssd1327::test
