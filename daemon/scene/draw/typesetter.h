// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/schema/options.h"
#include "scene/draw/icons.h"
#include "scene/draw/stencil.h"
#include "scene/warnings.h"
#include "scene/work.h"

// As in pango-layout.h, which is too heavy for everything that includes the scene.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the names are Pango's.
using PangoContext = struct _PangoContext;
using PangoLayout = struct _PangoLayout;
using PangoLayoutLine = struct _PangoLayoutLine;
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)

namespace ssd1327d::draw {

class FontCache;

using ssd1327::schema::Align;

enum class Wrap {
    none,     ///< A line that is too long ends in an ellipsis.
    words,    ///< A word that is too long sticks out.
    anywhere, ///< Between words if possible, otherwise inside a word.
};

/// Up to here DejaVu's hinted stems are one pixel wide, and gray only blurs them.
inline constexpr int largest_crisp_size = 15;

/// How far a line starts from the left of a box that is `spare` pixels wider.
constexpr int indent_for(Align align, int spare) {
    return align == Align::left ? 0 : align == Align::center ? spare / 2 : spare;
}

struct TextStyle {
    std::string font; ///< A family and style; empty for the default.
    int size = 12;    ///< In pixels.
    std::optional<bool> antialias;
    Align align = Align::left;
    Wrap wrap = Wrap::none;
    std::optional<int> width;
    std::optional<int> height; ///< Lines beyond it, except the first, are replaced by an ellipsis.
};

/// Text that has been laid out. Its coordinates start at the top left of its box, which is as wide
/// as the style says or else as the longest line.
class TextBlock {
public:
    /// Of the lines, with the space that the font leaves around them.
    Size size() const { return size_; }

    /// Of the first line.
    int baseline() const { return lines_.front().baseline; }

    /// Whether the first line is read from the right, as Arabic and Hebrew are.
    bool right_to_left() const;

    /// The part of `text`, which it was made from, on each line.
    std::vector<std::string_view> lines_in(std::string_view text) const;

    /// Where each line that is not blank has pixels. The box must be of a canvas's size at most.
    std::vector<Rect> ink() const;

    void paint(Frame& frame, Point origin, int level) const {
        paint(frame, origin, level, Rect::of(frame.size()));
    }
    void paint(Frame& frame, Point origin, int level, Rect clip) const;

private:
    friend class Typesetter;

    struct Line {
        PangoLayoutLine* glyphs;
        int width;
        int baseline;
        int bottom;
        Rect ink; ///< From the start of the baseline.
    };

    TextBlock(std::shared_ptr<PangoLayout> layout, const TextStyle& style);
    int indent(const Line& line) const;
    Stencil render(const Line& line, double x, double baseline, Rect area) const;

    /// From the left end of the box's baseline. Empty for several lines, or for a large one.
    std::optional<Stencil> small_stencil() const;

    /// The first that no font has.
    std::optional<char32_t> missing_character() const;

    std::shared_ptr<PangoLayout> layout_;
    std::vector<Line> lines_;
    Size size_;
    int box_width_ = 0;
    Align align_;
    bool complete_ = true; ///< Its font and all its characters were found.
};

/// Lays out plain text with Pango, and owns the fonts.
class Typesetter {
public:
    /// Loads the default font, so that the first text does not wait for fontconfig.
    Typesetter();
    ~Typesetter();

    /// `text` must be valid UTF-8, and it and the size within the limits.
    TextBlock set(std::string_view text, const TextStyle& style);

    /// These do what set() and a TextBlock do, at the same price, for a style with no `height`,
    /// `wrap` or `antialias`. But they remember recent lines, since widgets draw the same ones
    /// again and again. write() takes the left end of the box's baseline, and returns the text's
    /// width.
    ///@{
    int width_of(std::string_view line, const TextStyle& style);
    int write(Frame& frame, Point start, std::string_view line, const TextStyle& style, int level);
    ///@}

    /// Draws an icon in the square of this side at `origin`. One whose font has gone is left out,
    /// with a warning.
    void write_icon(Frame& frame, Point origin, std::string_view name, int side, int level);

    /// For a glass of two levels. Text is then crisp at any size, unless a style asks otherwise.
    /// If any text has been drawn, call reload_fonts() next, which forgets the remembered lines.
    void set_two_levels(bool two_levels) { two_levels_ = two_levels; }
    bool two_levels() const { return two_levels_; }

    /// Looks again for the fonts that are installed.
    void reload_fonts();
    bool has_fonts() const { return !default_family_.empty(); }

    /// Counts the work of set(), and whatever else the scene adds.
    work::Meter& meter() { return meter_; }

    /// Collects missing fonts and characters, and whatever else the scene adds.
    Warnings& warnings() { return warnings_; }

    /// Starts a new meter. It counts as if no font had been loaded before.
    void restart_meter(bool limited);

private:
    struct KnownLine {
        int width;
        Stencil stencil;
    };

    void load_default_font();
    void count_font(const std::string& key, work::Units price);
    /// Returns whether the text is smooth.
    bool count_text(std::string_view text, const TextStyle& style);
    std::optional<int> write_glyphs(Frame& frame, Point start, std::string_view line,
                                    const TextStyle& style, int level);
    const KnownLine& glyph(char32_t c, int size);
    const KnownLine* recall(const std::string& key, std::string_view line, const TextStyle& style);
    void remember(std::string key, const TextBlock& block, Stencil stencil);
    TextBlock lay_out(PangoContext* context, std::string_view text, const TextStyle& style,
                      bool smooth);

    std::unique_ptr<FontCache> fonts_;
    std::string default_family_;
    std::vector<std::string> counted_fonts_;
    std::map<std::string, KnownLine> known_lines_;
    std::size_t known_bytes_ = 0;
    std::map<std::pair<char32_t, int>, KnownLine> glyphs_; ///< By character and size; few exist.
    IconCache icons_;
    work::Meter meter_;
    Warnings warnings_;
    bool two_levels_ = false;
};

/// The price of laying out these characters once.
work::Units work_to_set(std::string_view text);

/// The price of loading their fonts in another size, where that is more than usual.
work::Units work_to_change_size(std::string_view text);

} // namespace ssd1327d::draw
