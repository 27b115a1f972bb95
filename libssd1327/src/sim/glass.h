// SPDX-License-Identifier: MIT
#pragma once

#include <vector>

#include <ssd1327/frame.h>
#include <ssd1327/profile.h>

#include "sim/datasheet.h"
#include "sim/state.h"

namespace ssd1327::sim {

/// The pixels of a module, and the chip's outputs that they are bonded to.
///
/// No module's datasheet gives the bonding, so it is worked out from the registers under which the
/// module is known to be upright. Other values give the same wrong picture as on the module.
class Glass {
public:
    /// Throws Error if the glass does not fit the chip.
    explicit Glass(const Profile& profile);

    Size size() const { return size_; }

    /// What the chip, if lit, shows at this time.
    Frame picture(const ChipState& chip, Instant at) const;

    /// Whether any pixel is fed by RAM that the host has not written.
    bool shows_noise(const ChipState& chip) const;

private:
    Frame paged_picture(const ChipState& chip) const;

    /// For each row of the glass the RAM row that feeds it, or -1 if it is not scanned.
    std::vector<int> ram_rows(const Logic& logic) const;

    /// For each column of the glass the nibble of a RAM row, or the byte of a page, that feeds it.
    std::vector<int> ram_places(const Registers& registers) const;

    /// The segment that drives this place in the order in which the module is bonded.
    int segment_at(int place, int remap) const;

    int com_pin(int scan_line, const Registers& r) const;
    int scroll_steps(const ChipState& chip, Instant at) const;

    const Datasheet* datasheet_;
    Size size_;
    int first_column_;
    bool mirrored_;
    bool segments_split_;
    bool scrolls_reversed_;
    std::vector<int> com_of_row_;
};

} // namespace ssd1327::sim
