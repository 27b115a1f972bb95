// SPDX-License-Identifier: MIT
#include "rig.h"

namespace ssd1327::test {
namespace {

class Parallel : public testing::TestWithParam<Bus> {
protected:
    /// The line that only reading needs.
    static Pins read_line() { return GetParam() == Bus::parallel_8080 ? pin::rd : pin::wr; }

    /// Writes `data` to the start of RAM, and reads it.
    static Bytes round_trip(Rig& rig, const Bytes& data) {
        EXPECT_TRUE(fine(rig.transport->write(whole_frame(data))));
        EXPECT_TRUE(fine(rig.transport->write(whole_frame({}))));
        Bytes read(1 + data.size());
        EXPECT_TRUE(fine(rig.transport->read(CommandBuffer::Kind::data, read)));
        return {read.begin() + 1, read.end()};
    }
};

TEST_P(Parallel, Delivers) {
    Rig rig({.bus = GetParam()});
    rig.start();
    rig.expect_faithful();
}

TEST_P(Parallel, DeliversWithTheFewestLines) {
    Rig rig({.bus = GetParam(), .tied = static_cast<Pins>(pin::cs | read_line())});
    rig.start();
    EXPECT_FALSE(rig.transport->readable());
    rig.expect_faithful();
}

TEST_P(Parallel, ReadsRamThroughTwoChipsAndInverters) {
    Rig rig({.bus = GetParam(), .inverted = 0x21 | pin::rd, .on_expander = 0xB0 | pin::cs});
    rig.start();
    ASSERT_TRUE(rig.transport->readable());
    for (const Bytes& data : {Bytes{0x00, 0xFF, 0x01, 0x80}, Bytes{0x5A, 0x5A, 0xC3}}) {
        EXPECT_EQ(round_trip(rig, data), data);
    }
    EXPECT_EQ(rig.board.module().violations(), std::vector<std::string>());
}

TEST_P(Parallel, ReadsTheStatus) {
    Rig rig({.bus = GetParam()}, "generic-ssd0323");
    rig.start();
    Bytes status(1);
    ASSERT_TRUE(fine(rig.transport->read(CommandBuffer::Kind::command, status)));
    EXPECT_EQ(status[0] & 0x40, 0x40) << "the display is off after a reset";
}

TEST_P(Parallel, StuckLineShowsInWhatIsRead) {
    Rig rig({.bus = GetParam()});
    rig.start();
    rig.board.stick(0x80, 0);
    EXPECT_EQ(round_trip(rig, {0xFF, 0x81}), (Bytes{0x7F, 0x01}));
}

TEST_P(Parallel, ByteTakesThreeCallsOrTwoIfItRepeats) {
    Rig rig({.bus = GetParam()});
    rig.start();
    ASSERT_TRUE(fine(rig.transport->write(buffer_of({}, {0}))));
    const auto selecting = 2 * bus_model::gpio_call;
    EXPECT_EQ((rig.time_of(buffer_of({}, {1, 2})) - selecting).count(),
              2 * rig.transport->costs().byte_ns);
    EXPECT_EQ(rig.time_of(buffer_of({}, {2, 2})) - selecting, 4 * bus_model::gpio_call);
}

TEST_P(Parallel, ParkingAndWakingLatchNothing) {
    for (const Pins tied : {Pins{0}, pin::cs, static_cast<Pins>(pin::cs | read_line())}) {
        Rig rig({.bus = GetParam(), .tied = tied});
        rig.start();
        ASSERT_TRUE(fine(rig.transport->write(buffer_of({}, {0xFF}))));
        ASSERT_TRUE(fine(rig.transport->park()));
        EXPECT_EQ(rig.board.high(), 0);

        rig.clock.sleep(std::chrono::seconds(1));
        ASSERT_TRUE(fine(rig.transport->set(pin::reset, true)));
        rig.clock.sleep(std::chrono::seconds(1));
        ASSERT_TRUE(fine(rig.transport->write(buffer_of({0x81, 0x42}))));
        EXPECT_EQ(rig.board.module().registers().contrast, 0x42);
        EXPECT_EQ(rig.board.module().violations(), std::vector<std::string>());
    }
}

TEST_P(Parallel, WorksAgainAfterAFailureAtAnyCall) {
    for (int calls = 0; calls < 10; ++calls) {
        Rig rig({.bus = GetParam()});
        rig.start();
        rig.board.cut_after(calls);
        const auto fault = rig.transport->write(buffer_of({}, {1, 2, 3}));
        EXPECT_TRUE(mentions(fault.value().message, {" line GPIO", "/dev/gpiochip0"}));
        EXPECT_EQ(round_trip(rig, {7, 8}), (Bytes{7, 8}));
    }
}

INSTANTIATE_TEST_SUITE_P(Buses, Parallel, testing::Values(Bus::parallel_8080, Bus::parallel_6800),
                         [](const auto& test) { return std::string(to_string(test.param)); });

} // namespace
} // namespace ssd1327::test
