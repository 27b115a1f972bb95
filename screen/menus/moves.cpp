// SPDX-License-Identifier: MIT
#include "menus/moves.h"

#include <linux/input.h>

#include <algorithm>

namespace ssd1327::screen {
namespace {

constexpr auto key_moves = std::to_array<std::pair<Key, Move>>({
    {{EV_KEY, KEY_UP}, Move::up},
    {{EV_KEY, KEY_DOWN}, Move::down},
    {{EV_KEY, KEY_LEFT}, Move::left},
    {{EV_KEY, KEY_RIGHT}, Move::right},
    {{EV_REL, REL_X, -1}, Move::left},
    {{EV_REL, REL_X, 1}, Move::right},
    {{EV_REL, REL_Y, -1}, Move::left},
    {{EV_REL, REL_Y, 1}, Move::right},
    {{EV_REL, REL_DIAL, -1}, Move::left},
    {{EV_REL, REL_DIAL, 1}, Move::right},
    {{EV_KEY, KEY_ENTER}, Move::choose},
    {{EV_KEY, KEY_KPENTER}, Move::choose},
    {{EV_KEY, KEY_OK}, Move::choose},
    {{EV_KEY, KEY_SELECT}, Move::choose},
    {{EV_KEY, KEY_ESC}, Move::cancel},
    {{EV_KEY, KEY_BACK}, Move::cancel},
    {{EV_KEY, KEY_EXIT}, Move::cancel},
    {{EV_KEY, KEY_CANCEL}, Move::cancel},
});

} // namespace

std::vector<Key> menu_keys() {
    std::vector<Key> keys(key_moves.size());
    std::ranges::transform(key_moves, keys.begin(), &std::pair<Key, Move>::first);
    return keys;
}

Move move_of(const Press& press) {
    const auto* found = std::ranges::find(key_moves, press.key, &std::pair<Key, Move>::first);
    const Move move = found != key_moves.end() ? found->second : Move::none;
    // An Enter that is still held from the last menu must not choose in this one.
    const bool repeats = move != Move::choose && move != Move::cancel;
    const bool counts =
        press.phase == Press::Phase::down || (press.phase == Press::Phase::repeat && repeats);
    return counts ? move : Move::none;
}

std::vector<Move> typed_moves(std::string_view typed) {
    constexpr auto typed_keys = std::to_array<std::pair<std::string_view, Move>>({
        {"\033[A", Move::up},
        {"\033OA", Move::up},
        {"\033[D", Move::left},
        {"k", Move::up},
        {"\033[B", Move::down},
        {"\033OB", Move::down},
        {"\033[C", Move::right},
        {"j", Move::down},
        {"\n", Move::choose},
        {"\r", Move::choose},
        {"q", Move::cancel},
    });
    std::vector<Move> moves;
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
    return moves;
}

} // namespace ssd1327::screen
