// SPDX-License-Identifier: MIT
#include "transport/spi_device.h"

#include <linux/spi/spidev.h>
#include <sys/file.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <charconv>

#include <fmt/core.h>

namespace ssd1327 {
namespace {

constexpr NodeFamily spi_nodes{
    "SPI", "spidev", "spi",
    "On a Raspberry Pi, put dtparam=spi=on in /boot/firmware/config.txt and reboot"};

/// A 3-wire word needs two bytes.
constexpr std::size_t shortest_spi_limit = 2;

std::size_t spidev_buffer_size() {
    std::size_t size = 4096;
    const std::string text = read_attribute("/sys/module/spidev/parameters/bufsiz");
    std::from_chars(text.data(), text.data() + text.size(), size);

    // spidev rounds a transfer up to the DMA alignment, 128 on arm64, before it compares.
    constexpr std::size_t alignment = 128;
    return size < alignment ? std::max(size, shortest_spi_limit) : size - size % alignment;
}

} // namespace

SpiDevice::SpiDevice(const Profile& profile, const Wiring& wiring, Wire* tap)
    : path_(wiring.device),
      speed_hz_(wiring.speed_hz.value_or(profile.max_spi_hz)),
      limit_(spidev_buffer_size()),
      tap_(tap) {
    if (wiring.max_transfer) {
        limit_ = std::min(limit_, static_cast<std::size_t>(*wiring.max_transfer));
    }
    open();
}

void SpiDevice::open() {
    UniqueFd fd = open_node(spi_nodes, path_);
    // spidev lets any number of processes open a node, and their bytes would mix.
    if (::flock(fd.get(), LOCK_EX | LOCK_NB) < 0 && errno == EWOULDBLOCK) {
        throw DeviceInUse(EBUSY, fmt::format("{} is in use by another ssd1327d. Stop that one, or "
                                             "give each panel its own chip select",
                                             path_));
    }
    // The node keeps the mode that the last program set.
    std::uint8_t mode = SPI_MODE_0;
    if (::ioctl(fd.get(), SPI_IOC_WR_MODE, &mode) < 0) {
        fail(errno);
    }
    fd_ = std::move(fd);
}

bool SpiDevice::transfer(std::span<const std::uint8_t> bytes, bool keep_selected) {
    if (!fd_) {
        open();
    }
    spi_ioc_transfer message{};
    message.tx_buf = reinterpret_cast<std::uintptr_t>(bytes.data());
    message.len = static_cast<std::uint32_t>(bytes.size());
    message.speed_hz = speed_hz_; // The default of a Pi 4 is 125 MHz.
    message.bits_per_word = 8;
    message.cs_change =
        keep_selected ? 1 : 0; // On a message's last transfer it means "stay selected".

    if (::ioctl(fd_.get(), SPI_IOC_MESSAGE(1), &message) < 0) {
        if (errno != EMSGSIZE || bytes.size() <= shortest_spi_limit) {
            fail(errno);
        }
        // A controller's own limit cannot be queried. It is usually its FIFO: a power of two.
        limit_ = std::bit_floor(bytes.size() - 1);
        return false;
    }
    if (tap_ != nullptr) {
        tap_->spi(monotonic_clock().now(), speed_hz_, bytes, keep_selected);
    }
    return true;
}

void SpiDevice::fail(int number) {
    fd_ = {};
    if (number == EINVAL) {
        throw DeviceError(number, fmt::format("{} refuses mode 0 at {} Hz with up to {} bytes a "
                                              "transfer. Try another speed_hz or max_transfer",
                                              path_, speed_hz_, limit_));
    }
    throw DeviceError(number, explain_node_error(spi_nodes, path_, number));
}

} // namespace ssd1327
