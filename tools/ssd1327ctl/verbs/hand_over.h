// SPDX-License-Identifier: MIT
#pragma once

#include "cli/verb.h"
#include "common/program/process.h"
#include "common/program/screen_request.h"

namespace ssd1327::ctl {

/// Becomes the program that carries the request out.
[[noreturn]] inline void hand_over(const Context& context, ScreenRequest request) {
    request.address = context.address();
    const bool looks = request.task >= ScreenRequest::Task::preview;
    become(Words{helper_path(looks ? "ssd1327-preview" : "ssd1327-screen")} + request.words());
}

inline const Parameter http_flag = {"--http PORT",
                                    "Show it in a web page, on loopback; or give ADDRESS:PORT"};

/// Empty if the flag is not given.
inline std::string http_place(const Arguments& args) {
    if (args.has("--http") && args.text("--http").empty()) {
        throw Failure(Status::usage, "--http needs a port, such as 8080");
    }
    return args.text("--http");
}

} // namespace ssd1327::ctl
