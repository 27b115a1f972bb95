// SPDX-License-Identifier: MIT
// What a screen file says; see docs/screens.md.
#pragma once

#include <chrono>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/schema/kinds.h"
#include "common/toml/document.h"
#include "file/expression.h"
#include "file/filter.h"
#include "file/key.h"
#include "file/role.h"
#include "file/source_spec.h"

namespace ssd1327::screen {

using Options = std::map<std::string, std::string>;
using schema::Kind;

/// Where the value of a row or of a named source comes from. Each step may be absent.
struct Origin {
    std::string place; ///< "FILE:LINE", for messages.
    std::optional<SourceSpec> source;
    Filter filter;
    std::optional<Expression> each; ///< Only a row has it.
    std::optional<Expression> jq;

    /// Equal for two that give the same values, also in different runs. How often and how exactly
    /// they read plays no part.
    std::string identity;
    /// A header is made of its value, so messages must not quote that.
    bool is_login = false;

    bool is_streamed() const { return source && source->is_stream; }
};

/// A [source.NAME], or a built-in reading that is used as one.
struct NamedSource : Origin {
    /// One for a `headers.KEY.jq` has a name that no file can give: this, and its digest.
    static constexpr std::string_view header_mark = "Header";

    std::string name;
    std::chrono::milliseconds stale_after{0}; ///< With 0, a value never gets too old.

    bool is_header() const { return name.starts_with(header_mark); }
    /// For those that have it as their `source`.
    SourceSpec spec() const {
        return {.kind = SourceSpec::Kind::named, .words = {name}, .is_stream = is_streamed()};
    }
};

struct Alert {
    std::optional<double> above;
    std::optional<double> below;
    std::optional<Expression> when;
    std::chrono::milliseconds delay{}; ///< How long its cause must last.
    bool always = false;               ///< For as long as the row shows.
};

/// How a row words a time.
enum class Wording { plain, duration, ago };

/// One widget or picture, or with `each` one for each result.
struct Row : Origin {
    std::string name;     ///< Ends its layer's name. No other row has it.
    std::size_t page = 0; ///< An index of Screen::pages.

    std::optional<Kind> kind = Kind::text; ///< A picture has none.
    Options options;                       ///< The widget's, with `kind`. The daemon takes them.
    std::map<std::string, Expression> computed; ///< More options, from KEY.jq.
    bool beside = false; ///< To the right of the row before it, if there is room.
    std::optional<Expression> when;
    std::optional<Expression> item; ///< ".", if the result of `each` itself is needed.

    // A row with no value that is not fed either is left for other programs to fill.
    std::optional<std::string> value;
    std::optional<std::string> missing;       ///< Shown in place of a dash.
    bool optional = false;                    ///< Left out until it has had a value.
    std::map<std::string, std::string> words; ///< From `map`.
    Wording wording = Wording::plain;
    std::optional<Alert> alert;
    std::optional<std::chrono::milliseconds> span;

    bool tells_of_readings = false; ///< Value::readings counts those that fail or repeat, too.

    /// Whether its value comes from readings.
    bool is_fed() const { return source || jq; }
};

/// A [[menu.NAME]]. As a row of text, it has a label, an icon and a present value.
struct MenuItem : Row {
    std::string menu; ///< That it is in.
    Role role;
    std::optional<ErrandSpec> errand;
    std::map<std::string, std::string> toggle_words; ///< From `map`, for "on" and "off".
};

struct Page {
    std::string name; ///< Empty for a screen that is on no page and always shows.
    std::optional<std::chrono::milliseconds> turn;
    std::optional<std::chrono::milliseconds> popup;
    std::optional<Expression> when;
};

/// So many rows may stand side by side.
inline constexpr std::size_t most_abreast = 4;

struct Screen {
    std::string name;   ///< Starts the names of its layers.
    std::string path;   ///< Tells it from other screens of that name.
    std::string folder; ///< Where the commands of keys run.
    int z = 0;
    std::chrono::milliseconds every = SourceSpec().every;
    std::vector<NamedSource> sources; ///< Each comes after those that it uses.
    std::vector<Expression> expressions;
    std::vector<Page> pages;
    std::vector<Row> rows; ///< In the file's order.
    std::vector<Binding> bindings;
    std::vector<MenuItem> items; ///< Of all menus, each in the file's order.

    /// The named sources of which a value is made, by its `source` or its `jq`.
    std::vector<std::size_t> inputs_of(const Origin& origin) const;
    /// These named sources and all that they are made of.
    std::vector<const NamedSource*> behind(const std::vector<std::size_t>& indexes) const;
};

/// The text of a screen file as a table. Throws ConfigError.
Entry parse_screen(std::string_view text, const std::string& path);

/// Looks at no file, so `path` only names the screen and its folder. Throws ConfigError for a
/// mistake, which is anything that the daemon would refuse too. Only an Evaluator can tell whether
/// jq takes the expressions.
Screen read_screen(const Entry& root, const std::string& path);

/// Throws ConfigError for a mistake in the file, and Failure if it cannot be read.
Screen load_screen(const std::string& path);

} // namespace ssd1327::screen
