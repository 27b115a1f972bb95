// SPDX-License-Identifier: MIT
// i2c-dev, and the adapter's quirks that the I2C core checks before it sends anything.

#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "support/kernel/kernel.h"

namespace ssd1327::test {
namespace {

constexpr std::size_t i2c_dev_max_length = 8192;

unsigned long adapter_functions(const BoardSpec& spec) {
    const unsigned long bytewise = I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA |
                                   (spec.i2c_no_zero_length ? 0 : I2C_FUNC_SMBUS_QUICK);
    return bytewise | (spec.i2c_adapter != I2cAdapter::smbus_byte ? I2C_FUNC_SMBUS_I2C_BLOCK : 0) |
           (spec.i2c_adapter == I2cAdapter::full ? I2C_FUNC_I2C : 0);
}

bool module_answers(const BoardState& board, int address) {
    const Pins high = board.high();
    const bool unpowered = (board.spec.controls & pin::vci & ~high) != 0;
    const bool in_reset = (board.driven() & pin::reset & ~high) != 0;
    return board.spec.bus == Bus::i2c && board.plugged && address == board.spec.i2c_address &&
           !unpowered && !in_reset;
}

bool breaks_quirk(const BoardSpec& spec, std::span<const I2cMessage> messages) {
    return (spec.i2c_max_messages != 0 && std::ssize(messages) > spec.i2c_max_messages) ||
           std::ranges::any_of(messages, [&](const I2cMessage& message) {
               return (spec.i2c_max_length != 0 &&
                       std::ssize(message.bytes) > spec.i2c_max_length) ||
                      (spec.i2c_no_zero_length && message.bytes.empty());
           });
}

int send_i2c_messages(Kernel& kernel, std::span<const I2cMessage> messages) {
    BoardState& board = kernel.state();
    if (breaks_quirk(board.spec, messages)) {
        return kernel.refuse(EOPNOTSUPP);
    }
    std::size_t clocks = 0;
    for (const I2cMessage& message : messages) {
        const bool answered = module_answers(board, message.address);
        clocks += 9 * (answered ? message.bytes.size() + 1 : 1) + 2;
    }
    // A Pi's drivers give a whole call one second. What was sent by then has arrived.
    const auto hz = static_cast<std::uint32_t>(board.spec.i2c_hz);
    kernel.occupy_bus(std::min<std::size_t>(clocks, hz), hz);
    if (board.scl_stuck) {
        return -ETIMEDOUT;
    }
    std::size_t bytes_in_time = hz / 9;

    std::vector<I2cMessage> sent;
    int result = 0;
    for (const I2cMessage& message : messages) {
        if (!module_answers(board, message.address) ||
            (board.spec.i2c_deaf_after_repeated_start && !sent.empty())) {
            result = -EREMOTEIO;
            break;
        }
        const auto bytes =
            message.bytes.first(kernel.pass(std::min(message.bytes.size(), bytes_in_time)));
        bytes_in_time -= bytes.size();
        if (!bytes.empty()) {
            sent.push_back({message.address, bytes});
        }
        if (bytes.size() < message.bytes.size()) {
            result = -EREMOTEIO;
            break;
        }
    }
    if (!sent.empty()) {
        kernel.wire().i2c(kernel.now(), sent);
    }
    return clocks > hz ? kernel.refuse(ETIMEDOUT) : result;
}

int i2c_rdwr(Kernel& kernel, const i2c_rdwr_ioctl_data& call) {
    if (call.nmsgs == 0 || call.nmsgs > I2C_RDWR_IOCTL_MAX_MSGS) {
        return kernel.refuse(EINVAL);
    }
    std::vector<I2cMessage> messages;
    for (const i2c_msg& message : std::span(call.msgs, call.nmsgs)) {
        if (message.len > i2c_dev_max_length) {
            return kernel.refuse(EINVAL);
        }
        if (message.flags != 0) {
            return kernel.refuse(EOPNOTSUPP); // Nothing on this bus can be read.
        }
        messages.push_back({static_cast<std::uint8_t>(message.addr), {message.buf, message.len}});
    }
    if (kernel.state().spec.i2c_adapter != I2cAdapter::full) {
        return kernel.refuse(EOPNOTSUPP);
    }
    const int error = send_i2c_messages(kernel, messages);
    return error != 0 ? error : static_cast<int>(call.nmsgs);
}

int i2c_smbus(Kernel& kernel, std::uint8_t address, const i2c_smbus_ioctl_data& call) {
    const BoardState& board = kernel.state();
    const bool writes = call.read_write == I2C_SMBUS_WRITE;
    std::vector<std::uint8_t> bytes;
    if (!writes && call.size == I2C_SMBUS_BYTE) {
        call.data->byte = 0xFF;
        return module_answers(board, address) ? 0 : -ENXIO;
    }
    if (writes && call.size == I2C_SMBUS_BYTE_DATA) {
        bytes = {call.command, call.data->byte};
    } else if (writes && call.size == I2C_SMBUS_I2C_BLOCK_DATA &&
               board.spec.i2c_adapter != I2cAdapter::smbus_byte) {
        if (call.data->block[0] > I2C_SMBUS_BLOCK_MAX) {
            return kernel.refuse(EINVAL);
        }
        bytes.assign(call.data->block, call.data->block + 1 + call.data->block[0]);
        bytes.at(0) = call.command;
    } else if (call.size != I2C_SMBUS_QUICK) {
        return kernel.refuse(EOPNOTSUPP);
    }
    const I2cMessage message{address, bytes};
    const int error = send_i2c_messages(kernel, {&message, 1});
    return error == -EREMOTEIO ? -ENXIO : error; // As SMBus controllers report it.
}

/// As the kernel does. Python's buffer is not aligned.
template <typename Type>
Type copied(const void* argument) {
    Type value{};
    std::memcpy(&value, argument, sizeof value);
    return value;
}

} // namespace

int i2c_dev_ioctl(Kernel& kernel, OpenFile& file, unsigned long request, void* argument) {
    const BoardState& board = kernel.state();
    switch (request) {
    case I2C_FUNCS: {
        const unsigned long functions = adapter_functions(board.spec);
        std::memcpy(argument, &functions, sizeof functions); // Python's buffer is not aligned.
        return 0;
    }
    case I2C_SLAVE: {
        const auto address = reinterpret_cast<std::intptr_t>(argument);
        if (address < 0 || address > 0x7F) {
            return kernel.refuse(EINVAL);
        }
        if (board.address_bound && address == board.spec.i2c_address) {
            return -EBUSY;
        }
        file.i2c_address = static_cast<std::uint8_t>(address);
        return 0;
    }
    case I2C_RDWR:
        return i2c_rdwr(kernel, copied<i2c_rdwr_ioctl_data>(argument));
    case I2C_SMBUS:
        return i2c_smbus(kernel, file.i2c_address, copied<i2c_smbus_ioctl_data>(argument));
    default:
        return -ENOTTY;
    }
}

int i2c_dev_write(Kernel& kernel, const OpenFile& file, std::span<const std::uint8_t> bytes) {
    if (kernel.state().spec.i2c_adapter != I2cAdapter::full) {
        return kernel.refuse(EOPNOTSUPP);
    }
    const I2cMessage message{file.i2c_address,
                             bytes.first(std::min(bytes.size(), i2c_dev_max_length))};
    const int error = send_i2c_messages(kernel, {&message, 1});
    return error != 0 ? error : static_cast<int>(message.bytes.size());
}

} // namespace ssd1327::test
