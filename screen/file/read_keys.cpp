// SPDX-License-Identifier: MIT
#include <libevdev/libevdev.h>

#include <cctype>

#include "file/readers.h"

namespace ssd1327::screen {
namespace {

Key read_key(const Entry& entry) {
    const std::optional<Key> key = key_named(entry.key);
    if (!key) {
        entry.refuse(
            "there is no such key; use a name that evtest prints, such as KEY_ENTER, BTN_0 or, for "
            "an encoder, REL_X");
    }
    return *key;
}

Opening read_opening(const Entry& menu, TableKeys& keys, const Entry& menus) {
    Opening opening{.menu = read_menu_name(menu, menus), .one_button = keys.flag("one_button")};
    if (const Entry* label = keys.find("label")) {
        opening.label = read_scalar(*label);
    }
    if (const Entry* timeout = keys.find("timeout")) {
        opening.timeout = read_period(*timeout);
    }
    return opening;
}

Action read_action(const Entry& entry, const Entry& menus, Origins& origins) {
    constexpr auto actions = std::to_array<Named<Action::Kind>>({
        {"next-page", Action::Kind::next_page},
        {"previous-page", Action::Kind::previous_page},
        {"wake", Action::Kind::wake},
    });
    if (entry.type == Entry::Type::table) {
        TableKeys keys(entry);
        if (const Entry* menu = keys.find("menu")) {
            Opening opening = read_opening(*menu, keys, menus);
            keys.refuse_others("action");
            return {.kind = Action::Kind::menu, .opening = std::move(opening)};
        }
        const std::optional<ErrandSpec> errand = read_errand(keys, origins);
        keys.refuse_others("action");
        if (errand) {
            return {.kind = Action::Kind::errand, .errand = *errand};
        }
    }
    const auto* action = find_named(actions, entry.text);
    if (action == nullptr) {
        entry.expect(names_of(actions) +
                     R"(, or { command = ["mpc", "toggle"] } or { menu = "NAME" })");
    }
    return {.kind = action->value};
}

Binding read_binding(const Entry& entry, const Entry& menus, Origins& origins) {
    Binding binding{read_key(entry)};
    TableKeys keys(entry);
    const Entry* press = keys.find("press");
    const Entry* hold = keys.find("hold");
    if (entry.type != Entry::Type::table || (press == nullptr && hold == nullptr)) {
        binding.press = read_action(entry, menus, origins);
        return binding;
    }
    for (const Entry& other : entry.items) {
        if (&other != press && &other != hold) {
            other.refuse(R"(this belongs inside `press` or `hold`, as in )"
                         R"({ press = "next-page", hold = { menu = "main" } })");
        }
    }
    if (press != nullptr) {
        binding.press = read_action(*press, menus, origins);
    }
    if (hold != nullptr) {
        if (binding.key.is_encoder()) {
            hold->refuse("an encoder cannot be held; put this on its button");
        }
        binding.hold = read_action(*hold, menus, origins);
    }
    return binding;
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

std::optional<ErrandSpec> read_errand(TableKeys& keys, Origins& origins) {
    std::optional<SourceSpec> spec = origins.read_errand(keys);
    if (!spec) {
        return std::nullopt;
    }
    const char* key = spec->kind == SourceSpec::Kind::url ? "url" : "command";
    return ErrandSpec{keys.blame(key).place, std::move(*spec)};
}

std::vector<Binding> read_bindings(const Entry& entry, const Entry& menus, Origins& origins) {
    using Does = Action::Kind;
    Binding binding = read_binding(entry, menus, origins);
    if (binding.key.is_encoder() && binding.press.opening.one_button) {
        entry.refuse("an encoder cannot be held; remove `one_button`");
    }
    if (!binding.key.is_encoder() || binding.key.direction != 0) {
        return {binding};
    }
    const Does does = binding.press.kind;
    if (does == Does::errand) {
        entry.refuse(R"(a command needs one direction, as in "REL_X+" or "REL_X-")");
    }
    Binding back = binding;
    binding.key.direction = 1;
    back.key.direction = -1;
    back.press.kind = does == Does::next_page       ? Does::previous_page
                      : does == Does::previous_page ? Does::next_page
                                                    : does;
    return {binding, back};
}

} // namespace ssd1327::screen
