// SPDX-License-Identifier: MIT
#include <fmt/core.h>
#include <linux/input.h>

#include <filesystem>
#include <span>

#include "base/input.h"
#include "screen/read_row.h"

namespace ssd1327ctl {
namespace {

using Action = Binding::Action;

/// Far more than a panel can show, and well within the daemon's limit on layers.
constexpr std::size_t most_rows = 100;

/// The tables of a [[list]]. A [table] counts as a list of one.
std::span<const ssd1327::Entry> tables_of(const ssd1327::Entry& entry, std::string_view header) {
    using Type = ssd1327::Entry::Type;
    const auto tables = entry.type == Type::array ? std::span(entry.items) : std::span(&entry, 1);
    for (const ssd1327::Entry& table : tables) {
        if (table.type != Type::table) {
            table.expect(fmt::format("a table; start each with a line [[{}]]", header));
        }
    }
    return tables;
}

class ScreenReader {
public:
    explicit ScreenReader(const std::filesystem::path& path) {
        screen_.name = path.stem().string().substr(0, 24);
        std::ranges::replace_if(
            screen_.name, [](char c) { return name_characters.find(c) == std::string_view::npos; },
            '_');
        screen_.folder = usual_.folder = std::filesystem::absolute(path).parent_path();
    }

    Screen read(const ssd1327::Entry& root) {
        // TOML puts the plain keys before all tables, so `every` is known in time.
        for (const ssd1327::Entry& entry : root.items) {
            if (entry.key == "every") {
                usual_.every = read_period(entry);
            } else if (entry.key == "page") {
                std::ranges::for_each(tables_of(entry, "page"),
                                      [&](const auto& table) { read_page(table); });
            } else if (entry.key == "keys" && entry.type == ssd1327::Entry::Type::table) {
                std::ranges::for_each(entry.items, [&](const auto& key) { read_binding(key); });
            } else {
                entry.refuse("unknown here; a screen has every, [[page]], [[page.row]] and [keys]");
            }
        }
        if (screen_.pages.empty()) {
            throw ssd1327::ConfigError(
                root.place + R"(: there is no page; start with [[page.row]] and kind = "clock")");
        }
        return std::move(screen_);
    }

private:
    /// Refuses the name if the table has given it to another page or row.
    void claim(const std::string& name, const ssd1327::Entry& table) {
        const auto [first, fresh] = names_.try_emplace(table.key + ' ' + name, table.place);
        if (!fresh) {
            table.refuse(fmt::format("the {} at {} has the name \"{}\" too; rename one", table.key,
                                     first->second, name));
        }
    }

    void read_page(const ssd1327::Entry& table) {
        const std::size_t number = screen_.pages.size() + 1;
        Page page{.name = screen_.name + (number > 1 ? fmt::format("-{}", number) : "")};
        for (const ssd1327::Entry& entry : table.items) {
            if (entry.key == "name") {
                page.name = entry.string();
                if (page.name.empty() || page.name.size() > 48) {
                    entry.expect("a name of 1 to 48 bytes");
                }
            } else if (entry.key == "seconds") {
                using namespace std::chrono_literals;
                page.turn = entry.seconds();
                if (page.turn != 0ms && (page.turn < 100ms || page.turn > 24h)) {
                    entry.expect("0, or from 0.1 to 86400 seconds");
                }
            } else if (entry.key == "row") {
                std::ranges::for_each(tables_of(entry, "page.row"),
                                      [&](const auto& row) { add_row(row, page); });
            } else {
                entry.refuse(
                    "unknown key; a page has name and seconds, and a widget's keys go under a "
                    "[[page.row]]");
            }
        }
        if (page.rows.empty()) {
            table.refuse("it has no rows; add a [[page.row]] below it, in the same letter case");
        }
        claim(page.name, table);
        screen_.pages.push_back(std::move(page));
    }

    void add_row(const ssd1327::Entry& table, Page& page) {
        ScreenRow row = read_row(table, usual_);
        if (row.beside && (page.rows.empty() || page.rows.back().beside)) {
            table.refuse(page.rows.empty()
                             ? "`beside` needs a row before it on the same page"
                             : "only two rows can be side by side; remove `beside` from one");
        }
        if (++rows_ > most_rows) {
            table.refuse(fmt::format("a screen may have {} rows", most_rows));
        }
        if (!row.name.empty()) {
            claim(row.name, table);
        }
        page.rows.push_back(std::move(row));
    }

    void read_binding(const ssd1327::Entry& entry) {
        const std::optional<Key> key = key_named(entry.key);
        if (!key) {
            entry.refuse(
                "there is no such key; use a name that evtest prints, such as KEY_ENTER, BTN_0 or, "
                "for an encoder, REL_X");
        }
        Binding binding{.key = *key, .action = Action::command};
        if (entry.items.size() == 1 && entry.items.front().key == "command") {
            binding.command = read_command(entry.items.front());
        } else {
            constexpr auto actions = std::to_array<ssd1327::Named<Action>>({
                {"next-page", Action::next_page},
                {"previous-page", Action::previous_page},
                {"wake", Action::wake},
            });
            const auto* action = ssd1327::find_named(actions, entry.text);
            if (action == nullptr) {
                entry.expect(ssd1327::names_of(actions) +
                             R"(, or { command = ["mpc", "toggle"] })");
            }
            binding.action = action->value;
        }
        if (key->type == EV_REL && key->direction == 0) {
            bind_both_ways(binding, entry);
        } else {
            screen_.bindings.push_back(std::move(binding));
        }
    }

    void bind_both_ways(Binding binding, const ssd1327::Entry& entry) {
        if (binding.action == Action::command) {
            entry.refuse(R"(a command needs one direction, as in "REL_X+" or "REL_X-")");
        }
        binding.key.direction = 1;
        screen_.bindings.push_back(binding);
        binding.key.direction = -1;
        if (binding.action != Action::wake) {
            binding.action =
                binding.action == Action::next_page ? Action::previous_page : Action::next_page;
        }
        screen_.bindings.push_back(binding);
    }

    Screen screen_;
    SourceSpec usual_;
    std::map<std::string, std::string> names_; ///< With their places.
    std::size_t rows_ = 0;
};

} // namespace

Screen load_screen(const std::string& path) {
    return ScreenReader(path).read(ssd1327::parse_tree(Input(path).read_all(1 << 20), path));
}

} // namespace ssd1327ctl
