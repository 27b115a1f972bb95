// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/panel.h>

#include "base/record.h"
#include "config/config.h"

namespace ssd1327d {

struct SavedSettings {
    ssd1327::Settings settings; ///< With a contrast.
    Defaults defaults;          ///< The config's at that time, so that an edit of it can win.
};

void write_settings(RecordWriter& out, const SavedSettings& saved);

/// Throws DamagedRecord.
SavedSettings read_settings(RecordReader& in);

} // namespace ssd1327d
