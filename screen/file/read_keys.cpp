// SPDX-License-Identifier: MIT
#include <libevdev/libevdev.h>

#include <cctype>

#include "file/readers.h"

namespace ssd1327::screen {
namespace {

using Action = Binding::Action;

Key read_key(const Entry& entry) {
    const std::optional<Key> key = key_named(entry.key);
    if (!key) {
        entry.refuse(
            "there is no such key; use a name that evtest prints, such as KEY_ENTER, BTN_0 or, for "
            "an encoder, REL_X");
    }
    return *key;
}

Binding read_action(const Entry& entry) {
    constexpr auto actions = std::to_array<Named<Action>>({
        {"next-page", Action::next_page},
        {"previous-page", Action::previous_page},
        {"wake", Action::wake},
    });
    if (entry.type == Entry::Type::table && !entry.items.empty()) {
        for (const Entry& item : entry.items) {
            if (item.key != "command") {
                item.refuse("unknown key here; the only key of this table is command");
            }
        }
        return {.action = Action::command, .command = read_command(entry.items.front())};
    }
    const auto* action = find_named(actions, entry.text);
    if (action == nullptr) {
        entry.expect(names_of(actions) + R"(, or { command = ["mpc", "toggle"] })");
    }
    return {.action = action->value};
}

} // namespace

bool Key::is_encoder() const {
    return type == EV_REL;
}

std::optional<Key> key_named(std::string name) {
    const int direction = name.ends_with('+') ? 1 : name.ends_with('-') ? -1 : 0;
    name.resize(name.size() - std::abs(direction));
    std::ranges::transform(name, name.begin(), [](unsigned char c) { return std::toupper(c); });
    const Key key{libevdev_event_type_from_code_name(name.c_str()),
                  libevdev_event_code_from_code_name(name.c_str()), direction};
    const bool known = key.is_encoder() || (key.type == EV_KEY && direction == 0);
    return known ? std::optional(key) : std::nullopt;
}

std::vector<Binding> read_bindings(const Entry& entry) {
    const Key key = read_key(entry);
    Binding binding = read_action(entry);
    binding.key = key;
    if (key.type != EV_REL || key.direction != 0) {
        return {binding};
    }
    if (binding.action == Action::command) {
        entry.refuse(R"(a command needs one direction, as in "REL_X+" or "REL_X-")");
    }
    Binding back = binding;
    binding.key.direction = 1;
    back.key.direction = -1;
    if (binding.action != Action::wake) {
        back.action =
            binding.action == Action::next_page ? Action::previous_page : Action::next_page;
    }
    return {binding, back};
}

} // namespace ssd1327::screen
