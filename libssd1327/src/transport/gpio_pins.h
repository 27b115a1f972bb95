// SPDX-License-Identifier: MIT
#pragma once

#include <memory>
#include <vector>

#include "transport/line_finder.h"

namespace ssd1327 {

/// The module's pins that are wired to GPIO lines. Levels are those at the module, after any
/// inversion, and pins that are not wired are skipped.
///
/// All members throw DeviceError. A chip that has gone away is looked for again by the next call.
class GpioPins {
public:
    /// Requests the lines and leaves them as they are.
    GpioPins(const Wiring& wiring, Wire* tap);

    Pins wired() const { return wired_; }

    /// The pins that were outputs, and high, when they were requested.
    Pins found_high() const { return found_high_; }

    /// Makes no call for pins that have the level already. The data pins go together.
    void drive(Pins which, Pins high);
    void set(Pins which, bool high) { drive(which, high ? which : Pins{0}); }

    /// Makes the next drive() of `which` reach the kernel, and so notice a chip that has gone.
    void doubt(Pins which) { known_ &= static_cast<Pins>(~which); }

    /// Makes them inputs.
    void release(Pins which);

    /// The pins in `which` that are high.
    Pins sample(Pins which);

private:
    /// Lines that one call sets: a control line alone, or the data lines of one chip.
    struct Group {
        enum class Direction { as_found, output, input };

        std::string chip_path;
        std::vector<WiredPin> members;
        std::vector<unsigned> offsets;
        Pins pins = 0;
        std::unique_ptr<GpioRequest> request;
        Direction direction = Direction::as_found;

        unsigned to_levels(Pins high) const;
        Pins to_pins(unsigned levels) const;
    };

    void acquire_missing();
    void request(Group& group);

    template <typename Action>
    void for_groups(Pins which, Action action);

    std::vector<WiredPin> wiring_;
    Wire* tap_;
    std::vector<Group> groups_;
    Pins wired_ = 0;
    Pins requested_ = 0;
    Pins found_high_ = 0;
    Pins known_ = 0; ///< Driven, at the level in `high_`.
    Pins high_ = 0;
};

} // namespace ssd1327
