// SPDX-License-Identifier: MIT
#include "menus/choose.h"

#include <fcntl.h>

#include <algorithm>

#include "common/program/failure.h"
#include "common/program/messages.h"
#include "common/program/terminal_keys.h"
#include "common/text/utf8.h"
#include "keys/devices.h"
#include "menus/layers.h"
#include "menus/moves.h"

namespace ssd1327::screen {
namespace {

constexpr const char* cancelled = "cancelled";
constexpr const char* timed_out = "no key was pressed in time";

Menu::Level level_for(const ScreenRequest& request) {
    Menu::Level level{.title = request.label,
                      .selected = static_cast<std::size_t>(request.selected)};
    for (const std::string& item : request.items) {
        level.lines.push_back(
            {.label = utf8::from_bytes(item), .role = {Role::Kind::action}, .item = item});
    }
    return level;
}

class Chooser {
public:
    explicit Chooser(const ScreenRequest& request)
        : request_(request),
          link_(loop_, request.address, [this] { follow_daemon(); }),
          signals_(loop_, [](int) { throw Failure(Status::failure, cancelled); }),
          timeout_(loop_, [] { throw Failure(Status::failure, timed_out); }),
          // What is typed on a keyboard may reach the terminal too, and must not count twice.
          keys_(loop_, {.keys = menu_keys(), .keyboards = terminal_.fd() < 0},
                [this](const std::vector<Press>& presses) { on_presses(presses); }) {
        keys_.grab(true);
        if (terminal_.fd() >= 0) {
            typing_.emplace(loop_, terminal_.fd(), [this] { on_typing(); });
        } else if (keys_.empty()) {
            complain(keys_.denied()
                         ? "choose: the keys cannot be read; this user must be in the group input"
                         : "choose: there is no terminal and no key yet; see docs/keys.md");
        }
    }

    void run() {
        layers_.show(menu_);
        await_key();
        loop_.run();
    }

private:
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
        std::vector<Move> moves;
        for (const Press& press : presses) {
            if (press.phase == Press::Phase::down || press.phase == Press::Phase::repeat) {
                moves.push_back(move_of(press));
            }
        }
        if (!moves.empty()) {
            make(std::move(moves));
        }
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
            if (const std::optional<Menu::Choice> choice = menu_.make(move)) {
                print(choice->line.item.value_or("") + '\n');
                loop_.quit();
                return;
            }
            if (!menu_.is_open()) {
                throw Failure(Status::failure, cancelled);
            }
        }
        layers_.show(menu_);
        await_key();
    }

    const ScreenRequest& request_;
    Menu menu_{level_for(request_)};
    Loop loop_;
    Link link_;
    MenuLayers layers_{link_, "choose"};
    StopSignals signals_;
    Timer timeout_;
    UniqueFd tty_{open("/dev/tty", O_RDONLY | O_CLOEXEC)};
    TerminalKeys terminal_{isatty(STDIN_FILENO) != 0 ? STDIN_FILENO : tty_.get()};
    std::optional<ReadWatch> typing_;
    KeyDevices keys_;
};

} // namespace

void choose_item(const ScreenRequest& request) {
    Chooser(request).run();
}

bool tells_of_no_choice(std::string_view cause) {
    return std::ranges::any_of(std::array{cancelled, timed_out}, [&](const char* ending) {
        return cause.ends_with(std::string("choose: ") + ending);
    });
}

} // namespace ssd1327::screen
