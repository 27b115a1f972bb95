// SPDX-License-Identifier: MIT
#include "rig.h"

namespace ssd1327::test {
namespace {

using namespace std::chrono_literals;

TEST(Spi, DeliversWithinEveryLimit) {
    for (const Bus bus : {Bus::spi, Bus::spi_3wire}) {
        for (const BoardSpec& spec :
             {BoardSpec{.bus = bus}, BoardSpec{.bus = bus, .spi_bufsiz = 1000},
              BoardSpec{.bus = bus, .spi_bufsiz = 32, .spi_alignment = 8},
              BoardSpec{.bus = bus, .spi_max_transfer = 64},
              BoardSpec{.bus = bus, .spi_max_transfer = 4}}) {
            Rig rig(spec);
            rig.start();
            rig.expect_faithful();
            EXPECT_EQ(rig.board.refusals() > 0, spec.spi_max_transfer != 0);
        }
    }
}

TEST(Spi, TransfersAreAsLongAsTheBufferAllows) {
    for (const auto& [bufsiz, longest] : {std::pair{4096, 4096U}, {65536, 8192U}, {1000, 896U}}) {
        Rig rig({.spi_bufsiz = bufsiz});
        ASSERT_TRUE(fine(rig.open().write(whole_frame())));
        EXPECT_EQ(std::ranges::max(rig.log.sizes()), longest);
    }
}

TEST(Spi, LearnsAControllersLimitOnce) {
    Rig rig({.spi_max_transfer = 64});
    ASSERT_TRUE(fine(rig.open().write(buffer_of({}, Bytes(100)))));
    ASSERT_TRUE(fine(rig.transport->write(buffer_of({}, Bytes(70)))));
    EXPECT_EQ(rig.log.sizes(), (std::vector<std::size_t>{64, 36, 64, 6}));
    EXPECT_EQ(rig.board.refusals(), 1);
}

TEST(Spi, KeepsToMaxTransfer) {
    Rig rig({});
    rig.wiring.max_transfer = 1;
    ASSERT_TRUE(fine(rig.open().write(buffer_of({0x81, 0x10}))));
    EXPECT_EQ(rig.log.sizes(), (std::vector<std::size_t>{1, 1}));
}

TEST(Spi, ClockIsTheProfilesUnlessGiven) {
    Rig rig({}, "generic-ssd1328");
    ASSERT_TRUE(fine(rig.open().write(buffer_of({0xAE}))));
    EXPECT_EQ(rig.log.calls.back().speed_hz, 4'000'000U);
    rig.wiring.speed_hz = 1'000'000;
    ASSERT_TRUE(fine(rig.open().write(buffer_of({0xAE}))));
    EXPECT_EQ(rig.log.calls.back().speed_hz, 1'000'000U);
    EXPECT_EQ(rig.transport->costs().byte_ns, 8000);
}

TEST(Spi, WritesDcOnlyWhenItChanges) {
    Rig rig({});
    rig.open();
    for (const CommandBuffer& buffer :
         {buffer_of({0xAE}), whole_frame(), buffer_of({}, {1}), CommandBuffer()}) {
        ASSERT_TRUE(fine(rig.transport->write(buffer)));
    }
    EXPECT_EQ(rig.log.kinds(), "dssdsss");
}

TEST(Spi, CostsMatchTheModel) {
    Rig rig({});
    const BusCosts costs = rig.open().costs();
    EXPECT_EQ(rig.time_of(buffer_of(Bytes(6), Bytes(300))).count(),
              306 * costs.byte_ns + costs.command_run_ns + costs.data_run_ns);
    EXPECT_EQ(rig.time_of(whole_frame()), 6'628'400ns);
}

TEST(Spi, TrailerFollowsDataBeforeCsRises) {
    Rig rig({}, "generic-ssd1328");
    rig.start({.spi_data_trailer = 0xE3});
    CommandBuffer buffer = buffer_of({}, Bytes(5000));
    buffer.command({0x81, 0x10});
    buffer.append(CommandBuffer::Kind::data, Bytes(1));
    ASSERT_TRUE(fine(rig.transport->write(buffer)));

    ASSERT_EQ(rig.log.kinds(), "dssdsdsds");
    EXPECT_TRUE(rig.log.calls[1].keep_selected && rig.log.calls[2].keep_selected &&
                rig.log.calls[6].keep_selected);
    EXPECT_EQ(rig.log.calls[4].messages[0], (Bytes{0xE3, 0x81, 0x10}));
    EXPECT_EQ(rig.log.calls[8].messages[0], Bytes{0xE3});
    EXPECT_FALSE(rig.log.calls[8].keep_selected);
    EXPECT_EQ(rig.board.module().violations(), std::vector<std::string>());
}

TEST(Spi, ThreeWiresPackNineBitWords) {
    Rig rig({.bus = Bus::spi_3wire});
    rig.wiring.lines.dc = "no such line";
    ASSERT_TRUE(fine(rig.open().write(buffer_of({0x81}, {0xFF, 0x01}))));
    // 0 10000001, 1 11111111, 1 00000001
    ASSERT_EQ(rig.log.kinds(), "s");
    EXPECT_EQ(rig.log.calls[0].messages[0],
              (Bytes{0b01000000, 0b11111111, 0b11100000, 0b00100000}));
}

TEST(Spi, CutTransferIsAFault) {
    Rig rig({});
    rig.open();
    rig.board.cut_after(3);
    const auto fault = rig.transport->write(whole_frame());
    ASSERT_TRUE(fault);
    EXPECT_EQ(fault->code, std::errc::io_error);
    EXPECT_TRUE(mentions(fault->message, {"/dev/spidev0.0", "wiring"}));
    EXPECT_EQ(rig.log.sizes(), std::vector<std::size_t>{3});
    EXPECT_TRUE(fine(rig.transport->write(whole_frame())));
}

TEST(Spi, NodeThatComesBackIsOpenedAgain) {
    Rig rig({});
    rig.start();
    rig.board.remove_node(Node::spi);
    EXPECT_TRUE(mentions(rig.transport->write(whole_frame()).value().message, {"gone away"}));
    EXPECT_TRUE(mentions(rig.transport->write(whole_frame()).value().message, {"does not exist"}));
    rig.board.add_node(Node::spi);
    rig.expect_faithful();
}

TEST(Spi, SecondUserIsRefused) {
    Rig rig({.bus = Bus::spi_3wire, .controls = 0});
    auto first = open_transport(rig.profile, rig.wiring, {});
    EXPECT_TRUE(mentions(rig.open_error().what(), {"/dev/spidev0.0", "another ssd1327d"}));
    first.reset();
    EXPECT_NO_THROW(rig.open());
}

TEST(Spi, MissingNodeSaysHowToGetOne) {
    Rig rig({});
    rig.wiring.device = "/dev/spidev1.0";
    EXPECT_TRUE(mentions(rig.open_error().what(), {"/dev/spidev1.0", "has /dev/spidev0.0"}));
    rig.board.remove_node(Node::spi);
    const Error error = rig.open_error();
    EXPECT_TRUE(mentions(error.what(), {"SPI is not enabled", "dtparam=spi=on", "config.txt"}));
    EXPECT_EQ(error.kind(), Error::Kind::unavailable);
    EXPECT_EQ(error.field(), "device");
}

TEST(Spi, ClosedNodeNamesItsGroup) {
    Rig rig({});
    rig.board.deny(Node::spi, 54321);
    EXPECT_TRUE(mentions(rig.open_error().what(), {"permission denied", "usermod -aG 54321"}));
    rig.board.deny(Node::spi, 0);
    EXPECT_TRUE(mentions(rig.open_error().what(), {"permission denied", "group spi", "udev"}));
}

TEST(Spi, NodeOfAnotherBusIsNamed) {
    Rig rig({});
    rig.wiring.device = "/dev/i2c-1";
    EXPECT_TRUE(mentions(rig.open_error().what(), {"not a valid SPI device", "/dev/spidev*"}));
}

TEST(Spi, CannotBeRead) {
    Rig rig({});
    Bytes status(1);
    EXPECT_FALSE(rig.open().readable());
    EXPECT_EQ(rig.transport->read(CommandBuffer::Kind::command, status).value().code,
              std::errc::operation_not_supported);
}

TEST(Tap, SeesWhatTheModuleSees) {
    for (const Bus bus :
         {Bus::spi, Bus::spi_3wire, Bus::i2c, Bus::parallel_8080, Bus::parallel_6800}) {
        WireLog tap;
        Rig rig({.bus = bus, .inverted = pin::dc, .spi_max_transfer = 64, .i2c_max_length = 32});
        ASSERT_TRUE(fine(rig.open({.tap = &tap}).set(pin::reset, true)));
        ASSERT_TRUE(fine(rig.transport->write(whole_frame(Bytes(200, 0x5A)))));
        ASSERT_TRUE(fine(rig.transport->park()));
        EXPECT_TRUE(tap.calls == rig.log.calls) << to_string(bus);
    }
}

} // namespace
} // namespace ssd1327::test
