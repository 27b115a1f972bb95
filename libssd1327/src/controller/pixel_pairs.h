// SPDX-License-Identifier: MIT
// The family of the SSD1327: a column address is a byte of two pixels, and parameters go as
// commands.
#pragma once

#include "controller/family.h"

namespace ssd1327 {

extern const Family pixel_pairs;

/// The same with twice the columns.
extern const Family wide_pixel_pairs;

/// The re-map register, the multiplex ratio and the display offset.
void write_pair_mapping(CommandBuffer& buffer, const Profile& profile);

/// Those, and the clock and the phases of a chip that takes them as plain numbers.
void write_pair_scan(CommandBuffer& buffer, const Profile& profile, const ExtraRegisters& extras);

void write_absolute_gray_table(CommandBuffer& buffer, const Profile& profile,
                               const GrayTable& table);

} // namespace ssd1327
