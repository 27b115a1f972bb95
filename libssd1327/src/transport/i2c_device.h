// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "transport/device_node.h"
#include "wire/wire.h"

namespace ssd1327 {

/// One address on an i2c-dev node, locked against other panels. A failure throws DeviceError and
/// closes the node, which the next transfer opens again: a USB adapter that was unplugged reports
/// any errno, and the kernel cannot remove it while it is open.
class I2cDevice {
public:
    /// What one call may carry, as far as is known.
    struct Limits {
        std::size_t messages = 0;
        std::size_t message_bytes = 0; ///< At least 2.
    };

    I2cDevice(std::string path, int address, Wire* tap);

    const std::string& path() const { return path_; }
    std::uint8_t address() const { return address_; }
    Limits limits() const { return limits_; }

    /// Whether the adapter supports only SMBus transactions.
    bool smbus_only() const;

    /// One call into the kernel. False if the adapter cannot do it: nothing was sent, and limits()
    /// has changed.
    [[nodiscard]] bool transfer(std::span<const I2cMessage> messages);

    /// Whether anything acknowledges the address. Writes no byte, so any chip may be asked.
    bool answers();

private:
    void open();
    int write_messages(std::span<const I2cMessage> messages);
    int write_smbus(std::span<const std::uint8_t> bytes);
    bool lower_limits(std::span<const I2cMessage> refused);
    [[noreturn]] void fail(int number);

    std::string path_;
    std::uint8_t address_;
    Wire* tap_;
    UniqueFd fd_;
    unsigned long functions_ = 0;
    Limits limits_;
};

/// The address that the module's SA0 pin gives at its other level.
constexpr int other_i2c_address(int address) {
    return address ^ 1;
}

std::string explain_no_answer(const std::string& path, int address);

/// What the adapter's clock is set to, if the device tree gives it.
std::optional<std::uint32_t> i2c_clock_hz(const std::string& path);

} // namespace ssd1327
