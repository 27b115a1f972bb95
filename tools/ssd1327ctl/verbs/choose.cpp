// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <fmt/core.h>
#include <linux/input.h>
#include <unistd.h>

#include <array>
#include <sstream>

#include "base/report.h"
#include "base/stop_signals.h"
#include "common/text/utf8.h"
#include "keys/keys.h"
#include "keys/terminal_keys.h"
#include "screen/panel_link.h"
#include "verbs/verbs.h"

namespace ssd1327ctl {
namespace {

enum class Move { none, up, down, choose, cancel };

constexpr auto menu_keys = std::to_array<std::pair<Key, Move>>({
    {{EV_KEY, KEY_UP}, Move::up},
    {{EV_KEY, KEY_DOWN}, Move::down},
    {{EV_KEY, KEY_LEFT}, Move::up},
    {{EV_KEY, KEY_RIGHT}, Move::down},
    {{EV_REL, REL_X, -1}, Move::up},
    {{EV_REL, REL_X, 1}, Move::down},
    {{EV_REL, REL_Y, -1}, Move::up},
    {{EV_REL, REL_Y, 1}, Move::down},
    {{EV_REL, REL_DIAL, -1}, Move::up},
    {{EV_REL, REL_DIAL, 1}, Move::down},
    {{EV_KEY, KEY_ENTER}, Move::choose},
    {{EV_KEY, KEY_KPENTER}, Move::choose},
    {{EV_KEY, KEY_OK}, Move::choose},
    {{EV_KEY, KEY_SELECT}, Move::choose},
    {{EV_KEY, KEY_ESC}, Move::cancel},
    {{EV_KEY, KEY_BACK}, Move::cancel},
    {{EV_KEY, KEY_EXIT}, Move::cancel},
    {{EV_KEY, KEY_CANCEL}, Move::cancel},
});

Move move_of(const Press& press) {
    const auto* found = std::ranges::find(menu_keys, press.key, &std::pair<Key, Move>::first);
    const Move move = found != menu_keys.end() ? found->second : Move::none;
    // An Enter that is still held from the last menu must not choose in this one.
    return press.repeat && move != Move::up && move != Move::down ? Move::none : move;
}

void read_typed_moves(int terminal, std::vector<Move>& moves) {
    constexpr auto typed_keys = std::to_array<std::pair<std::string_view, Move>>({
        {"\033[A", Move::up},
        {"\033OA", Move::up},
        {"\033[D", Move::up},
        {"k", Move::up},
        {"\033[B", Move::down},
        {"\033OB", Move::down},
        {"\033[C", Move::down},
        {"j", Move::down},
        {"\n", Move::choose},
        {"\r", Move::choose},
        {"q", Move::cancel},
    });
    std::array<char, 4096> buffer;
    const ssize_t count = read(terminal, buffer.data(), buffer.size());
    std::string_view typed(buffer.data(), std::max<ssize_t>(count, 0));
    if (typed.empty()) {
        moves.push_back(Move::cancel);
    }
    while (!typed.empty()) {
        const auto* key = std::ranges::find_if(
            typed_keys, [&](const auto& each) { return typed.starts_with(each.first); });
        // A terminal sends the bytes of one key together, so an escape at the end is Esc itself.
        moves.push_back(key != typed_keys.end() ? key->second
                        : typed == "\033"       ? Move::cancel
                                                : Move::none);
        typed.remove_prefix(key != typed_keys.end() ? key->first.size() : 1);
    }
}

Words menu_items(const Context& context, const Arguments& args) {
    Words items = args.words("ITEM");
    if (items.empty()) {
        std::istringstream lines(text_operand(context, args, "ITEM"));
        for (std::string line; std::getline(lines, line);) {
            if (!line.empty()) {
                items.push_back(line);
            }
        }
    }
    if (items.empty()) {
        throw Failure(Status::usage, "there are no items; give them as arguments, or one a line");
    }
    return items;
}

/// Above all other layers, until the program ends.
void draw_menu(PanelLink& link, const std::string& name, const Words& items,
               const Arguments& args) {
    const auto chosen = std::ranges::find(items, args.text("--default", items.front()));
    if (chosen == items.end()) {
        throw Failure(Status::usage, "--default must be one of the items");
    }
    std::string lines;
    for (const std::string& item : items) {
        std::string line = ssd1327::utf8::from_bytes(item);
        std::ranges::replace_if(line, [](char c) { return c == '\n' || c == '\r'; }, ' ');
        lines += (&item == &*chosen ? ">" : " ") + line + '\n';
    }

    // A step repaints two rows, and with 13 pixels each that takes under 40 ms at 400 kHz.
    constexpr int row_height = 13;
    const Shape shape = link.shape();
    const int frame = 4 + (args.has("--label") ? 15 : 0);
    client::Area area = shape.safe_area();
    const int rows =
        std::clamp((area.height - frame) / row_height, 1, static_cast<int>(items.size()));
    const int spare = std::max(area.height - frame - rows * row_height, 0);
    area.y += spare / 2;
    area.height -= spare;

    client::Options options{{"lifetime", "client"}, {"z", "1000"}};
    client::Batch batch;
    batch.create_layer(name + ".page", {0, 0, shape.size.width, shape.size.height}, options);
    options.insert({{"kind", "list"},
                    {"size", "11"},
                    {"loop", "true"},
                    {"label", args.text("--label")},
                    {"align", shape.round ? "center" : "left"}});
    batch.create_layer(name, area, options).set_value(lines);
    link.display().apply(batch);
    link.wake();
}

void run_choose(Context& context, const Arguments& args) {
    const Words items = menu_items(context, args);
    const auto timeout = args.duration("--timeout", {}, std::chrono::seconds(1));
    PanelLink link(context);
    StopSignals signals;
    const ssd1327::UniqueFd tty(open("/dev/tty", O_RDONLY | O_CLOEXEC));
    const TerminalKeys terminal(isatty(STDIN_FILENO) != 0 ? STDIN_FILENO : tty.get());
    // What is typed on a keyboard may reach the terminal too, and must not count twice.
    KeyDevices::Wishes wishes{.keyboards = terminal.fd() < 0, .grab = true};
    std::ranges::transform(menu_keys, std::back_inserter(wishes.keys),
                           &std::pair<Key, Move>::first);
    KeyDevices keys(wishes);
    if (keys.empty() && terminal.fd() < 0) {
        complain(keys.denied()
                     ? "choose: the keys cannot be read; this user must be in the group input"
                     : "choose: there is no terminal and no key yet; see docs/screens.md");
    }
    const std::string name = fmt::format("choose-{}", getpid());
    draw_menu(link, name, items, args);

    const auto follow_daemon = [&] {
        if (link.take_changes().restarted) {
            throw Failure(Status::no_daemon, "the daemon has stopped");
        }
    };
    for (Instant last_key = Instant::clock::now();;) {
        follow_daemon();
        PollSet polls;
        polls.watch(signals.fd());
        polls.watch(terminal.fd());
        link.prepare(polls);
        keys.prepare(polls);
        if (timeout.count() > 0) {
            polls.wake_at(last_key + timeout);
        }
        polls.wait();
        follow_daemon();
        std::vector<Move> moves;
        std::ranges::transform(keys.read(polls), std::back_inserter(moves), move_of);
        if (polls.events(terminal.fd()) != 0) {
            read_typed_moves(terminal.fd(), moves);
        }
        if (!moves.empty() && link.asleep()) {
            moves.front() = Move::none;
        }
        if (polls.events(signals.fd()) != 0 && signals.take() != 0) {
            moves = {Move::cancel};
        }
        for (const Move move : moves) {
            if (move == Move::cancel) {
                throw Failure(Status::failure, "cancelled");
            }
            if (move == Move::choose) {
                print(items.at(link.display().selected(name)) + '\n');
                return;
            }
            if (move != Move::none) {
                link.display().layer(name).step(move == Move::up ? -1 : 1);
            }
        }
        if (!moves.empty()) {
            link.wake();
            last_key = Instant::clock::now();
        } else if (timeout.count() > 0 && polls.now() >= last_key + timeout) {
            throw Failure(Status::failure, "no key was pressed in time");
        }
    }
}

} // namespace

Verb choose_verb() {
    return {"choose",
            "Show a menu, and print the item that the keys choose",
            {{"[ITEM...]", "Or one a line on standard input"},
             {"--label TEXT", "A title"},
             {"--default ITEM", "Selected at the start; the first"},
             {"--timeout SECONDS", "Give up after this long without a key; never"}},
            run_choose,
            Verb::Effect::none,
            "The arrows or an encoder move, Enter chooses and Esc cancels, on an input device\n"
            "or in the terminal. The exit status is 1 after a cancel or a time-out."};
}

} // namespace ssd1327ctl
