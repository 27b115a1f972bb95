// SPDX-License-Identifier: MIT
#include "picture/image_file.h"

#include <sys/wait.h>

#include <cstdlib>

#include "base/failure.h"
#include "base/process.h"
#include "common/text/text.h"
#include "picture/pgm.h"

namespace ssd1327ctl {
namespace {

/// Beside this program in the build tree, and under libexec wherever the two were installed.
std::string decoder_path() {
    const std::string folder = program_folder();
    const std::string beside = folder + "/ssd1327-decode";
    return access(beside.c_str(), X_OK) == 0
               ? beside
               : folder + "/" SSD1327CTL_DECODER_DIR "/ssd1327-decode";
}

/// The decoder's own message is the last line, after any warnings of the libraries.
std::string last_line(Input& messages) {
    const std::string all(ssd1327::trim(messages.read(65536)));
    return all.substr(all.rfind('\n') + 1);
}

} // namespace

std::vector<TimedImage> decode_image(const Input& file, const ImageRequest& request) {
    Input frames = memory_file("the decoder's output");
    Input messages = memory_file("the decoder's output");
    const int status = run_process(
        {decoder_path(), std::to_string(request.size.width), std::to_string(request.size.height),
         std::string(request.scaling), std::to_string(request.background),
         std::string(request.colours), request.still ? "first" : "all"},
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

} // namespace ssd1327ctl
