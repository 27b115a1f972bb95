// SPDX-License-Identifier: MIT
#include "transport/i2c_device.h"

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>

#include <fmt/core.h>

namespace ssd1327 {
namespace {

constexpr NodeFamily i2c_nodes{
    "I2C", "i2c-", "i2c",
    "On a Raspberry Pi, put dtparam=i2c_arm=on in /boot/firmware/config.txt and reboot; the "
    "i2c-dev module must be loaded too (sudo modprobe i2c-dev)"};

constexpr std::size_t longest_i2c_message = 8192; // i2c-dev's own limit.
constexpr std::size_t shortest_i2c_message = 2;

/// Adapters differ in how they report a missing acknowledge.
bool is_no_answer(int number) {
    return number == ENXIO || number == EREMOTEIO;
}

/// 0 or an errno.
int smbus_call(int fd, std::uint8_t direction, std::uint8_t command, std::uint32_t kind,
               i2c_smbus_data* data) {
    i2c_smbus_ioctl_data call{direction, command, kind, data};
    return ::ioctl(fd, I2C_SMBUS, &call) < 0 ? errno : 0;
}

/// Panels share a bus, so each locks the byte at its address rather than the whole node.
bool locked_by_another(int fd, std::uint8_t address) {
    struct flock range{};
    range.l_type = F_WRLCK;
    range.l_whence = SEEK_SET;
    range.l_start = address;
    range.l_len = 1;
    return ::fcntl(fd, F_OFD_SETLK, &range) < 0 && errno == EAGAIN;
}

} // namespace

I2cDevice::I2cDevice(std::string path, int address, Wire* tap)
    : path_(std::move(path)), address_(static_cast<std::uint8_t>(address)), tap_(tap) {
    open();
}

bool I2cDevice::smbus_only() const {
    return (functions_ & I2C_FUNC_I2C) == 0;
}

void I2cDevice::open() {
    UniqueFd fd = open_node(i2c_nodes, path_);
    if (::ioctl(fd.get(), I2C_FUNCS, &functions_) < 0 ||
        ::ioctl(fd.get(), I2C_SLAVE, static_cast<unsigned long>(address_)) < 0) {
        if (errno != EBUSY) {
            fail(errno);
        }
        throw DeviceError(EBUSY,
                          fmt::format("a kernel driver has address {:#04x} on {}. Remove its "
                                      "overlay from config.txt, or unbind it",
                                      address_, path_),
                          "address");
    }
    if (locked_by_another(fd.get(), address_)) {
        throw DeviceInUse(EBUSY,
                          fmt::format("address {:#04x} on {} is in use by another ssd1327d. Stop "
                                      "that one, or give each panel its own address",
                                      address_, path_),
                          "address");
    }

    if (!smbus_only()) {
        limits_ = {I2C_RDWR_IOCTL_MAX_MSGS, longest_i2c_message};
    } else if ((functions_ & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) != 0) {
        limits_ = {1, 1 + I2C_SMBUS_BLOCK_MAX};
    } else if ((functions_ & I2C_FUNC_SMBUS_WRITE_BYTE_DATA) != 0) {
        limits_ = {1, shortest_i2c_message};
    } else {
        fail(EOPNOTSUPP);
    }
    fd_ = std::move(fd);
}

bool I2cDevice::transfer(std::span<const I2cMessage> messages) {
    if (!fd_) {
        open(); // It may be a different adapter now, with other limits.
        return false;
    }
    const int number =
        smbus_only() ? write_smbus(messages.front().bytes) : write_messages(messages);
    if (number == EOPNOTSUPP && lower_limits(messages)) {
        return false;
    }
    if (number != 0) {
        fail(number);
    }
    if (tap_ != nullptr) {
        tap_->i2c(monotonic_clock().now(), messages);
    }
    return true;
}

int I2cDevice::write_messages(std::span<const I2cMessage> messages) {
    std::array<i2c_msg, I2C_RDWR_IOCTL_MAX_MSGS> list{};
    std::ranges::transform(messages, list.begin(), [](const I2cMessage& message) {
        return i2c_msg{message.address, 0, static_cast<std::uint16_t>(message.bytes.size()),
                       const_cast<std::uint8_t*>(message.bytes.data())};
    });
    i2c_rdwr_ioctl_data call{list.data(), static_cast<std::uint32_t>(messages.size())};
    const int sent = ::ioctl(fd_.get(), I2C_RDWR, &call);
    if (sent < 0) {
        return errno;
    }
    return static_cast<std::size_t>(sent) == messages.size() ? 0 : EREMOTEIO;
}

int I2cDevice::write_smbus(std::span<const std::uint8_t> bytes) {
    // What SMBus calls the command is simply the first byte on the wire.
    const auto rest = bytes.subspan(1);
    i2c_smbus_data data{};
    if ((functions_ & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) == 0) {
        data.byte = rest.front();
        return smbus_call(fd_.get(), I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_BYTE_DATA, &data);
    }
    data.block[0] = static_cast<std::uint8_t>(rest.size());
    std::ranges::copy(rest, &data.block[1]);
    return smbus_call(fd_.get(), I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_I2C_BLOCK_DATA, &data);
}

// The kernel checks an adapter's quirks before it sends, but does not say which one was broken.
bool I2cDevice::lower_limits(std::span<const I2cMessage> refused) {
    if (refused.size() > 1) {
        limits_.messages = 1;
        return true;
    }
    const std::size_t size = refused.front().bytes.size();
    if (size <= shortest_i2c_message) {
        return false;
    }
    limits_.message_bytes = std::bit_floor(size - 1);
    if (!smbus_only()) {
        limits_.messages = I2C_RDWR_IOCTL_MAX_MSGS; // Perhaps only the length was wrong.
    }
    return true;
}

bool I2cDevice::answers() {
    if (!fd_) {
        open();
    }
    int number = EOPNOTSUPP;
    if ((functions_ & I2C_FUNC_SMBUS_QUICK) != 0) {
        number = smbus_call(fd_.get(), I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, nullptr);
    }
    if (number == EOPNOTSUPP) { // Some adapters cannot send an address alone.
        i2c_smbus_data data{};
        number = smbus_call(fd_.get(), I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data);
    }
    // Several adapters have only EIO to say that nothing answered.
    if (number != 0 && number != EIO && !is_no_answer(number)) {
        fail(number);
    }
    return number == 0;
}

void I2cDevice::fail(int number) {
    fd_ = {};
    if (is_no_answer(number)) {
        throw DeviceError(number, explain_no_answer(path_, address_), "address");
    }
    if (number == EOPNOTSUPP) {
        throw DeviceError(number,
                          fmt::format("the adapter behind {} cannot make the transfers that "
                                      "the panel needs. Use another, such as i2c-gpio",
                                      path_));
    }
    if (number == ETIMEDOUT || number == EAGAIN || number == EBUSY) {
        throw DeviceError(number, fmt::format("the bus of {} is stuck ({}). Check for a short on "
                                              "SDA or SCL, and that both have pull-up resistors",
                                              path_, std::generic_category().message(number)));
    }
    throw DeviceError(number, explain_node_error(i2c_nodes, path_, number));
}

std::string explain_no_answer(const std::string& path, int address) {
    return fmt::format(
        "no answer at address {:#04x} on {}. Check the wiring of SDA, SCL and power, and that the "
        "module is set to I2C; or try address {:#04x}",
        address, path, other_i2c_address(address));
}

std::optional<std::uint32_t> i2c_clock_hz(const std::string& path) {
    struct stat node{};
    if (::stat(path.c_str(), &node) < 0) {
        return std::nullopt;
    }
    const std::string cell =
        read_attribute(fmt::format("/sys/dev/char/{}:{}/device/of_node/clock-frequency",
                                   major(node.st_rdev), minor(node.st_rdev)));
    std::uint32_t hz = 0;
    for (const char byte : cell) { // Big-endian, like all of the device tree.
        hz = hz << 8 | static_cast<std::uint8_t>(byte);
    }
    return cell.size() == sizeof hz && hz != 0 ? std::optional(hz) : std::nullopt;
}

} // namespace ssd1327
