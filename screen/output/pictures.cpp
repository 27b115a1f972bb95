// SPDX-License-Identifier: MIT
#include "output/pictures.h"

#include <unistd.h>

#include "common/picture/dither.h"
#include "common/picture/image_file.h"
#include "common/program/failure.h"
#include "common/program/process.h"

namespace ssd1327::screen {
namespace {

Input file_with(const std::string& bytes) {
    Input file = memory_file("the source's output");
    if (pwrite(file.fd(), bytes.data(), bytes.size(), 0) != std::ssize(bytes)) {
        throw system_failure("cannot hold the picture");
    }
    return file;
}

} // namespace

std::optional<Pictures::Picture> Pictures::take(Request request) {
    request.levels = levels_;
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
            decode_image(request.bytes ? file_with(request.bytes->bytes()) : Input(request.path),
                         {.size = request.size, .still = true});
        return {to_gray4(frames.front().image, Dither::floyd_steinberg, request.levels)};
    } catch (const std::exception& error) {
        return {.problem = error.what()};
    }
}

} // namespace ssd1327::screen
