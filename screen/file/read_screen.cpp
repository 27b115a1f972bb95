// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include <filesystem>
#include <span>

#include "common/program/input.h"
#include "file/readers.h"

namespace ssd1327::screen {
namespace {

/// Far more than a panel can show, and well within the daemon's limit on layers.
constexpr std::size_t most_rows = 100;

class ScreenReader {
public:
    explicit ScreenReader(const std::filesystem::path& path) {
        screen_.name = path.stem().string().substr(0, longest_name);
        std::ranges::replace_if(
            screen_.name, [](char c) { return name_characters.find(c) == std::string_view::npos; },
            '_');
        screen_.path = std::filesystem::absolute(path).lexically_normal();
        screen_.folder = std::filesystem::absolute(path).parent_path();
    }

    Screen read(const Entry& root) {
        for (const Entry& entry : root.items) {
            if (entry.key == "every") {
                screen_.every = read_period(entry);
            } else if (entry.key == "source") {
                origins_.declare(entry);
            } else if (entry.key == "mqtt") {
                origins_.set_broker(entry);
            }
        }
        origins_.read_declared();
        const Entry no_menus{.type = Entry::Type::table};
        const Entry* menus = TableKeys(root).find("menu");
        menus = menus != nullptr ? menus : &no_menus;
        screen_.items = read_menus(*menus, origins_);
        for (const Entry& entry : root.items) {
            if (entry.key == "page") {
                std::ranges::for_each(tables_of(entry, "page"),
                                      [&](const auto& table) { read_page(table); });
            } else if (entry.key == "keys" && entry.type == Entry::Type::table) {
                for (const Entry& key : entry.items) {
                    std::ranges::copy(read_bindings(key, *menus, origins_),
                                      std::back_inserter(screen_.bindings));
                }
            } else if (entry.key != "every" && entry.key != "source" && entry.key != "menu" &&
                       entry.key != "mqtt") {
                entry.refuse(
                    "unknown here; a screen has every, [source.NAME], [mqtt], [[page]], "
                    "[[page.row]], [keys] and [[menu.NAME]]");
            }
        }
        if (screen_.pages.empty()) {
            throw ConfigError(root.place +
                              R"(: there is no page; start with [[page.row]] and kind = "clock")");
        }
        return std::move(screen_);
    }

private:
    /// Refuses the name if the table has given it to another page or row.
    void claim(const std::string& name, const Entry& table) {
        const auto [first, fresh] = names_.try_emplace(table.key + ' ' + name, table.place);
        if (!fresh) {
            table.refuse(fmt::format("the {} at {} has the name \"{}\" too; rename one", table.key,
                                     first->second, name));
        }
    }

    void read_page(const Entry& table) {
        const std::size_t number = screen_.pages.size() + 1;
        Page page{.name = screen_.name + (number > 1 ? fmt::format("-{}", number) : "")};
        for (const Entry& entry : table.items) {
            if (entry.key == "name") {
                page.name = entry.string();
                if (page.name.empty() || page.name.size() > 48) {
                    entry.expect("a name of 1 to 48 bytes");
                }
            } else if (entry.key == "seconds") {
                using namespace std::chrono_literals;
                page.turn = entry.seconds();
                if (page.turn != 0ms &&
                    (page.turn < schema::limits::shortest_turn || page.turn > 24h)) {
                    entry.expect("0, or from 0.1 to 86400 seconds");
                }
            } else if (entry.key == "when") {
                page.when = origins_.read_condition(&entry);
            } else if (entry.key == "popup") {
                page.popup = read_period(entry);
            } else if (entry.key == "row") {
                std::ranges::for_each(tables_of(entry, "page.row"),
                                      [&](const auto& row) { add_row(row); });
            } else {
                entry.refuse(
                    "unknown key; a page has name, seconds, when and popup, and a widget's keys go "
                    "under a "
                    "[[page.row]]");
            }
        }
        if (last_of_page() == nullptr) {
            table.refuse("it has no rows; add a [[page.row]] below it, in the same letter case");
        }
        claim(page.name, table);
        screen_.pages.push_back(std::move(page));
    }

    /// Null if the page that is being read has no row yet.
    const Row* last_of_page() const {
        const bool some = !screen_.rows.empty() && screen_.rows.back().page == screen_.pages.size();
        return some ? &screen_.rows.back() : nullptr;
    }

    void add_row(const Entry& table) {
        Row row = read_row(table, origins_);
        row.page = screen_.pages.size();
        const Row* before = last_of_page();
        if (row.beside && !row.each && before == nullptr) {
            table.refuse("`beside` needs a row before it on the same page");
        }
        // Of rows with `when`, some may never show together. The view sees to those.
        abreast_ = (row.beside && !row.each ? abreast_ : 0) + (row.when ? 0 : 1);
        if (abreast_ > most_abreast) {
            table.refuse(fmt::format("only {} rows can be side by side; remove `beside` from one",
                                     most_abreast));
        }
        if (screen_.rows.size() == most_rows) {
            table.refuse(fmt::format("a screen may have {} rows", most_rows));
        }
        if (!row.name.empty()) {
            claim(row.name, table);
        } else {
            // Numbered by kind, so that a new row of another kind leaves the others their names.
            const std::string kind = row.kind ? facts_of(*row.kind).name : "image";
            row.name = fmt::format("{}.{}", kind, ++unnamed_[kind]);
        }
        screen_.rows.push_back(std::move(row));
    }

    Screen screen_;
    Origins origins_{screen_};
    std::size_t abreast_ = 0;                  ///< Rows in the last line.
    std::map<std::string, std::string> names_; ///< With their places.
    std::map<std::string, int> unnamed_;       ///< How many rows of each kind.
};

} // namespace

std::span<const Entry> tables_of(const Entry& entry, std::string_view header) {
    using Type = Entry::Type;
    const auto tables = entry.type == Type::array ? std::span(entry.items) : std::span(&entry, 1);
    for (const Entry& table : tables) {
        if (table.type != Type::table) {
            table.expect(fmt::format("a table; start each with a line [[{}]]", header));
        }
    }
    return tables;
}

Entry parse_screen(std::string_view text, const std::string& path) {
    return parse_tree(text, path,
                      std::to_array<std::string_view>({"map", "headers", "body", "env"}));
}

Screen read_screen(const Entry& root, const std::string& path) {
    return ScreenReader(path).read(root);
}

Screen load_screen(const std::string& path) {
    return read_screen(parse_screen(Input(path).read_all(1 << 20), path), path);
}

} // namespace ssd1327::screen
