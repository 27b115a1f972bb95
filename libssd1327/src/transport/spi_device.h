// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include <ssd1327/wiring.h>

#include "transport/device_node.h"
#include "wire/wire.h"

namespace ssd1327 {

/// A spidev node, locked against other panels. A failure throws DeviceError and closes the node,
/// which the next transfer opens again.
class SpiDevice {
public:
    SpiDevice(const Profile& profile, const Wiring& wiring, Wire* tap);

    std::uint32_t speed_hz() const { return speed_hz_; }

    /// The most bytes that a transfer may have, as far as is known.
    std::size_t limit() const { return limit_; }

    /// One call into the kernel. False if that was too long: nothing was sent, and limit() is
    /// lower.
    [[nodiscard]] bool transfer(std::span<const std::uint8_t> bytes, bool keep_selected);

private:
    void open();
    [[noreturn]] void fail(int number);

    std::string path_;
    std::uint32_t speed_hz_;
    std::size_t limit_;
    Wire* tap_;
    UniqueFd fd_;
};

} // namespace ssd1327
