// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <gtest/gtest.h>

#include "sim/simulator.h"

namespace ssd1327::test {

using Bytes = std::vector<std::uint8_t>;
using namespace std::chrono_literals;

/// A glass bonded straight to the whole chip: pixel (x, y) is SEGx, COMy.
inline Profile bare_chip(Controller controller = Controller::ssd1327) {
    return {.name = "bare",
            .controller = controller,
            .size = {128, controller == Controller::ssd0323 ? 80 : 128}};
}

/// A host that speaks 4-wire SPI to a simulator in raw bytes, as the datasheets print them.
struct Rig {
    explicit Rig(const Profile& of = bare_chip(), const Hookup& hookup = {})
        : profile(of), module(of, hookup) {}

    void set(Pins which, bool high) { module.drive(now, which, high ? which : 0); }

    void command(const Bytes& bytes) {
        set(pin::dc, false);
        module.spi(now, 4'000'000, bytes, false);
    }

    void data(const Bytes& bytes) {
        const bool needs_no_op = profile.controller == Controller::ssd1328;
        set(pin::dc, true);
        module.spi(now, 4'000'000, bytes, needs_no_op);
        if (needs_no_op) {
            command({0xE3});
        }
    }

    std::size_t ram_size() const { return profile.controller == Controller::ssd0323 ? 5120 : 8192; }

    /// From reset to a lit panel with all of RAM at `byte`.
    void light(std::uint8_t byte = 0x00) {
        if (profile.controller == Controller::ssd1328) {
            command({0xAD, 0x02});
        }
        data(Bytes(ram_size(), byte));
        command({0xAF});
    }

    Profile profile;
    Simulator module;
    Instant now{};
};

/// Whether the module has one violation, of this rule, with `words` in it.
inline testing::AssertionResult broke(const Simulator& module, std::string_view rule,
                                      std::string_view words = {}) {
    const std::vector<std::string> all = module.violations();
    if (all.size() == 1 && all[0].find(" s: " + std::string(rule) + ": ") != std::string::npos &&
        all[0].find(words) != std::string::npos) {
        return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << "the violations are " << testing::PrintToString(all);
}

inline testing::AssertionResult blameless(const Simulator& module) {
    const std::vector<std::string> all = module.violations();
    return all.empty() ? testing::AssertionSuccess()
                       : testing::AssertionFailure() << testing::PrintToString(all);
}

} // namespace ssd1327::test
