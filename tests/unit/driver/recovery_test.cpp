// SPDX-License-Identifier: MIT
// Transfers that stop at any byte.
#include "rig.h"

namespace ssd1327::test {
namespace {

struct Victim {
    const char* name;
    const char* profile;
    Bus bus;
    Pins controls;
    bool command_lock = false;
};

struct Step {
    Frame picture;
    Settings settings;
};

/// Start-up, then every kind of update, so that each command with parameters is sent.
std::vector<Step> script_for(Rig& rig) {
    std::vector<Step> steps{{rig.noise(), {}}};
    const auto then = [&]() -> Step& { return steps.emplace_back(Step(steps.back())); };
    then().picture.fill({1, 3, 4, 5}, 9);
    const Frame moved = scrolled_up(rig.random, steps.back().picture, 2);
    then().picture = moved;
    then().settings.contrast = 77;
    if (glass_levels(rig.profile) > 2) {
        steps.back().settings.gray_table = gamma_gray_table(rig.profile, 2);
    }
    if (rig.profile.controller == Controller::ssd1327) {
        then().settings.scroll = Scroll{.area = {2, 1, 4, 9}, .frames_per_step = 256};
    }
    then().settings.power = Power::sleep;
    then().settings = {};
    then().settings.power = Power::off;
    return steps;
}

/// All that a recovered chip must share with one that saw no fault.
sim::Registers lasting_registers(Rig& rig) {
    sim::Registers registers = rig.module().registers();
    registers.start_line = 0;
    return registers;
}

class Recovery : public testing::TestWithParam<Victim> {
protected:
    static Profile profile_of(Size size) {
        Profile profile = shrunk(GetParam().profile, size);
        if (GetParam().command_lock) {
            profile.command_lock = true;
        }
        return profile;
    }

