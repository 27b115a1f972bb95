// SPDX-License-Identifier: MIT
#include "menus/choose.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <algorithm>

#include "common/program/failure.h"
#include "common/program/messages.h"
#include "common/program/terminal_keys.h"
#include "common/text/utf8.h"
#include "menus/moves.h"
#include "output/link.h"

namespace ssd1327::screen {
namespace {

std::string list_value(const ScreenRequest& request) {
    std::string lines;
    for (int i = 0; i < std::ssize(request.items); ++i) {
        std::string line = utf8::from_bytes(request.items[i]);
        std::ranges::replace_if(line, [](char c) { return c == '\n' || c == '\r'; }, ' ');
        lines += (i == request.selected ? ">" : " ") + line + '\n';
    }
    return lines;
}

class Menu {
public:
    explicit Menu(const ScreenRequest& request)
        : request_(request),
          link_(loop_, request.address, [this] { follow_daemon(); }),
          signals_(loop_, [](int) { throw Failure(Status::failure, "cancelled"); }),
          timeout_(loop_, [] { throw Failure(Status::failure, "no key was pressed in time"); }),
          // What is typed on a keyboard may reach the terminal too, and must not count twice.
          keys_(loop_, {.keys = menu_keys(), .keyboards = terminal_.fd() < 0, .grab = true},
                [this](const std::vector<Press>& presses) { on_presses(presses); }) {
        if (terminal_.fd() >= 0) {
            typing_.emplace(loop_, terminal_.fd(), [this] { on_typing(); });
        } else if (keys_.empty()) {
            complain(keys_.denied()
                         ? "choose: the keys cannot be read; this user must be in the group input"
                         : "choose: there is no terminal and no key yet; see docs/keys.md");
        }
    }

    void run() {
        draw();
        await_key();
        loop_.run();
    }

private:
    void draw() {
        const Shape shape = link_.shape();
        client::Area area = shape.safe_area();
        client::Options list{{"kind", "list"},
                             {"loop", "true"},
                             {"label", request_.label},
                             {"align", shape.round ? "center" : "left"},
                             {"value", list_value(request_)}};
        // This form is always there, and tells how tall all of the items are.
        for (const schema::Room& room : link_.measure(list, schema::step::roomy, area.width)) {
            if (room.form == schema::Form::cut) {
                const int spare = std::max(area.height - room.height, 0);
                area.y += spare / 2;
                area.height -= spare;
                list.insert(room.options.begin(), room.options.end());
            }
        }
        const client::Options on_top{{"lifetime", "client"}, {"z", "1000"}};
        list.insert(on_top.begin(), on_top.end());
        client::Batch batch;
        batch.create_layer(name_ + ".page", {0, 0, shape.size.width, shape.size.height}, on_top);
        batch.create_layer(name_, area, list);
        link_.display().apply(batch);
    }

    void follow_daemon() {
        if (link_.take_news().restarted) {
            throw Failure(Status::no_daemon, "the daemon has stopped");
        }
    }

    void await_key() {
        link_.wake();
        follow_daemon();
        if (request_.timeout_ms > 0) {
            timeout_.after(std::chrono::milliseconds(request_.timeout_ms));
        }
    }

    void on_presses(const std::vector<Press>& presses) {
        std::vector<Move> moves(presses.size());
        std::ranges::transform(presses, moves.begin(), move_of);
        make(std::move(moves));
    }

    void on_typing() {
        std::array<char, 4096> typed;
        const ssize_t count = read(terminal_.fd(), typed.data(), typed.size());
        make(typed_moves({typed.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))}));
    }

    void make(std::vector<Move> moves) {
        follow_daemon();
        if (link_.asleep()) {
            moves.front() = Move::none;
        }
        for (const Move move : moves) {
            if (move == Move::cancel) {
                throw Failure(Status::failure, "cancelled");
            }
            if (move == Move::choose) {
                print(request_.items.at(link_.display().selected(name_)) + '\n');
                loop_.quit();
                return;
            }
            if (move != Move::none) {
                link_.display().layer(name_).step(move == Move::up ? -1 : 1);
            }
        }
        await_key();
    }

    const ScreenRequest& request_;
    std::string name_ = fmt::format("choose-{}", getpid());
    Loop loop_;
    Link link_;
    StopSignals signals_;
    Timer timeout_;
    UniqueFd tty_{open("/dev/tty", O_RDONLY | O_CLOEXEC)};
    TerminalKeys terminal_{isatty(STDIN_FILENO) != 0 ? STDIN_FILENO : tty_.get()};
    std::optional<ReadWatch> typing_;
    KeyDevices keys_;
};

} // namespace

void choose_item(const ScreenRequest& request) {
    Menu(request).run();
}

} // namespace ssd1327::screen
