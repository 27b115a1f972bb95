// SPDX-License-Identifier: MIT
// The transports never break most of the kernel's limits, so only these tests show that the fake
// would notice if they did.

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include "common/os/unique_fd.h"
#include "rig.h"

namespace ssd1327::test {
namespace {

/// The errno of a message of two equal transfers, or 0.
int spi_pair_error(std::uint32_t size, std::uint8_t bits = 8) {
    const UniqueFd fd(::open("/dev/spidev0.0", O_RDWR));
    const Bytes bytes(size);
    spi_ioc_transfer transfer{};
    transfer.tx_buf = reinterpret_cast<std::uintptr_t>(bytes.data());
    transfer.len = size;
    transfer.bits_per_word = bits;
    std::array transfers{transfer, transfer};
    return ::ioctl(fd.get(), SPI_IOC_MESSAGE(2), transfers.data()) < 0 ? errno : 0;
}

int i2c_call_error(std::uint32_t count, std::uint16_t size) {
    const UniqueFd fd(::open("/dev/i2c-1", O_RDWR));
    Bytes bytes(size, 0x40);
    std::vector<i2c_msg> messages(count, {0x3C, 0, size, bytes.data()});
    i2c_rdwr_ioctl_data call{messages.data(), count};
    return ::ioctl(fd.get(), I2C_RDWR, &call) < 0 ? errno : 0;
}

TEST(FakeKernel, SpiBufferLimitsTheWholeRoundedMessage) {
    Rig rig({.spi_bufsiz = 4000});
    EXPECT_EQ(spi_pair_error(1921), EMSGSIZE);
    EXPECT_EQ(spi_pair_error(2, 9), EINVAL);
    EXPECT_EQ(rig.log.kinds(), "");
    ASSERT_EQ(spi_pair_error(1920), 0);
    EXPECT_EQ(rig.log.calls[0].speed_hz, 125'000'000U);
}

TEST(FakeKernel, I2cDevHasItsLimits) {
    Rig rig({.bus = Bus::i2c});
    EXPECT_EQ(i2c_call_error(43, 2), EINVAL);
    EXPECT_EQ(i2c_call_error(1, 8193), EINVAL);
    EXPECT_EQ(rig.log.kinds(), "");
    EXPECT_EQ(i2c_call_error(42, 2), 0);

    const UniqueFd fd(::open("/dev/i2c-1", O_RDWR));
    ASSERT_EQ(::ioctl(fd.get(), I2C_SLAVE, 0x3CUL), 0);
    const Bytes frame(8193, 0x40);
    EXPECT_EQ(::write(fd.get(), frame.data(), frame.size()), 8192);
}

TEST(FakeKernel, SmbusAdapterTakesNoPlainMessage) {
    const Rig rig({.bus = Bus::i2c, .i2c_adapter = I2cAdapter::smbus_block});
    EXPECT_EQ(i2c_call_error(1, 2), EOPNOTSUPP);
}

TEST(FakeKernel, PacedFrameTakesItsTime) {
    Rig rig({.bus = Bus::i2c, .i2c_hz = 100'000, .paced = true});
    ASSERT_TRUE(fine(rig.open().write(whole_frame())));
    EXPECT_EQ(
        std::chrono::round<std::chrono::milliseconds>(rig.clock.now().time_since_epoch()).count(),
        744);
}

} // namespace
} // namespace ssd1327::test
