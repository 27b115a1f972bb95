// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

#include <cstddef>

#include "sysinfo/machine.h"

namespace ssd1327ctl {

/// Everything that decides where the page's widgets go.
struct PageLayout {
    ssd1327::client::Extent screen;
    int margin = 0; ///< From the edge to what is always visible.
    bool thermometer = false;

    friend bool operator==(const PageLayout&, const PageLayout&) = default;
};

/// Creates the layers, whose names start with "sysinfo", and gives each the `common` options.
void create_page(ssd1327::client::Scene& scene, const PageLayout& layout,
                 const ssd1327::client::Options& common);

/// Of several addresses, `turn` picks the one to show.
void update_page(ssd1327::client::Scene& scene, const PageLayout& layout, const Vitals& vitals,
                 std::size_t turn);

} // namespace ssd1327ctl
