// SPDX-License-Identifier: MIT
#include "transport/gpio_pins.h"

#include <algorithm>

#include <fmt/core.h>

namespace ssd1327 {
namespace {

DeviceError line_error(const WiredPin& pin, const std::string& chip_path, int number) {
    return {
        number,
        fmt::format("{}: {}", pin.describe(), explain_node_error(gpio_nodes, chip_path, number)),
        pin.field};
}

} // namespace

unsigned GpioPins::Group::to_levels(Pins high) const {
    unsigned levels = 0;
    for (std::size_t i = 0; i < members.size(); ++i) {
        if (((high & members[i].pin) != 0) != members[i].inverted) {
            levels |= 1U << i;
        }
    }
    return levels;
}

Pins GpioPins::Group::to_pins(unsigned levels) const {
    Pins high = 0;
    for (std::size_t i = 0; i < members.size(); ++i) {
        if (((levels >> i & 1U) != 0) != members[i].inverted) {
            high |= members[i].pin;
        }
    }
    return high;
}

GpioPins::GpioPins(const Wiring& wiring, Wire* tap) : wiring_(wired_pins(wiring)), tap_(tap) {
    for (const WiredPin& pin : wiring_) {
        wired_ |= pin.pin;
    }
    acquire_missing();
}

void GpioPins::acquire_missing() {
    if (requested_ == wired_) {
        return;
    }
    LineFinder finder;
    std::vector<Group> fresh;
    for (const WiredPin& wired : wiring_) {
        if ((requested_ & wired.pin) != 0) {
            continue;
        }
        const FoundLine line = finder.find(wired);
        if (line.info.used) {
            throw DeviceError(EBUSY, explain_busy(wired, line.info), wired.field);
        }
        auto group = std::ranges::find_if(fresh, [&](const Group& other) {
            return (wired.pin & pin::data) != 0 && (other.pins & pin::data) != 0 &&
                   other.chip_path == line.chip_path;
        });
        if (group == fresh.end()) {
            group = fresh.insert(group, Group{line.chip_path});
        }
        group->members.push_back(wired);
        group->offsets.push_back(line.offset);
        group->pins |= wired.pin;
    }
    // Request only after all are found: releasing a supply line on an error could switch it off.
    for (Group& group : fresh) {
        request(group);
        requested_ |= group.pins;
        groups_.push_back(std::move(group));
    }
}

void GpioPins::request(Group& group) {
    const WiredPin& first = group.members.front();
    try {
        group.request = std::make_unique<GpioRequest>(group.chip_path, group.offsets);
        found_high_ &= static_cast<Pins>(~group.pins);
        if (group.request->found_output()) {
            found_high_ |= group.to_pins(group.request->get());
        }
    } catch (const std::system_error& error) {
        if (error.code().value() == EBUSY) {
            // Taken since we looked, or given to another function of the pin, such as a UART.
            throw DeviceError(EBUSY, explain_busy(first, LineFinder().find(first).info),
                              first.field);
        }
        throw line_error(first, group.chip_path, error.code().value());
    }
}

template <typename Action>
void GpioPins::for_groups(Pins which, Action action) {
    if ((which & wired_ & ~requested_) != 0) {
        acquire_missing();
    }
    for (Group& group : groups_) {
        if ((group.pins & which) == 0) {
            continue;
        }
        try {
            action(group);
        } catch (const std::system_error& error) {
            const int number = error.code().value();
            const WiredPin first = group.members.front();
            const std::string chip_path = group.chip_path;
            doubt(group.pins);
            group.direction = Group::Direction::as_found;
            if (number == ENODEV || number == ESHUTDOWN) {
                // Lines on other chips stay requested: one of them may switch a supply.
                for (const Group& other : groups_) {
                    if (other.chip_path == chip_path) {
                        requested_ &= static_cast<Pins>(~other.pins);
                        doubt(other.pins);
                    }
                }
                std::erase_if(groups_, [&](const Group& g) { return g.chip_path == chip_path; });
            }
            throw line_error(first, chip_path, number);
        }
    }
}

void GpioPins::drive(Pins which, Pins high) {
    const auto stale = static_cast<Pins>(which & wired_ & (~known_ | (high ^ high_)));
    if (stale == 0) {
        return;
    }
    for_groups(stale, [&](Group& group) {
        if (group.direction == Group::Direction::output) {
            group.request->set(group.to_levels(high));
        } else {
            group.request->make_output(group.to_levels(high));
            group.direction = Group::Direction::output;
        }
        known_ |= group.pins;
        high_ = static_cast<Pins>((high_ & ~group.pins) | (high & group.pins));
        if (tap_ != nullptr) {
            tap_->drive(monotonic_clock().now(), group.pins, high & group.pins);
        }
    });
}

void GpioPins::release(Pins which) {
    for_groups(which, [&](Group& group) {
        if (group.direction == Group::Direction::input) {
            return;
        }
        group.request->make_input();
        group.direction = Group::Direction::input;
        doubt(group.pins);
        if (tap_ != nullptr) {
            tap_->release(monotonic_clock().now(), group.pins);
        }
    });
}

Pins GpioPins::sample(Pins which) {
    Pins high = 0;
    for_groups(which, [&](Group& group) { high |= group.to_pins(group.request->get()); });
    return high & which;
}

} // namespace ssd1327
