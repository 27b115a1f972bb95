// SPDX-License-Identifier: MIT
#include "values/json_lines.h"

#include <utility>

namespace ssd1327::screen {
namespace {

/// How many more brackets the line opens than it closes. No string of JSON spans lines.
int brackets_opened(std::string_view line) {
    int opened = 0;
    bool quoted = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (quoted && line[i] == '\\') {
            ++i;
        } else if (line[i] == '"') {
            quoted = !quoted;
        } else if (!quoted) {
            opened += line[i] == '{' || line[i] == '['   ? 1
                      : line[i] == '}' || line[i] == ']' ? -1
                                                         : 0;
        }
    }
    return opened;
}

} // namespace

SharedReading JsonLines::take(const SharedReading& line) {
    constexpr std::size_t most_bytes = 256 << 10;
    const std::string& text = line->text();
    // A message that was cut short must not swallow those after it, so an object that is not
    // indented starts anew, except as an item of a list.
    if ((text.starts_with('{') && !held_.starts_with("[\n")) || held_.size() > most_bytes) {
        held_.clear();
    }
    if (held_.empty()) {
        depth_ = text.starts_with('{') || text.starts_with('[') ? brackets_opened(text) : 0;
        if (depth_ <= 0) {
            return line;
        }
    } else {
        depth_ += brackets_opened(text);
    }
    held_ += text + '\n';
    return depth_ > 0 ? nullptr
                      : std::make_shared<RawReading>(std::exchange(held_, {}), false, line->time());
}

} // namespace ssd1327::screen
