// SPDX-License-Identifier: MIT
#pragma once

#include "scene/widgets/theme.h"

namespace ssd1327d {

/// A widget's icon and label, and perhaps figures at the right of it. It takes more rows if one is
/// too short and there is room for them. Otherwise the label is shortened.
class Heading {
public:
    /// The rows are chosen for `widest_figures`, so that they stay as the value changes. The theme
    /// must outlive this.
    Heading(draw::Typesetter& typesetter, const Theme& theme, ssd1327::Size room,
            int size = Theme::caption_size, std::string widest_figures = {})
        : Heading(typesetter, theme, theme.icon, theme.label, room, size,
                  std::move(widest_figures)) {}

    /// With another icon and text in their place. They too must outlive this.
    Heading(draw::Typesetter& typesetter, const Theme& theme, std::string_view icon,
            std::string_view label, ssd1327::Size room, int size = Theme::caption_size,
            std::string widest_figures = {});

    /// 0 with no icon, label or figures.
    int height() const { return static_cast<int>(rows_.size()) * row_height_; }

    /// For measuring, in a room of any height: the least width that keeps these rows whole, and
    /// whether the label was broken to make them.
    int width() const;
    Form form() const;

    /// `align` places a label that has no figures beside it.
    void paint(const LineWriter& out, ssd1327::Rect box, std::string_view figures = {},
               draw::Align align = draw::Align::left) const;

private:
    int width_of(std::string_view label, std::string_view figures) const;

    draw::Typesetter& typesetter_;
    const Theme& theme_;
    std::string_view icon_;
    std::string_view label_;
    int size_;
    int row_height_;
    std::string widest_figures_;
    std::vector<std::string_view> rows_; ///< Parts of the label. The figures are in the last.
};

/// A plot gives up its heading rather than be lower than this.
inline constexpr int least_plot = 8;

/// Measures a widget that is a heading above a plot, which takes all the room that it can get.
void offer_plot(Rooms& rooms, draw::Typesetter& typesetter, const Theme& theme,
                const std::string& widest_figures, int least_width);

} // namespace ssd1327d
