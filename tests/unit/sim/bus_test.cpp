// SPDX-License-Identifier: MIT
// Each bus interface, and the rules that belong to it.
#include "sim/sim_transport.h"
#include "support/manual_clock.h"
#include "unit/sim/rig.h"
#include "wire/cost_meter.h"

namespace ssd1327::test {
namespace {

Bytes first_of_ram(const Simulator& module, int count) {
    return {module.state().ram.begin(), module.state().ram.begin() + count};
}

TEST(FourWire, ACommandSurvivesCsRising) {
    Rig rig;
    rig.command({0x81});
    rig.command({0x33});
    EXPECT_EQ(rig.module.registers().contrast, 0x33);
    EXPECT_TRUE(blameless(rig.module));
}

TEST(FourWire, NeedsDcDriven) {
    Simulator module(bare_chip());
    module.spi({}, 1'000'000, Bytes{0xAE}, false);
    EXPECT_TRUE(broke(module, "floating"));
}

TEST(FourWire, ClockLimitIsTheLowerOfChipAndModule) {
    Profile truly = bare_chip();
    truly.max_spi_hz = 6'250'000;
    for (const auto& [profile, limit] : {std::pair{bare_chip(), 10'000'000U},
                                         {truly, 6'250'000U},
                                         {bare_chip(Controller::ssd1328), 4'000'000U},
                                         {bare_chip(Controller::ssd0323), 4'000'000U}}) {
        Rig rig(profile);
        rig.set(pin::dc, false);
        rig.module.spi({}, limit, Bytes{0xAE}, false);
        EXPECT_TRUE(blameless(rig.module));
        rig.module.spi({}, limit + 1, Bytes{0xAE}, false);
        EXPECT_TRUE(broke(rig.module, "clock", std::to_string(limit)));
    }
}

TEST(FourWire, Ssd1328NeedsANoOpBeforeCsRises) {
    Rig rig(bare_chip(Controller::ssd1328));
    rig.data({0x12});
    EXPECT_TRUE(blameless(rig.module));
    rig.set(pin::dc, true);
    rig.module.spi({}, 4'000'000, Bytes{0x34}, false);
    rig.command({0xE3});
    EXPECT_TRUE(broke(rig.module, "no-op"));
}

TEST(ThreeWire, TakesNineBitWordsAcrossCallsWhileCsIsLow) {
    Simulator module(bare_chip(), {.bus = Bus::spi_3wire});
    // 0 10000001, 0 00110011, 1 10100101, then five bits of padding.
    module.spi({}, 1'000'000, Bytes{0b0100'0000}, true);
    module.spi({}, 1'000'000, Bytes{0b1000'1100, 0b1111'0100, 0b1010'0000}, false);
    EXPECT_EQ(module.registers().contrast, 0x33);
    EXPECT_EQ(first_of_ram(module, 1), Bytes{0xA5});
    EXPECT_EQ(module.state().logic.column, 1);
    EXPECT_TRUE(blameless(module));
}

TEST(ThreeWire, DropsLeftoverBitsWhenCsRises) {
    Simulator module(bare_chip(), {.bus = Bus::spi_3wire});
    module.spi({}, 1'000'000, Bytes{0xFF}, false);
    module.spi({}, 1'000'000, Bytes{0b0101'0011, 0b1111'1111}, false); // A7
    EXPECT_EQ(module.registers().mode, 3);
    EXPECT_EQ(module.state().logic.column, 0);
}

void send_i2c(Simulator& module, std::uint8_t address, const Bytes& bytes) {
    const I2cMessage message{address, bytes};
    module.i2c({}, {&message, 1});
}

TEST(I2c, ControlBytesCoverOneByteOrTheRest) {
    Simulator module(bare_chip(), {.bus = Bus::i2c});
    send_i2c(module, 0x3C, {0x80, 0x81, 0x80, 0x40, 0xC0, 0x11, 0x40, 0x80, 0x00});
    EXPECT_EQ(module.registers().contrast, 0x40);
    EXPECT_EQ(first_of_ram(module, 3), (Bytes{0x11, 0x80, 0x00}));

    send_i2c(module, 0x3C, {0x00, 0xA7, 0xA1});
    send_i2c(module, 0x3C, {});
    send_i2c(module, 0x3C, {0x00, 0x05});
    EXPECT_EQ(module.registers().mode, 3);
    EXPECT_EQ(module.registers().start_line, 5);
    EXPECT_TRUE(blameless(module));
}

TEST(I2c, AnswersAtItsOwnAddressOnlyAndNotInReset) {
    Simulator module(bare_chip(), {.bus = Bus::i2c, .controls = pin::reset, .i2c_address = 0x3D});
    EXPECT_TRUE(module.acknowledges(0x3D));
    EXPECT_FALSE(module.acknowledges(0x3C));
    send_i2c(module, 0x3C, {0x00, 0xA7});
    EXPECT_EQ(module.registers().mode, 0);
    EXPECT_TRUE(broke(module, "i2c", "at 3D"));
    module.drive({}, pin::reset, 0);
    EXPECT_FALSE(module.acknowledges(0x3D));
}

TEST(I2c, ControlByteEndsInSixZeros) {
    Simulator module(bare_chip(), {.bus = Bus::i2c});
    send_i2c(module, 0x3C, {0xAE});
    EXPECT_TRUE(broke(module, "i2c", "control byte AE"));
}

TEST(Buses, MustBeTheStrappedOneAndOneThatTheChipHas) {
    Simulator on_spi(bare_chip());
    send_i2c(on_spi, 0x3C, {0x00, 0xAE});
    EXPECT_TRUE(broke(on_spi, "bus", "strapped"));

    Simulator older(bare_chip(Controller::ssd0323), {.bus = Bus::i2c});
    send_i2c(older, 0x3C, {0x00, 0xAE});
    EXPECT_TRUE(broke(older, "bus", "SSD0323"));
}

class Parallel : public testing::TestWithParam<Bus> {
protected:
    Parallel() { idle(); }

    static bool is_8080() { return GetParam() == Bus::parallel_8080; }
    static Pins write_strobe() { return is_8080() ? pin::wr : pin::rd; }
    static Pins idle_levels() { return is_8080() ? pin::wr | pin::rd : 0; }

    void drive(int which, int high) {
        module.drive({}, static_cast<Pins>(which), static_cast<Pins>(high));
    }
    void idle() { drive(pin::cs | pin::wr | pin::rd | pin::dc, idle_levels()); }

    void write(bool is_data, const Bytes& bytes) {
        drive(pin::dc | pin::wr, (is_data ? pin::dc : 0) | idle_levels());
        for (const std::uint8_t byte : bytes) {
            drive(pin::data | write_strobe(), byte | (write_strobe() & ~idle_levels()));
            drive(write_strobe(), idle_levels());
        }
    }

    int read(bool is_data) {
        drive(pin::dc | pin::wr, (is_data ? pin::dc : 0) | pin::wr);
        drive(pin::rd, ~idle_levels());
        const std::optional<std::uint8_t> byte = module.output();
        drive(pin::rd, idle_levels());
        EXPECT_FALSE(module.output());
        return byte ? *byte : -1;
    }

    Simulator module{bare_chip(), {.bus = GetParam(), .controls = pin::reset}};
};
INSTANTIATE_TEST_SUITE_P(Both, Parallel, testing::Values(Bus::parallel_8080, Bus::parallel_6800));

TEST_P(Parallel, ReadsRamBackAfterADummyRead) {
    write(false, {0xA0, 0x02});
    write(true, {0x12, 0x34, 0x56});
    write(false, {0x15, 0x01, 0x3F});
    module.release({}, pin::data);
    EXPECT_NE(read(true), 0x34);
    EXPECT_EQ(read(true), 0x34);
    EXPECT_EQ(read(true), 0x56);
    EXPECT_TRUE(blameless(module));
}

TEST_P(Parallel, StatusSaysWhetherTheDisplayIsOff) {
    EXPECT_EQ(read(false), 0xFF) << "the SSD1327's is not defined";
    module = Simulator(bare_chip(Controller::ssd0323), {.bus = GetParam(), .controls = pin::reset});
    idle();
    EXPECT_EQ(read(false), 0x40);
    write(true, Bytes(8192));
    write(false, {0xAF});
    module.release({}, pin::data);
    EXPECT_EQ(read(false), 0x00);
    EXPECT_TRUE(blameless(module));
}

TEST_P(Parallel, IgnoresStrobesWithoutCs) {
    drive(pin::cs, pin::cs);
    write(false, {0xA7});
    EXPECT_EQ(module.registers().mode, 0);
    EXPECT_EQ(read(false), -1);
}

TEST_P(Parallel, AllLinesLowAndBackIsNoCycle) {
    drive(pin::cs | pin::wr | pin::rd | pin::dc | pin::data | pin::reset, 0);
    drive(pin::cs | pin::wr | pin::rd, pin::cs | idle_levels());
    EXPECT_TRUE(blameless(module));
}

TEST_P(Parallel, ReadingAgainstTheHostIsContention) {
    write(false, {0xAE});
    read(false);
    EXPECT_TRUE(broke(module, "contention"));
}

TEST_P(Parallel, DataMustHoldAtTheLatchingEdge) {
    drive(pin::data | write_strobe(), 0xAE | (write_strobe() & ~idle_levels()));
    drive(pin::data | write_strobe(), idle_levels());
    EXPECT_TRUE(broke(module, "strobe", "D0 to D7"));
}

TEST_P(Parallel, DcMustComeBeforeTheStrobe) {
    drive(pin::data, 0);
    drive(pin::dc | write_strobe(), pin::dc | (write_strobe() & ~idle_levels()));
    EXPECT_TRUE(broke(module, "strobe", "tAS"));
    module.clear_violations();
    drive(pin::dc, 0);
    EXPECT_TRUE(broke(module, "strobe", "during"));
}

TEST_P(Parallel, WritingNeedsTheDataLinesDriven) {
    drive(pin::dc, pin::dc);
    drive(write_strobe(), ~idle_levels());
    drive(write_strobe(), idle_levels());
    EXPECT_TRUE(broke(module, "floating"));
}

TEST(Bus8080, CsMustOutlastWr) {
    Simulator module(bare_chip(), {.bus = Bus::parallel_8080});
    module.drive({}, pin::data | pin::dc | pin::cs | pin::wr, 0xAE);
    module.drive({}, pin::cs | pin::wr, pin::cs | pin::wr);
    EXPECT_TRUE(broke(module, "strobe", "tCSF"));
}

TEST(SimTransport, WritesReadsAndCostsWhatItSays) {
    ManualClock clock;
    CostMeter meter;
    SimTransport transport(bare_chip(Controller::ssd1328), clock,
                           {.spi_data_trailer = 0xE3, .tap = &meter});
    EXPECT_FALSE(transport.found_high(pin::vci));
    EXPECT_FALSE(transport.set(pin::vci, true));
    EXPECT_FALSE(transport.set(pin::reset, false));
    clock.sleep(2ms);
    EXPECT_FALSE(transport.set(pin::reset, true));
    EXPECT_TRUE(transport.found_high(pin::vci));

    const auto before = meter.totals().time;
    CommandBuffer buffer;
    buffer.command({0x15, 0x02, 0x03});
    buffer.append(CommandBuffer::Kind::data, Bytes{0x12, 0x34});
    EXPECT_FALSE(transport.write(buffer));
    const BusCosts costs = transport.costs();
    EXPECT_EQ((meter.totals().time - before).count(),
              costs.command_run_ns + costs.data_run_ns + 5 * costs.byte_ns);

    buffer.clear();
    buffer.command({0x75, 0x00, 0x7F});
    EXPECT_FALSE(transport.write(buffer));
    Bytes back(3);
    EXPECT_FALSE(transport.read(CommandBuffer::Kind::data, back));
    EXPECT_EQ(Bytes(back.begin() + 1, back.end()), (Bytes{0x12, 0x34}));

    EXPECT_FALSE(transport.park());
    EXPECT_FALSE(transport.set(pin::vci, false));
    EXPECT_TRUE(blameless(transport.simulator()));
}

TEST(CostMeter, FollowsTheModel) {
    CostMeter meter;
    const Bytes bytes(100);
    meter.drive({}, pin::dc, 0);
    meter.spi({}, 1, bytes, false);
    EXPECT_EQ(meter.totals().time, 5us + 20us + 80us);

    meter = {};
    const std::array<I2cMessage, 2> messages{{{0x3C, bytes}, {0x3C, {}}}};
    meter.i2c({}, messages);
    EXPECT_EQ(meter.totals().time, 50us + 2500ns * (9 * 101 + 2) + 2500ns * (9 + 2));
    EXPECT_EQ(meter.totals().bytes, 100);
    EXPECT_EQ(meter.totals().calls, 1);
}

} // namespace
} // namespace ssd1327::test
