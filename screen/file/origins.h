// SPDX-License-Identifier: MIT
#pragma once

#include "file/screen.h"
#include "file/table_keys.h"

namespace ssd1327::screen {

/// Reads the keys that say where a value comes from, and knows what the names in them stand for.
/// It fills the screen's lists of sources and expressions. Each method throws ConfigError.
class Origins {
public:
    /// The screen has its folder and its `every`.
    explicit Origins(Screen& screen) : screen_(screen) {}

    /// Takes the table [mqtt], before any source is read.
    void set_broker(const Entry& table);

    /// Takes note of the [source.NAME] in this table, which must outlive this.
    void declare(const Entry& sources);
    /// Reads those that have been declared.
    void read_declared();

    /// The one key that gives a reading, or null.
    static const Entry* find_content(TableKeys& keys);
    /// The source that this key and those that go with it give.
    SourceSpec read_source(const Entry& content, TableKeys& keys);
    /// The `command` or the `url` of a key or a menu's item, with the keys that go with it, for an
    /// Errand. Empty if the table has neither.
    std::optional<SourceSpec> read_errand(TableKeys& keys);
    /// `json` and `match`.
    static Filter read_filter(TableKeys& keys);

    std::optional<Expression> read_expression(const Entry* entry);
    /// One that says yes or no.
    std::optional<Expression> read_condition(const Entry* entry);
    /// The expression ".".
    Expression item_itself(const Entry& each);

    std::string identity_of(const Origin& origin) const;

private:
    std::size_t index_of(const std::string& name, const Entry& user, std::string_view sign);
    NamedSource read_named(const Entry& table);
    void read_call(const Entry& content, TableKeys& keys, SourceSpec& spec);
    std::string name_header(const Entry& jq);
    void mark_as_login(std::size_t index);
    void read_schedule(TableKeys& keys, SourceSpec& spec);
    SourceSpec usual() const { return {.folder = screen_.folder, .every = screen_.every}; }

    Screen& screen_;
    std::optional<Server> broker_;
    std::map<std::string, const Entry*> declared_;
    std::vector<std::string>
        reading_; ///< The sources that are being read, each for the one before.
};

} // namespace ssd1327::screen
