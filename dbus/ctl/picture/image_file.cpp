// SPDX-License-Identifier: MIT
#include "picture/image_file.h"

#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>

#include "base/failure.h"
#include "picture/pgm.h"
#include "util/handle.h"
#include "util/text.h"

namespace ssd1327ctl {
namespace {

/// Beside this program in the build tree, and under libexec wherever the two were installed.
std::string decoder_path() {
    std::array<char, PATH_MAX> link{};
    if (readlink("/proc/self/exe", link.data(), link.size() - 1) < 0) {
        throw system_failure("cannot find the image decoder: /proc/self/exe");
    }
    const std::string self = link.data();
    const std::string folder = self.substr(0, self.rfind('/'));
    const std::string beside = folder + "/ssd1327-decode";
    return access(beside.c_str(), X_OK) == 0
               ? beside
               : folder + "/" SSD1327CTL_DECODER_DIR "/ssd1327-decode";
}

/// Takes the decoder's output: unlike a pipe, it never fills up while we wait.
Input memory_file() {
    ssd1327::UniqueFd fd(memfd_create("ssd1327-decode", MFD_CLOEXEC));
    if (!fd) {
        throw system_failure("cannot make a file in memory");
    }
    return {std::move(fd), "the decoder's output"};
}

/// Returns the status that waitpid() gives.
int run_process(std::vector<std::string> words, const std::array<int, 3>& standard_fds) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    const ssd1327::Handle<posix_spawn_file_actions_t, posix_spawn_file_actions_destroy> owner(
        &actions);
    for (int fd = 0; fd < 3; ++fd) {
        posix_spawn_file_actions_adddup2(&actions, standard_fds[fd], fd);
    }
    std::vector<char*> argv(words.size() + 1);
    std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });

    pid_t child = 0;
    int status = 0;
    errno = posix_spawn(&child, argv[0], &actions, nullptr, argv.data(), environ);
    if (errno != 0 || waitpid(child, &status, 0) < 0) {
        throw system_failure("cannot run " + words[0]);
    }
    return status;
}

/// The decoder's own message is the last line, after any warnings of the libraries.
std::string last_line(Input& messages) {
    const std::string all(ssd1327::trim(messages.read(65536)));
    return all.substr(all.rfind('\n') + 1);
}

} // namespace

std::vector<TimedImage> decode_image(const Input& file, const ImageRequest& request) {
    Input frames = memory_file();
    Input messages = memory_file();
    const int status = run_process(
        {decoder_path(), std::to_string(request.size.width), std::to_string(request.size.height),
         std::string(request.scaling), std::to_string(request.background),
         request.invert ? "invert" : "plain", request.still ? "first" : "all"},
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
    while (auto frame = read_pgm(frames, request.size)) {
        const std::chrono::milliseconds time(std::strtol(frame->comment.c_str(), nullptr, 10));
        images.push_back({std::move(frame->image), time});
    }
    if (images.empty()) {
        throw Failure(Status::failure, file.name() + ": it holds no picture");
    }
    return images;
}

} // namespace ssd1327ctl
