// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include <ssd1327/error.h>

#include "common/os/unique_fd.h"

namespace ssd1327 {

/// A device or line failed. open_transport() turns it into an Error, and a transfer into a Fault.
class DeviceError : public Error {
public:
    DeviceError(int number, const std::string& message, std::string field = "device")
        : Error(Kind::unavailable, message, std::move(field)), number_(number) {}

    std::error_code code() const { return {number_, std::generic_category()}; }

private:
    int number_;
};

/// Another user of this library has the device.
class DeviceInUse : public DeviceError {
public:
    using DeviceError::DeviceError;
};

/// A kind of node in /dev, and how to enable one.
struct NodeFamily {
    std::string_view bus;    ///< "SPI"
    std::string_view prefix; ///< "spidev"
    std::string_view group;  ///< The group that such nodes usually belong to.
    std::string_view enable; ///< A sentence on how to make them appear.
};

/// The paths of a family's nodes, in numerical order.
std::vector<std::string> list_nodes(const NodeFamily& family);

/// Throws DeviceError.
UniqueFd open_node(const NodeFamily& family, const std::string& path);

/// The cause and the fix for an errno from opening or using a node.
std::string explain_node_error(const NodeFamily& family, const std::string& path, int number);

/// A short file in sysfs; empty if it cannot be read.
std::string read_attribute(const std::string& path);

} // namespace ssd1327
