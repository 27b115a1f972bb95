// SPDX-License-Identifier: MIT
// Updates, the self-test, and the public shell.
#include <fstream>

#include "rig.h"

namespace ssd1327::test {
namespace {

TEST(Update, AddsNothingToThePaintersBytes) {
    Rig rig(find_profile("waveshare-1.5"), {});
    Painter twin(rig.profile, *ssd1327_spec.family, 128, rig.transport->costs());
    Frame picture = rig.noise();
    CommandBuffer buffer;
    twin.paint(picture, buffer);
    ASSERT_TRUE(rig.shows(picture));

    for (int i = 0; i < 10; ++i) {
        if (i % 5 != 0) {
            picture.fill(random_rect(rig.random, picture.size()), i);
        }
        buffer.clear();
        const int windows = twin.paint(picture, buffer);
        const Traffic before = rig.driver->traffic();
        const int wire_before = rig.board.bytes();
        ASSERT_TRUE(rig.shows(picture));
        const Traffic after = rig.driver->traffic();
        EXPECT_EQ(rig.board.bytes() - wire_before, static_cast<int>(buffer.size()));
        EXPECT_EQ(after.bytes - before.bytes, buffer.size());
        EXPECT_EQ(after.windows - before.windows, static_cast<std::uint64_t>(windows));
        EXPECT_EQ(after.flushes - before.flushes, buffer.empty() ? 0U : 1U);
    }
}

TEST(Update, AMistakeIsThrownBeforeAnyByteIsSent) {
    Rig rig(shrunk("waveshare-1.5"), {.controls = all_controls});
    const auto show = [&](const Settings& s) { return rig.driver->show(rig.noise(), s); };
    EXPECT_THROW(show({.rotation = Rotation::cw90}), Error);
    EXPECT_THROW(show({.contrast = 256}), Error);
    EXPECT_THROW(show({.gray_table = GrayTable{}}), Error);
    EXPECT_EQ(rig.board.bytes(), 0);
    EXPECT_EQ(rig.board.driven(), 0);
}

TEST(Update, ModesAndGrayTablesReachEveryController) {
    for (const Profile& profile : profiles()) {
        SCOPED_TRACE(profile.name);
        Rig rig(shrunk(profile.name), {.bus = profile.buses.front()});
        const Frame picture = rig.noise();
        const bool gray = glass_levels(profile) > 2;
        for (const double gamma : gray ? std::vector{0.3, 2.2} : std::vector<double>{}) {
            const GrayTable table = gamma_gray_table(profile, gamma);
            ASSERT_TRUE(rig.shows(picture, {.gray_table = table}));
            EXPECT_EQ(rig.module().registers().gray_table, table);
        }
        ASSERT_TRUE(sent(rig.driver->show(picture, {.mode = Mode::inverse})));
        EXPECT_EQ(rig.module().registers().gray_table, default_gray_table(profile));
        EXPECT_EQ(rig.module().glass().at(3, 4), max_level - picture.at(3, 4));
        ASSERT_TRUE(sent(rig.driver->show(picture, {.mode = Mode::all_on})));
        EXPECT_EQ(rig.module().glass().at(3, 4), max_level);
        ASSERT_TRUE(!gray || rig.shows(Frame(picture.size()), {.mode = Mode::all_off}));
        EXPECT_TRUE(rig.shows(picture));
    }
}

TEST(Update, OnTwoLevelsAPixelIsOneCellAndALevelThatLooksTheSameIsNothing) {
    for (const auto& [name, addressing] :
         {std::pair{"generic-ssd1306", 6}, {"generic-sh1106", 3}}) {
        Rig rig(find_profile(name), {});
        Frame picture(rig.profile.size);
        const auto bytes_to_show = [&] {
            const int before = rig.board.bytes();
            EXPECT_TRUE(rig.shows(picture));
            return rig.board.bytes() - before;
        };
        bytes_to_show();
        picture.set(127, 13, 8);
        EXPECT_EQ(bytes_to_show(), addressing + 2);
        picture.set(127, 13, 15);
        picture.set(0, 0, 7);
        EXPECT_EQ(bytes_to_show(), 0);
        picture = rig.noise();
        bytes_to_show();
        picture = scrolled_up(rig.random, picture, 3);
        EXPECT_LE(bytes_to_show(), 1 + addressing + 128);
    }
}

TEST(Update, ARunningScrollIsLeftAloneUntilThePictureChanges) {
    Rig rig(shrunk("waveshare-1.5"), {});
    const Frame picture = rig.noise();
    Settings settings{.scroll = Scroll{.area = {0, 0, 8, 8}}};
    ASSERT_TRUE(rig.shows(picture, settings));
    const int bytes = rig.board.bytes();
    settings.contrast = 3;
    ASSERT_TRUE(rig.shows(picture, settings));
    EXPECT_EQ(rig.board.bytes() - bytes, 2);
    ASSERT_TRUE(rig.shows(rig.noise(), settings));
    EXPECT_EQ(rig.module().registers().scrolling, 1);
}

TEST(Update, AScrollGoesTheAskedWayOnEitherKindOfModule) {
    for (const char* name : {"waveshare-1.5", "seeed-96x96"}) {
        Rig rig(shrunk(name, {64, 16}), {.bus = Bus::i2c});
        Frame picture(rig.profile.size);
        picture.fill({30, 0, 2, 1}, max_level);
        ASSERT_TRUE(
            rig.shows(picture, {.scroll = Scroll{Scroll::Direction::right, {0, 0, 64, 8}}}));
        for (int ms = 0; ms < 1000 && rig.module().glass(rig.clock.now()) == picture; ++ms) {
            rig.clock.sleep(std::chrono::milliseconds(1));
        }
        EXPECT_EQ(rig.module().glass(rig.clock.now()).at(32, 0), max_level) << name;
    }
}

TEST(SelfTest, PassesAndRestoresThePicture) {
    for (const auto& [name, bus] : {std::pair{"truly-oel9m1028", Bus::parallel_8080},
                                    {"newhaven-2.7", Bus::parallel_6800},
                                    {"generic-ssd1328", Bus::parallel_8080}}) {
        Rig rig(shrunk(name), {.bus = bus});
        const Frame picture = rig.noise();
        ASSERT_TRUE(rig.shows(picture));
        EXPECT_TRUE(sent(rig.driver->self_test())) << name;
        EXPECT_TRUE(rig.glass_is(picture));
        EXPECT_TRUE(rig.lawful());
    }
}

TEST(SelfTest, PutsLockAndScrollBack) {
    Profile profile = shrunk("dep128128d");
    profile.command_lock = true;
    Rig rig(profile, {.bus = Bus::parallel_6800});
    const Frame picture = rig.noise();
    ASSERT_TRUE(rig.shows(picture, {.scroll = Scroll{.area = {0, 0, 8, 8}}}));
    const sim::Registers before = rig.module().registers();
    EXPECT_TRUE(sent(rig.driver->self_test()));
    EXPECT_EQ(rig.module().registers(), before);
    EXPECT_TRUE(rig.glass_is(picture));
    EXPECT_TRUE(rig.lawful());
}

TEST(SelfTest, NamesWhatDiffered) {
    Rig rig(shrunk("newhaven-2.7"), {.bus = Bus::parallel_8080});
    const Frame picture = rig.noise();
    ASSERT_TRUE(rig.shows(picture));
    rig.module().spurious_reset();
    EXPECT_NE(rig.driver->self_test().value().message.find("the status reads"), std::string::npos);

    ASSERT_TRUE(sent(rig.driver->show(picture)));
    rig.board.stick(0x08, 0);
    EXPECT_NE(rig.driver->self_test().value().message.find("RAM row 0"), std::string::npos);
    rig.board.stick(0, 0);
    ASSERT_TRUE(sent(rig.driver->show(picture)));
    EXPECT_TRUE(rig.glass_is(picture));
}

TEST(SelfTest, NeedsAReadableBusAndALitPanel) {
    const auto refusal = [](const BoardSpec& spec, Power power) -> std::optional<Error::Kind> {
        Rig rig(shrunk("dep128128d"), spec);
        EXPECT_TRUE(rig.shows(rig.noise(), {.power = power}));
        try {
            static_cast<void>(rig.driver->self_test());
        } catch (const Error& error) {
            return error.kind();
        }
        return std::nullopt;
    };
    EXPECT_EQ(refusal({.bus = Bus::spi}, Power::on), Error::Kind::not_supported);
    EXPECT_EQ(refusal({.bus = Bus::parallel_8080, .tied = pin::rd}, Power::on),
              Error::Kind::not_supported);
    EXPECT_EQ(refusal({.bus = Bus::parallel_8080}, Power::sleep), Error::Kind::invalid);
}

TEST(PublicPanel, RunsOnTheSimulator) {
    std::mt19937 random(1);
    Panel first(find_profile("visionox-128x96"), {});
    const Frame picture = random_frame(random, {96, 128});
    const Settings turned{.rotation = Rotation::cw90};
    ASSERT_TRUE(sent(first.show(picture, turned)));

    Panel panel = std::move(first);
    EXPECT_TRUE(sent(panel.self_test()));
    for (panel.begin_refresh(); panel.refreshing();) {
        ASSERT_TRUE(sent(panel.refresh_step()));
    }
    panel.invalidate();
    ASSERT_TRUE(sent(panel.show(picture, turned)));
    EXPECT_EQ(panel.traffic().flushes, 2U);
    EXPECT_TRUE(same_picture(panel.simulation()->glass, picture.rotated(Rotation::cw90)));
    ASSERT_TRUE(sent(panel.power_off()));
    EXPECT_TRUE(same_picture(panel.simulation()->glass, Frame({128, 96})));
    EXPECT_EQ(panel.simulation()->violations, std::vector<std::string>{});
}

TEST(PublicPanel, OpensARealBusSendsNothingYetAndRecordsIt) {
    const Profile profile = shrunk("adafruit-1.5");
    FakeBoard board(profile, {.bus = Bus::i2c});
    const std::string path = board.folder() + "/trace";
    Panel panel(profile, board.wiring(), Trace{path});
    EXPECT_EQ(board.bytes(), 0);
    EXPECT_FALSE(panel.simulation());

    ASSERT_TRUE(sent(panel.show(Frame(profile.size))));
    EXPECT_TRUE(board.module().lit());
    std::string trace;
    std::getline(std::ifstream(path), trace, '\0');
    EXPECT_NE(trace.find(" i2c 3d:"), std::string::npos) << trace;
}

TEST(PublicPanel, ValidatesBeforeItOpens) {
    EXPECT_THROW(Panel(shrunk("zio-1.5", {7, 16}), {}), Error);
}

} // namespace
} // namespace ssd1327::test
