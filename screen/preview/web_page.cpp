// SPDX-License-Identifier: MIT
#include "preview/web_page.h"

#include <nlohmann/json.hpp>

#include "common/program/messages.h"

namespace ssd1327::screen {
namespace {

using Json = nlohmann::json;

constexpr const char* page_file =
#include "page.html.inc"
    ;

/// Each pixel is a hexadecimal digit.
Json json_of(const Strip::Shot& shot) {
    std::string pixels(shot.image.pixels.size(), '0');
    std::ranges::transform(shot.image.pixels, pixels.begin(),
                           [](std::uint8_t gray) { return "0123456789abcdef"[gray / 17]; });
    return {{"page", shot.page}, {"width", shot.image.width}, {"pixels", std::move(pixels)}};
}

Json panels_of(Subject& subject) {
    Json panels = Json::array();
    const Strips pages = subject.pages();
    for (const Strip& glass : subject.glasses()) {
        Json shots = Json::array();
        if (!pages.empty()) {
            for (const Strip::Shot& shot : pages[panels.size()].shots) {
                shots.push_back(json_of(shot));
            }
        }
        panels.push_back({{"name", glass.panel},
                          {"round", glass.round},
                          {"glass", json_of(glass.shots.front())},
                          {"pages", std::move(shots)}});
    }
    return panels;
}

class WebPage {
public:
    explicit WebPage(Subject& subject) : subject_(subject) {}

    HttpServer::Reply operator()(const HttpServer::Request& request) {
        const bool reads = request.method == "GET" || request.method == "HEAD";
        if (reads && request.path == "/") {
            return {200, page_file, "text/html; charset=utf-8"};
        }
        if (reads && request.path == "/state") {
            return {200, state(), "application/json"};
        }
        if (request.method == "POST" && request.path == "/press" &&
            std::ranges::count(subject_.keys(), request.key) > 0) {
            subject_.press(request.key);
            fresh_until_ = {};
            return {204};
        }
        return {404, "There is no such thing here.\n"};
    }

private:
    /// However many browsers ask, the daemons are asked only so often.
    const std::string& state() {
        if (Instant::clock::now() < fresh_until_) {
            return state_;
        }
        std::string mistake = subject_.mistake();
        try {
            panels_ = panels_of(subject_);
        } catch (const client::Error& error) {
            mistake = error.what();
        }
        const Json state{{"title", subject_.title()},
                         {"mistake", mistake},
                         {"messages", subject_.messages()},
                         {"keys", subject_.keys()},
                         {"panels", panels_}};
        state_ = state.dump(-1, ' ', false, Json::error_handler_t::replace);
        fresh_until_ = Instant::clock::now() + std::chrono::milliseconds(50);
        return state_;
    }

    Subject& subject_;
    Json panels_ = Json::array(); ///< They stay while a daemon is away.
    std::string state_;
    Instant fresh_until_;
};

} // namespace

void show_in_browser(Loop& loop, HttpServer& server, Subject& subject) {
    server.serve(WebPage(subject));
    print("Open " + server.url() + " in a browser. Ctrl-C ends this.\n");
    loop.run();
}

} // namespace ssd1327::screen
