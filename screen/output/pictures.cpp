// SPDX-License-Identifier: MIT
#include "output/pictures.h"

#include "common/picture/dither.h"
#include "common/picture/image_file.h"

namespace ssd1327::screen {

std::optional<Pictures::Picture> Pictures::take(const Request& request) {
    if (ready_ && ready_->first == request) {
        return std::exchange(ready_, std::nullopt)->second;
    }
    if (!busy()) {
        worker_.start([this, request](int) -> Callback {
            return [this, request, picture = decode(request)] {
                ready_.emplace(request, picture);
                on_ready_();
            };
        });
    }
    return std::nullopt;
}

Pictures::Picture Pictures::decode(const Request& request) {
    try {
        const auto frames =
            decode_image(Input(request.path), {.size = request.size, .still = true});
        return {to_gray4(frames.front().image, Dither::floyd_steinberg)};
    } catch (const std::exception& error) {
        return {.problem = error.what()};
    }
}

} // namespace ssd1327::screen