    BoardSpec spec{.bus = GetParam().bus, .controls = GetParam().controls};
};

// The glass is small enough to cut at every data byte as well as at every command byte.
TEST_P(Recovery, ACutAtEveryByteEndsInTheRightGlassAndRegisters) {
    Rig rig(profile_of({8, 16}), spec);
    const std::vector<Step> steps = script_for(rig);
    std::vector<sim::Registers> healthy;
    for (const Step& step : steps) {
        ASSERT_TRUE(rig.shows(step.picture, step.settings));
        healthy.push_back(lasting_registers(rig));
    }

    const int script_bytes = rig.board.bytes();
    for (int cut = 0; cut < script_bytes; ++cut) {
        SCOPED_TRACE(testing::Message() << "cut after " << cut << " of " << script_bytes);
        rig.module().brown_out();
        rig.driver->invalidate();
        rig.board.cut_after(cut);
        std::size_t at = 0;
        while (at < steps.size() && !rig.driver->show(steps[at].picture, steps[at].settings)) {
            ++at;
        }
        ASSERT_LT(at, steps.size()) << "the cut was not reported";
        rig.module().clear_violations(); // The cut itself can drop the SSD1328's closing no-op.

        const Step& step = steps[at];
        ASSERT_TRUE(sent(rig.driver->show(step.picture, step.settings)));
        ASSERT_TRUE(rig.glass_is(step.picture, step.settings));
        if (step.settings.power == Power::on) {
            ASSERT_EQ(lasting_registers(rig), healthy[at]);
        }
        // Without a reset line, padding lands in the parameters of the command that was cut.
        if ((spec.controls & pin::reset) == 0) {
            rig.module().clear_violations();
        }
        ASSERT_TRUE(rig.shows(rig.noise()));
    }
}

TEST_P(Recovery, SurvivesAStormOfCutsResetsAndFlipsAtFullSize) {
    Rig rig(profile_of(find_profile(GetParam().profile).size), spec);
    Frame picture = rig.noise();
    for (int round = 0; round < 12; ++round) {
        SCOPED_TRACE(round);
        // Some cuts fall in the recovery from the one before, and some in a refresh.
        for (int blow = 0; blow < 3; ++blow) {
            picture = scrolled_up(rig.random, picture, random_int(rig.random, 0, 30));
            rig.board.cut_after(random_int(rig.random, 0, rig.random() % 2 == 0 ? 70 : 9000));
            if (!rig.driver->show(picture)) {
                static_cast<void>(rig.refresh());
            }
        }
        rig.board.cut_after(-1);
        ASSERT_TRUE(sent(rig.driver->show(picture)));
        ASSERT_TRUE(rig.glass_is(picture));

        round % 3 == 0 ? rig.module().brown_out() : rig.module().spurious_reset();
        rig.module().flip_register(rig.random());
        picture.fill(random_rect(rig.random, picture.size()), round);
        ASSERT_TRUE(sent(rig.driver->show(picture)));
        ASSERT_TRUE(rig.refresh());
        ASSERT_TRUE(rig.glass_is(picture));
    }
}

INSTANTIATE_TEST_SUITE_P(
    On, Recovery,
    testing::Values(Victim{"spi", "generic-ssd1327", Bus::spi, 0},
                    Victim{"spi_with_reset", "generic-ssd1327", Bus::spi, pin::reset},
                    Victim{"spi_3wire", "generic-ssd1327", Bus::spi_3wire, 0},
                    Victim{"spi_3wire_with_reset", "generic-ssd1327", Bus::spi_3wire, pin::reset},
                    Victim{"i2c", "truly-oel9m1028", Bus::i2c, 0},
                    Victim{"i2c_with_all_lines", "truly-oel9m1028", Bus::i2c, all_controls},
                    Victim{"i2c_locked", "zjy-m150", Bus::i2c, 0, true},
                    Victim{"ssd1328", "generic-ssd1328", Bus::spi, 0},
                    Victim{"ssd1328_with_reset", "generic-ssd1328", Bus::spi, pin::reset},
                    Victim{"ssd0323", "pictiva-128x64", Bus::spi, 0},
                    Victim{"ssd0323_with_reset", "pictiva-128x64", Bus::spi, pin::reset},
                    Victim{"ssd1322_locked", "generic-ssd1322", Bus::spi, 0, true},
                    Victim{"ssd1322_with_reset", "generic-ssd1322", Bus::spi_3wire, pin::reset},
                    Victim{"ssd1362_locked", "generic-ssd1362", Bus::i2c, 0, true},
                    Victim{"ssd1362_with_reset", "generic-ssd1362", Bus::spi, pin::reset},
                    Victim{"ssd1306", "generic-ssd1306", Bus::i2c, 0},
                    Victim{"ssd1306_with_reset", "ssd1306-128x32", Bus::spi, pin::reset},
                    Victim{"ssd1309_locked", "generic-ssd1309", Bus::i2c, 0, true},
                    Victim{"ssd1309_with_reset", "generic-ssd1309", Bus::spi, pin::reset},
                    Victim{"sh1106", "generic-sh1106", Bus::i2c, 0},
                    Victim{"sh1106_with_reset", "generic-sh1106", Bus::spi, pin::reset}),
    [](const auto& test) { return test.param.name; });

TEST(RandomRecovery, CutsEndInTheRightGlassOnEveryProfile) {
    for (const Profile& profile : profiles()) {
        SCOPED_TRACE(profile.name);
        Rig rig(shrunk(profile.name, {16, 24}),
                {.bus = profile.buses.front() == Bus::i2c ? Bus::i2c : Bus::spi, .controls = 0});
        for (int round = 0; round < 20; ++round) {
            const Frame picture = rig.noise();
            rig.driver->invalidate();
            rig.board.cut_after(random_int(rig.random, 0, 90));
            ASSERT_TRUE(rig.driver->show(picture)) << "the cut was not reported";
            ASSERT_TRUE(sent(rig.driver->show(picture)));
            ASSERT_TRUE(rig.glass_is(picture));
        }
    }
}

TEST(ParallelRecovery, AFailedGpioCallAnywhereInStartUpIsMended) {
    for (const Bus bus : {Bus::parallel_8080, Bus::parallel_6800}) {
        Rig rig(shrunk("dep128128d", {2, 16}), {.bus = bus, .controls = 0});
        ASSERT_TRUE(rig.shows(rig.noise()));
        const int calls = rig.board.bytes();
        for (int cut = 0; cut < calls; ++cut) {
            const Frame picture = rig.noise();
            rig.driver->invalidate();
            rig.board.cut_after(cut);
            static_cast<void>(rig.driver->show(picture));
            rig.board.cut_after(-1);
            ASSERT_TRUE(sent(rig.driver->show(picture))) << cut;
            ASSERT_TRUE(rig.glass_is(picture)) << cut;
        }
    }
}

TEST(Replugging, TheModuleGetsItsTimeAndThePicture) {
    Rig rig(shrunk("truly-oel9m1028"), {.bus = Bus::i2c, .controls = 0});
    ASSERT_TRUE(rig.shows(rig.noise()));
    rig.board.unplug();
    const Frame picture = rig.noise();
    EXPECT_TRUE(rig.driver->show(picture));
    EXPECT_TRUE(rig.driver->show(picture));

    rig.board.plug();
    const Instant plugged = rig.clock.now();
    EXPECT_TRUE(rig.shows(picture));
    EXPECT_GE(rig.clock.now() - plugged, std::chrono::milliseconds(300));
}

} // namespace
} // namespace ssd1327::test
