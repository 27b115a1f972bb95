// SPDX-License-Identifier: MIT
#include "common/picture/image_file.h"

#include <sys/wait.h>

#include <cstdlib>

#include "common/picture/pgm.h"
#include "common/program/failure.h"
#include "common/program/process.h"
#include "common/text/text.h"

namespace ssd1327 {
namespace {

/// The decoder's own message is the last line, after any warnings of the libraries.
std::string last_line(Input& messages) {
    const std::string all(trim(messages.read(65536)));
    return all.substr(all.rfind('\n') + 1);
}

} // namespace

std::vector<TimedImage> decode_image(const Input& file, const ImageRequest& request) {
    Input frames = memory_file("the decoder's output");
    Input messages = memory_file("the decoder's output");
    const int status =
        run_process({helper_path("ssd1327-decode"), std::to_string(request.size.width),
                     std::to_string(request.size.height), std::string(request.scaling),
                     std::to_string(request.background), std::string(request.colours),
                     request.still ? "first" : "all"},
                    {file.fd(), frames.fd(), messages.fd()});
    lseek(frames.fd(), 0, SEEK_SET);
    lseek(messages.fd(), 0, SEEK_SET);
    if (status != 0) {
        const std::string cause = WIFEXITED(status)
                                      ? last_line(messages)
                                      : "the decoder gave up; the image is damaged or too complex";
        throw Failure(Status::failure, file.name() + ": " + cause);
    }
    std::vector<TimedImage> images;
    while (auto frame = read_pgm(frames)) {
        const std::chrono::milliseconds time(std::strtol(frame->comment.c_str(), nullptr, 10));
        const auto says = [&](const char* word) {
            return frame->comment.find(word) != std::string::npos;
        };
        images.push_back({std::move(frame->image), time, says("blocks"), says("unplayable")});
    }
    if (images.empty()) {
        throw Failure(Status::failure, file.name() + ": it contains no picture");
    }
    return images;
}

} // namespace ssd1327
