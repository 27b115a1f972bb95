// SPDX-License-Identifier: MIT
#pragma once

#include <pango/pango.h>

#include <array>
#include <map>
#include <set>
#include <string>
#include <string_view>

#include "common/os/handle.h"

namespace ssd1327d::draw {

/// Keeps Pango's and Cairo's caches small. They count fonts and glyphs, not bytes, and would grow
/// to hundreds of megabytes for a client that runs through sizes or ideographs. Neither can be
/// given a limit, so this estimates what they hold, and empties them now and then.
class FontCache {
public:
    FontCache() { open(); }

    /// The context in which to lay out `text`. `font` is any key that tells fonts apart. Layouts
    /// from earlier contexts stay valid.
    PangoContext* context_for(std::string_view text, const std::string& font, int size,
                              bool smooth);

    /// For parts of the text that context_for() was last asked about.
    PangoContext* smooth_context() const { return contexts_[1].get(); }

    /// Drops everything, and has fontconfig read its folders again.
    void reload();

    /// The family that a description leads to; empty if no font is installed.
    static std::string family_for(PangoContext* context, const PangoFontDescription* font);

private:
    void open();
    void close();

    std::array<ssd1327::Handle<PangoContext, g_object_unref>, 2> contexts_; ///< Crisp and smooth.
    std::map<std::string, std::set<gunichar>> glyphs_;
    std::size_t bytes_ = 0;
};

} // namespace ssd1327d::draw
