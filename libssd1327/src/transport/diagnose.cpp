// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include <ssd1327/wiring.h>

#include "controller/controller_spec.h"
#include "transport/i2c_device.h"
#include "transport/line_finder.h"
#include "transport/spi_device.h"

namespace ssd1327 {
namespace {

Finding all_well(std::string message) {
    return {Finding::Severity::ok, std::move(message)};
}

Finding doubtful(std::string message) {
    return {Finding::Severity::warning, std::move(message)};
}

Finding broken(std::string message) {
    return {Finding::Severity::problem, std::move(message)};
}

Finding clock_is_set_to(std::string_view speed) {
    return all_well(
        fmt::format("the clock is set to {}. On a Raspberry Pi 3 or 4 it can fall to about half of "
                    "that, unless core_freq_min in config.txt holds the core clock",
                    speed));
}

Finding examine_spi(const Profile& profile, const Wiring& wiring) {
    try {
        const SpiDevice device(profile, wiring, nullptr);
        return all_well(
            fmt::format("{} opens; SPI cannot tell whether a panel is on it", wiring.device));
    } catch (const DeviceInUse&) {
        return all_well(fmt::format("{} is in use by a running ssd1327d", wiring.device));
    } catch (const DeviceError& error) {
        return broken(error.what());
    }
}

/// Also false if another panel or a kernel driver has the address.
bool free_address_answers(const std::string& path, int address) {
    try {
        return I2cDevice(path, address, nullptr).answers();
    } catch (const DeviceError&) {
        return false;
    }
}

Finding examine_address(I2cDevice& device, const Wiring& wiring) {
    const int address = device.address();
    if (device.answers()) {
        return all_well(fmt::format("a chip answers at address {:#04x}", address));
    }
    if (free_address_answers(wiring.device, other_i2c_address(address))) {
        return broken(fmt::format(
            "no answer at address {0:#04x} on {1}, but a chip answers at {2:#04x}. Set address = "
            "{2:#04x}",
            address, wiring.device, other_i2c_address(address)));
    }
    const std::string message = explain_no_answer(wiring.device, address);
    if (!wiring.lines.vci.empty()) { // A power-off leaves it low, and we must not drive it.
        return doubtful(message + ". The chip is also silent until ssd1327d raises the vci line");
    }
    return broken(wiring.lines.reset.empty()
                      ? message
                      : message +
                            ". A chip in reset is silent too: starting ssd1327d raises that line");
}

void examine_i2c_clock(const Profile& profile, const Wiring& wiring,
                       std::vector<Finding>& findings) {
    constexpr std::uint32_t fast_mode_hz = 400'000;
    const std::optional<std::uint32_t> actual = i2c_clock_hz(wiring.device);
    const std::optional<std::uint32_t> hz = actual ? actual : wiring.speed_hz;
    if (hz && *hz < fast_mode_hz) {
        const auto [width, height] = profile.size;
        const int frame_bytes = width * height * spec_of(profile.controller).family->pixel_bits / 8;
        findings.push_back(doubtful(
            fmt::format("the clock is set to {} kHz, so {}x{} pixels take {:.2f} s or more. On a "
                        "Raspberry Pi, put "
                        "dtparam=i2c_arm_baudrate=400000 in /boot/firmware/config.txt and reboot",
                        *hz / 1000, width, height, frame_bytes * 9.0 / *hz)));
    } else if (actual && *actual > fast_mode_hz) {
        findings.push_back(doubtful(fmt::format(
            "the clock is set to {} kHz, and the chip is specified for 400. If the picture "
            "is damaged, lower the clock",
            *actual / 1000)));
    } else if (actual) {
        findings.push_back(clock_is_set_to("400 kHz"));
    }
}

void examine_i2c(const Profile& profile, const Wiring& wiring, std::vector<Finding>& findings) {
    const int address = wiring.address.value_or(profile.i2c_address);
    if (address >= 0x78) { // From here on, 7-bit addresses are reserved.
        findings.push_back(broken(
            fmt::format("{:#04x} is an 8-bit address, as printed on modules. Set address = {:#04x}",
                        address, address >> 1)));
        return;
    }
    try {
        I2cDevice device(wiring.device, address, nullptr);
        findings.push_back(
            device.smbus_only()
                ? doubtful(fmt::format("{} is an SMBus adapter, which makes updates slower. Use a "
                                       "full I2C adapter if there is one",
                                       wiring.device))
                : all_well(fmt::format("{} opens", wiring.device)));
        findings.push_back(examine_address(device, wiring));
    } catch (const DeviceInUse&) {
        findings.push_back(all_well(fmt::format(
            "address {:#04x} on {} is in use by a running ssd1327d", address, wiring.device)));
    } catch (const DeviceError& error) {
        findings.push_back(broken(error.what()));
        return;
    }
    examine_i2c_clock(profile, wiring, findings);
}

Finding examine_line(LineFinder& finder, const WiredPin& pin) {
    try {
        const FoundLine line = finder.find(pin);
        if (line.info.used && line.info.consumer != gpio_consumer) {
            return broken(explain_busy(pin, line.info));
        }
        return all_well(fmt::format("{} ({}:{}) is {}", pin.describe(), line.chip_label,
                                    line.offset,
                                    line.info.used ? "in use by a running ssd1327d" : "free"));
    } catch (const DeviceError& error) {
        return broken(error.what());
    }
}

} // namespace

std::vector<Finding> diagnose(const Profile& profile, const Wiring& wiring) {
    if (wiring.bus == Bus::sim) {
        return {all_well("the simulator needs no device and no lines")};
    }
    std::vector<Finding> findings;
    if (wiring.bus == Bus::spi || wiring.bus == Bus::spi_3wire) {
        findings.push_back(examine_spi(profile, wiring));
        findings.push_back(clock_is_set_to(
            fmt::format("{:g} MHz", wiring.speed_hz.value_or(profile.max_spi_hz) / 1e6)));
    } else if (wiring.bus == Bus::i2c) {
        examine_i2c(profile, wiring, findings);
    }
    if (profile.controller == Controller::ssd1306) {
        findings.push_back(all_well(
            "the config names an SSD1306, but many modules that are sold as one have an SH1106. If "
            "the panel shows noise, 'ssd1327ctl verify' tries that"));
    }
    if (const std::vector<WiredPin> pins = wired_pins(wiring); !pins.empty()) {
        LineFinder finder;
        for (const WiredPin& pin : pins) {
            findings.push_back(examine_line(finder, pin));
        }
    }
    return findings;
}

} // namespace ssd1327
