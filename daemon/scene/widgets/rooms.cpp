// SPDX-License-Identifier: MIT
#include "scene/widgets/rooms.h"

namespace ssd1327d {

std::optional<int> Rooms::text_size() const {
    constexpr std::array sizes{9, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 64};
    return step_ < std::ssize(sizes) ? std::optional(sizes.at(step_)) : std::nullopt;
}

void Rooms::offer(Room room, Form last) {
    room.most_width = std::max(room.most_width, room.width);
    room.most_height = std::max(room.most_height, room.height);
    for (; room.width <= width_ && room.form <= last;
         room.form = static_cast<Form>(static_cast<int>(room.form) + 1)) {
        all_.push_back(room);
    }
}

void Rooms::offer_cut(Room room) {
    constexpr int a_few_letters = 40;
    room.form = Form::cut;
    room.width = std::min(width_, a_few_letters);
    room.most_width = Room::any;
    offer(std::move(room), Form::cut);
}

} // namespace ssd1327d
