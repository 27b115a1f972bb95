// SPDX-License-Identifier: MIT
#include "trace/trace_lines.h"

#include <istream>

#include <ssd1327/error.h>

#include "common/text/text.h"
#include "common/text/text_file.h"

namespace ssd1327 {

TraceLines::TraceLines(std::istream& text) : text_(*text.rdbuf()) {
    next();
}

std::string_view TraceLines::line() const {
    return trim(line_);
}

bool TraceLines::read_line() {
    line_.clear();
    complete_ = false;
    while (!complete_ && !too_long()) {
        const int c = text_.sbumpc();
        if (c == std::char_traits<char>::eof()) {
            return !line_.empty();
        }
        if (c == '\r' && text_.sgetc() == '\n') {
            continue;
        }
        complete_ = c == '\n' || c == '\r';
        if (!complete_) {
            line_.push_back(static_cast<char>(c));
        }
    }
    return true;
}

void TraceLines::next() {
    while (too_long() && read_line()) {
    }
    while (read_line()) {
        if (++number_ == 1) {
            if (line_.starts_with("\xEF\xBB\xBF")) {
                line_.erase(0, 3);
            } else if (has_utf16_mark(line_)) {
                throw Error(Error::Kind::invalid, "the text is UTF-16; save it as UTF-8");
            } else if (line_.starts_with("\x1F\x8B")) {
                throw Error(Error::Kind::invalid, "the file is compressed; gunzip it first");
            }
        }
        if (!at_end() && (!line().starts_with('#') || too_long())) {
            return;
        }
    }
}

} // namespace ssd1327
