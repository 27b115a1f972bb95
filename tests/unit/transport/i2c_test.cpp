// SPDX-License-Identifier: MIT
#include "rig.h"

namespace ssd1327::test {
namespace {

using namespace std::chrono_literals;

CommandBuffer small_windows(int count) {
    CommandBuffer buffer;
    for (int i = 0; i < count; ++i) {
        buffer.command({0x15, 0, 0});
        buffer.append(CommandBuffer::Kind::data, Bytes{0xFF});
    }
    return buffer;
}

std::size_t bytes_in(const WireLog::Call& call) {
    std::size_t bytes = 0;
    for (const Bytes& message : call.messages) {
        bytes += message.size();
    }
    return bytes;
}

std::chrono::microseconds longest_call(const WireLog& log, int hz) {
    std::size_t clocks = 0;
    for (const WireLog::Call& call : log.calls) {
        clocks = std::max(clocks, 9 * bytes_in(call) + 11 * call.messages.size());
    }
    return std::chrono::microseconds(1s) * static_cast<int>(clocks) / hz + 50us;
}

TEST(I2c, DeliversOnEveryAdapter) {
    for (BoardSpec spec :
         {BoardSpec{}, BoardSpec{.i2c_max_messages = 1}, BoardSpec{.i2c_max_messages = 2},
          BoardSpec{.i2c_max_length = 255}, BoardSpec{.i2c_max_length = 2},
          BoardSpec{.i2c_max_messages = 1, .i2c_max_length = 60},
          BoardSpec{.i2c_adapter = I2cAdapter::smbus_block},
          BoardSpec{.i2c_adapter = I2cAdapter::smbus_byte}}) {
        spec.bus = Bus::i2c;
        Rig rig(spec);
        rig.start();
        rig.expect_faithful();
        const int refusals = rig.board.refusals();
        EXPECT_EQ(refusals > 0, spec.i2c_max_messages != 0 || spec.i2c_max_length != 0);
        rig.expect_faithful();
        EXPECT_EQ(rig.board.refusals(), refusals) << "the limits were not remembered";
    }
}

TEST(I2c, RunsShareACall) {
    Rig rig({.bus = Bus::i2c});
    ASSERT_TRUE(fine(rig.open().write(buffer_of({0x15, 1, 2}, {0xAB, 0xCD}))));
    ASSERT_EQ(rig.log.kinds(), "i");
    EXPECT_EQ(rig.log.calls[0].messages, (std::vector<Bytes>{{0, 0x15, 1, 2}, {0x40, 0xAB, 0xCD}}));
}

TEST(I2c, CallHasAtMost42Messages) {
    Rig rig({.bus = Bus::i2c});
    ASSERT_TRUE(fine(rig.open().write(small_windows(22))));
    ASSERT_EQ(rig.log.kinds(), "ii");
    EXPECT_EQ(rig.log.calls[0].messages.size(), 42U);
}

TEST(I2c, FrameGoesInEightCallsOfAboutAKilobyte) {
    Rig rig({.bus = Bus::i2c});
    ASSERT_TRUE(fine(rig.open().write(whole_frame())));
    EXPECT_EQ(rig.log.kinds(), "iiiiiiii");
    EXPECT_EQ(std::ranges::max(rig.log.sizes()), 1088U);
    EXPECT_EQ(rig.time_of(whole_frame()), 185'305us);
}

TEST(I2c, RunThatFitsInACallIsNotCut) {
    Rig rig({.bus = Bus::i2c});
    CommandBuffer buffer = whole_frame(Bytes(700));
    buffer.command({0x15, 0, 63});
    buffer.append(CommandBuffer::Kind::data, Bytes(700));
    ASSERT_TRUE(fine(rig.open().write(buffer)));
    EXPECT_EQ(rig.log.sizes(), (std::vector<std::size_t>{7, 701, 4, 701}));
    EXPECT_EQ(rig.log.kinds(), "ii");
}

TEST(I2c, LengthLimitAloneKeepsMessagesTogether) {
    Rig rig({.bus = Bus::i2c, .i2c_max_length = 64});
    ASSERT_TRUE(fine(rig.open().write(whole_frame())));
    rig.log.calls.clear();
    ASSERT_TRUE(fine(rig.transport->write(small_windows(5))));
    EXPECT_EQ(rig.log.kinds(), "i");
}

TEST(I2c, KeepsToMaxTransfer) {
    Rig rig({.bus = Bus::i2c});
    rig.wiring.max_transfer = 17;
    ASSERT_TRUE(fine(rig.open().write(buffer_of({}, Bytes(40)))));
    EXPECT_EQ(rig.log.sizes(), (std::vector<std::size_t>{17, 17, 9}));
}

TEST(I2c, MaxTransferBoundsTheWholeCall) {
    Rig rig({.bus = Bus::i2c});
    rig.wiring.max_transfer = 17;
    rig.start();
    rig.expect_faithful();
    for (const WireLog::Call& call : rig.log.calls) {
        ASSERT_LE(bytes_in(call), 17U);
    }
}

TEST(I2c, CallsAreSizedByTheClock) {
    for (const int hz : {5'000, 10'000, 100'000, 400'000}) {
        for (const bool in_device_tree : {true, false}) {
            SCOPED_TRACE(hz);
            Rig rig({.bus = Bus::i2c, .i2c_hz = hz, .i2c_hz_in_device_tree = in_device_tree});
            if (!in_device_tree) {
                rig.wiring.speed_hz = hz;
            }
            rig.start();
            rig.expect_faithful();
            EXPECT_LE(longest_call(rig.log, hz), 27ms);
            EXPECT_GE(longest_call(rig.log, hz), 24ms);
            EXPECT_EQ(rig.transport->costs().command_run_ns, 20 * (1'000'000'000 / hz));
        }
    }
}

TEST(I2c, AnUnknownSlowClockIsMeasuredAfterATimeOut) {
    Rig rig({.bus = Bus::i2c, .i2c_hz = 5'000, .i2c_hz_in_device_tree = false, .paced = true});
    rig.start();
    const Fault fault = rig.transport->write(whole_frame()).value();
    EXPECT_TRUE(mentions(fault.message, {"/dev/i2c-1 timed out", "speed_hz"}));
    rig.log.calls.clear();
    rig.expect_faithful();
    EXPECT_LE(longest_call(rig.log, 5'000), 27ms);
    EXPECT_EQ(rig.transport->costs().command_run_ns, 20 * 200'000);
}

TEST(I2c, AStuckBusIsNamedAndDoesNotSlowLaterCalls) {
    Rig rig({.bus = Bus::i2c, .paced = true});
    rig.start();
    rig.board.set_scl_stuck(true);
    ASSERT_TRUE(rig.transport->write(whole_frame()));
    EXPECT_TRUE(mentions(rig.transport->write(whole_frame()).value().message, {"stuck", "short"}));
    rig.board.set_scl_stuck(false);
    rig.expect_faithful();
    EXPECT_EQ(rig.time_of(whole_frame()), 185'305us);
}

TEST(I2c, CostsMatchTheModel) {
    Rig rig({.bus = Bus::i2c});
    const BusCosts costs = rig.open().costs();
    EXPECT_EQ((rig.time_of(buffer_of(Bytes(6), Bytes(300))) - bus_model::i2c_call).count(),
              306 * costs.byte_ns + costs.command_run_ns + costs.data_run_ns);
    rig.wiring.speed_hz = 100'000;
    EXPECT_EQ(rig.open().costs().command_run_ns, 200'000);
}

TEST(I2c, CostsIncludeTheCutsOfAnSmbusAdapter) {
    Rig rig({.bus = Bus::i2c, .i2c_adapter = I2cAdapter::smbus_block});
    const BusCosts costs = rig.open().costs();
    EXPECT_EQ(rig.time_of(buffer_of({}, Bytes(3200))).count(), 3200 * costs.byte_ns);
    EXPECT_EQ(costs.data_run_ns, 100'000);
}

TEST(I2c, AdapterThatTakesNothingIsAFault) {
    Rig rig({.bus = Bus::i2c, .i2c_max_length = 1});
    EXPECT_TRUE(mentions(rig.open().write(whole_frame()).value().message, {"adapter", "cannot"}));
}

TEST(I2c, NoAnswerNamesTheWiringAndTheOtherAddress) {
    for (const I2cAdapter adapter : {I2cAdapter::full, I2cAdapter::smbus_block}) {
        Rig rig({.bus = Bus::i2c, .i2c_address = 0x3D, .i2c_adapter = adapter});
        rig.start();
        rig.board.unplug();
        EXPECT_TRUE(mentions(rig.transport->write(whole_frame()).value().message,
                             {"no answer at address 0x3d", "/dev/i2c-1", "SDA", "0x3c"}));
        rig.board.plug();
        rig.expect_faithful();
    }
}

TEST(I2c, AddressIsTheProfilesUnlessGiven) {
    Rig rig({.bus = Bus::i2c, .i2c_address = 0x3D}, "waveshare-1.5");
    rig.wiring.address.reset();
    EXPECT_TRUE(fine(rig.open().write(buffer_of({0xAE}))));
}

TEST(I2c, NodeThatComesBackIsOpenedAgain) {
    Rig rig({.bus = Bus::i2c});
    rig.start();
    rig.board.remove_node(Node::i2c);
    EXPECT_EQ(rig.transport->write(whole_frame()).value().code, std::errc::no_such_device);
    EXPECT_TRUE(mentions(rig.transport->write(whole_frame()).value().message,
                         {"I2C is not enabled", "dtparam=i2c_arm=on", "i2c-dev"}));
    rig.board.add_node(Node::i2c);
    rig.expect_faithful();
}

TEST(I2c, PanelsShareABusButNotAnAddress) {
    Rig rig({.bus = Bus::i2c, .controls = 0});
    const auto first = open_transport(rig.profile, rig.wiring, {});
    EXPECT_TRUE(mentions(rig.open_error().what(), {"0x3c", "another ssd1327d"}));
    rig.wiring.address = 0x3D;
    EXPECT_NO_THROW(rig.open());
}

TEST(I2c, AddressOfAKernelDriverIsRefused) {
    Rig rig({.bus = Bus::i2c});
    rig.board.set_address_bound(true);
    EXPECT_TRUE(mentions(rig.open_error().what(), {"kernel driver", "0x3c", "overlay"}));
}

} // namespace
} // namespace ssd1327::test
