// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <optional>

#include "cli/context.h"
#include "common/picture/dither.h"

namespace ssd1327::ctl {

/// Shows one frame after another on the canvas that --layer names. Those that are the whole canvas
/// go through OpenFrames.
class Player {
public:
    Player(Context& context, const Arguments& arguments, Dither dither)
        : context_(context), arguments_(arguments), dither_(dither), levels_(context.levels()) {}

    /// With its top left corner at x, y. Waits for the panel as Context::keep_pace() does.
    void show(const GrayImage& image, int x, int y);

private:
    void send(client::Area area, const std::vector<std::uint8_t>& gray4);
    bool is_whole_canvas(client::Area area);

    Context& context_;
    const Arguments& arguments_;
    Dither dither_;
    int levels_;
    std::optional<client::Frames> frames_;
    bool lit_ = false;
    client::Extent canvas_;
    std::chrono::steady_clock::time_point next_size_check_;
};

/// Reads --dither.
Dither dither_from(const Arguments& arguments, Dither fallback);

} // namespace ssd1327::ctl
