// SPDX-License-Identifier: MIT
#include "picture/player.h"

#include <algorithm>

namespace ssd1327::ctl {

/// A frame on the socket has no width, and a rotation swaps the sides, so the size is asked again.
bool Player::is_whole_canvas(client::Area area) {
    if (const auto now = std::chrono::steady_clock::now(); now >= next_size_check_) {
        canvas_ = context_.canvas_size(arguments_);
        next_size_check_ = now + std::chrono::seconds(1);
    }
    return area.x == 0 && area.y == 0 && client::Extent{area.width, area.height} == canvas_;
}

void Player::show(const GrayImage& image, int x, int y) {
    const std::vector<std::uint8_t> gray4 = to_gray4(image, dither_, levels_);
    context_.outlast_restart([&] { send({x, y, image.width, image.height}, gray4); });
}

void Player::send(client::Area area, const std::vector<std::uint8_t>& gray4) {
    // The daemon has warnings only for calls on the bus, so the first lit frame goes that way.
    const bool first_lit =
        !lit_ && std::ranges::any_of(gray4, [](std::uint8_t pair) { return pair != 0; });
    lit_ = lit_ || first_lit;
    if (!first_lit && is_whole_canvas(area)) {
        try {
            if (!frames_) {
                frames_ = context_.panel().open_frames(arguments_.text("--layer"));
            }
            frames_->show(gray4);
            return;
        } catch (const client::Error& error) {
            // Blit needs no free socket and takes any size, and keep_pace() waits out a fault.
            if (error.kind() == client::Error::Kind::no_daemon) {
                throw;
            }
        }
    }
    context_.canvas(arguments_).blit(area, "gray4", gray4);
    context_.keep_pace();
}

Dither dither_from(const Arguments& arguments, Dither fallback) {
    if (!arguments.has("--dither")) {
        return fallback;
    }
    const std::string_view name =
        arguments.choice("--dither", {"none", "ordered", "floyd-steinberg", "atkinson"});
    return name == "none"       ? Dither::none
           : name == "ordered"  ? Dither::ordered
           : name == "atkinson" ? Dither::atkinson
                                : Dither::floyd_steinberg;
}

} // namespace ssd1327::ctl
