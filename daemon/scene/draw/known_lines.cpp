// SPDX-License-Identifier: MIT
// The typesetter's memory of recent lines and glyphs.
#include <fmt/core.h>

#include "common/text/utf8.h"
#include "scene/draw/typesetter.h"

namespace ssd1327d::draw {
namespace {

std::string line_key(std::string_view line, const TextStyle& style) {
    return fmt::format("{} {} {} {}{}{}", style.size, style.width.value_or(-1),
                       static_cast<int>(style.align), style.font, '\0', line);
}

} // namespace

int Typesetter::width_of(std::string_view line, const TextStyle& style) {
    std::string key = "measured " + line_key(line, style);
    if (const KnownLine* known = recall(key, line, style)) {
        return known->width;
    }
    const TextBlock block = set(line, style);
    remember(std::move(key), block, {});
    return block.size().width;
}

int Typesetter::write(Frame& frame, Point start, std::string_view line, const TextStyle& style,
                      int level) {
    if (const auto width = write_glyphs(frame, start, line, style, level)) {
        return *width;
    }
    std::string key = line_key(line, style);
    if (const KnownLine* known = recall(key, line, style)) {
        known->stencil.paint(frame, start, level);
        return known->width;
    }
    const TextBlock block = set(line, style);
    if (std::optional<Stencil> stencil = block.small_stencil()) {
        stencil->paint(frame, start, level);
        remember(std::move(key), block, std::move(*stencil));
    } else {
        block.paint(frame, {start.x, start.y - block.baseline()}, level);
    }
    return block.size().width;
}

/// Crisp text has no kerning, so a line is just its glyphs in a row, and a reading that has never
/// been shown needs no layout either. Empty for a line that needs more than that.
std::optional<int> Typesetter::write_glyphs(Frame& frame, Point start, std::string_view line,
                                            const TextStyle& style, int level) {
    if (!style.font.empty() || style.size > largest_crisp_size || !has_fonts()) {
        return std::nullopt;
    }
    std::vector<const KnownLine*> glyphs;
    int width = 0;
    for (std::string_view rest = line; !rest.empty();) {
        const char32_t c = ssd1327::utf8::take(rest);
        // An f may start a ligature.
        if (c == 'f' || ((c < ' ' || c > '~') && c != U'°')) {
            return std::nullopt;
        }
        width += glyphs.emplace_back(&glyph(c, style.size))->width;
        if (width > style.width.value_or(frame.width())) {
            return std::nullopt;
        }
    }
    count_text(line, style);
    meter_.add(work::text_lines(1));
    start.x += indent_for(style.align, style.width.value_or(width) - width);
    for (const KnownLine* each : glyphs) {
        each->stencil.paint(frame, start, level);
        start.x += each->width;
    }
    return width;
}

const Typesetter::KnownLine& Typesetter::glyph(char32_t c, int size) {
    auto found = glyphs_.find({c, size});
    if (found == glyphs_.end()) {
        std::string text;
        ssd1327::utf8::append(text, c);
        // A call's price must not depend on what is remembered.
        const auto before = std::pair(meter_, counted_fonts_);
        const TextBlock block = set(text, {.size = size});
        std::tie(meter_, counted_fonts_) = before;
        found = glyphs_
                    .emplace(std::pair(c, size),
                             KnownLine{block.size().width, block.small_stencil().value()})
                    .first;
    }
    return found->second;
}

const Typesetter::KnownLine* Typesetter::recall(const std::string& key, std::string_view line,
                                                const TextStyle& style) {
    const auto found = known_lines_.find(key);
    if (found == known_lines_.end()) {
        return nullptr;
    }
    count_text(line, style);
    meter_.add(work::text_lines(1));
    return &found->second;
}

void Typesetter::remember(std::string key, const TextBlock& block, Stencil stencil) {
    constexpr std::size_t most_bytes = 128 << 10;
    constexpr std::size_t bytes_an_entry = 160;
    // One that is incomplete must warn each caller.
    if (block.lines_.size() > 1 || !block.complete_) {
        return;
    }
    if (known_bytes_ > most_bytes) {
        known_lines_.clear();
        known_bytes_ = 0;
    }
    known_bytes_ += bytes_an_entry + key.size() + stencil.coverage.size();
    known_lines_.emplace(std::move(key), KnownLine{block.size().width, std::move(stencil)});
}

} // namespace ssd1327d::draw
